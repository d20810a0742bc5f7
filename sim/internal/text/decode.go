package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const maxLine = 1 << 20

// Lines reads text line by line, whatever its encoding and line ends: UTF-8, UTF-16 or
// UTF-32, with Windows-1252 for any line that is not valid UTF-8.
type Lines struct {
	scanner *bufio.Scanner
	Number  int // of the line last returned, from 1
}

// NewLines starts reading r.
func NewLines(r io.Reader) *Lines {
	scanner := bufio.NewScanner(asUTF8(r))
	scanner.Buffer(make([]byte, 64<<10), maxLine+2)
	scanner.Split(splitLine)
	return &Lines{scanner: scanner}
}

// Next returns the next line, or io.EOF.
func (l *Lines) Next() (string, error) {
	if !l.scanner.Scan() {
		switch err := l.scanner.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			return "", fmt.Errorf("line %d is longer than 1 MB; is this a text file?", l.Number+1)
		case err != nil:
			return "", err
		}
		return "", io.EOF
	}
	l.Number++
	line := l.scanner.Text()
	if !utf8.ValidString(line) {
		line, _ = charmap.Windows1252.NewDecoder().String(line) // every byte has a meaning
	}
	// A DOS end-of-file mark, like a byte-order mark, is not content.
	return strings.TrimSuffix(strings.TrimPrefix(line, "\ufeff"), "\x1a"), nil
}

// Decode returns a whole file as UTF-8 with LF line ends.
func Decode(data []byte) (string, error) {
	var out strings.Builder
	for lines := NewLines(bytes.NewReader(data)); ; {
		line, err := lines.Next()
		if err == io.EOF {
			return out.String(), nil
		}
		if err != nil {
			return "", err
		}
		out.WriteString(line)
		out.WriteByte('\n')
	}
}

func asUTF8(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(256) // a read error comes back on the first real read
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var zeros [2]int // without a mark, UTF-16 shows as a zero in every other byte
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(buffered)
	case starts("\xff\xfe"), zeros[1] > len(head)/4 && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(buffered)
	case starts("\xfe\xff"), zeros[0] > len(head)/4 && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(buffered)
	}
	return buffered
}

// splitLine ends a line at LF, CRLF or a lone CR.
func splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	for i, b := range data {
		switch {
		case b > '\r':
		case b == '\n':
			return i + 1, data[:i], nil
		case b != '\r':
		case i+1 < len(data) && data[i+1] == '\n':
			return i + 2, data[:i], nil
		case i+1 < len(data) || atEOF:
			return i + 1, data[:i], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}
