package text

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const maxLine = 1 << 20

// Lines reads text line by line, whatever its encoding and line ends: UTF-8, UTF-16 or
// UTF-32, with Windows-1252 for any line that is not valid UTF-8.
type Lines struct {
	scanner *bufio.Scanner
	block   string // whole lines that have been read and not yet returned
	valid   bool   // all of the block is UTF-8
	Number  int    // of the line last returned, from 1
}

// NewLines starts reading r.
func NewLines(r io.Reader) *Lines {
	scanner := bufio.NewScanner(asUTF8(r))
	scanner.Buffer(make([]byte, 64<<10), maxLine+2)
	scanner.Split(splitBlock)
	return &Lines{scanner: scanner}
}

// Next returns the next line, or io.EOF.
func (l *Lines) Next() (string, error) {
	if l.block == "" {
		if !l.scanner.Scan() {
			return "", l.end()
		}
		l.block = l.scanner.Text()
		l.valid = utf8.ValidString(l.block)
	}
	l.Number++
	var line string
	line, l.block = cutLine(l.block)
	if !l.valid {
		line = asRead(line)
	}
	// A DOS end-of-file mark, like a byte-order mark, is not content.
	return strings.TrimSuffix(strings.TrimPrefix(line, byteOrderMark), endOfFileMark), nil
}

const byteOrderMark, endOfFileMark = "\ufeff", "\x1a"

// asRead takes a line that is not UTF-8 for Windows-1252. The five bytes that have no meaning there
// become control characters, which are never shown.
func asRead(line string) string {
	if utf8.ValidString(line) {
		return line
	}
	var read strings.Builder
	for _, b := range []byte(line) {
		char := charmap.Windows1252.DecodeByte(b)
		if char == utf8.RuneError {
			char = rune(b)
		}
		read.WriteRune(char)
	}
	return read.String()
}

func (l *Lines) end() error {
	err := l.scanner.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than 1 MB; is this a text file?", l.Number+1)
	}
	return cmp.Or(err, io.EOF)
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
	head, _ := buffered.Peek(headSize) // a read error comes back on the first real read
	if wide := wideEncoding(head); wide != nil {
		return wide.NewDecoder().Reader(buffered)
	}
	return buffered
}

const headSize = 256

// wideEncoding returns the UTF-16 or UTF-32 that a file starts in, or nil. It keeps a byte-order mark as a character.
func wideEncoding(head []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var zeros [2]int // without a mark, UTF-16 shows as a zero in every other byte
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros[1] > len(head)/4 && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros[0] > len(head)/4 && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// splitBlock takes all the whole lines that there are, so that they cost one allocation.
func splitBlock(data []byte, atEOF bool) (advance int, block []byte, err error) {
	advance = len(data)
	if !atEOF { // a CR at the very end may be half of a CRLF
		advance = bytes.LastIndexAny(bytes.TrimSuffix(data, []byte("\r")), "\r\n") + 1
	}
	if advance == 0 {
		return 0, nil, nil
	}
	return advance, data[:advance], nil
}

// cutLine ends a line at LF, CRLF or a lone CR.
func cutLine(block string) (line, rest string) {
	for i := range len(block) {
		b := block[i]
		switch {
		case b > '\r':
		case b == '\n':
			return block[:i], block[i+1:]
		case b == '\r':
			return block[:i], strings.TrimPrefix(block[i+1:], "\n")
		}
	}
	return block, ""
}
