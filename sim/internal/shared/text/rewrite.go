package text

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// original is a file as it was written. Its lines and comments are found by how they read.
type original struct {
	wide     encoding.Encoding // nil unless it is UTF-16 or UTF-32
	marked   bool              // it starts with a byte-order mark
	legacy   bool              // some line is not UTF-8, so its true encoding is unknown
	lineEnd  string            // that of the first line
	lines    map[string][]string
	comments map[string]string
}

// Rewrite returns the bytes for an edited text of a file. Lines and comments that read as they did keep
// their bytes, and the others get the file's encoding and line ends. If the encoding is unknown, unsure is
// the first of those with a character beyond ASCII.
func Rewrite(file []byte, edited string) (data []byte, unsure int) {
	o := readOriginal(file)
	var out strings.Builder
	if o.marked {
		out.WriteString(byteOrderMark)
	}
	number := 0
	for line := range strings.Lines(edited) {
		number++
		written, sure := o.write(strings.TrimSuffix(line, "\n"))
		out.WriteString(written)
		if !sure && unsure == 0 {
			unsure = number
		}
	}
	data = []byte(out.String())
	if o.wide != nil {
		data, _ = o.wide.NewEncoder().Bytes(data) // Unicode has every character
	}
	return data, unsure
}

func readOriginal(file []byte) *original {
	o := &original{lines: map[string][]string{}, comments: map[string]string{}}
	o.wide = wideEncoding(file[:min(len(file), headSize)])
	if o.wide != nil {
		file, _ = o.wide.NewDecoder().Bytes(file)
	}
	rest, marked := strings.CutPrefix(strings.TrimSuffix(string(file), endOfFileMark), byteOrderMark)
	o.marked, o.legacy = marked, !utf8.ValidString(rest)
	for rest != "" {
		line, after := cutLine(rest)
		end := rest[len(line) : len(rest)-len(after)]
		o.lineEnd = cmp.Or(o.lineEnd, end)
		o.add(line, cmp.Or(end, o.lineEnd, "\n"))
		rest = after
	}
	o.lineEnd = cmp.Or(o.lineEnd, "\n")
	return o
}

func (o *original) add(line, end string) {
	read := asRead(line)
	o.lines[gist(read)] = append(o.lines[gist(read)], line+end)
	if at := strings.IndexByte(line, '#'); at >= 0 {
		o.comments[gist(read[strings.IndexByte(read, '#'):])] = line[at:]
	}
}

// gist is a line without the differences that reading it, or showing it in an editor, wipes out. Outside
// a comment, an unusual space may change a file's meaning, so there it stays.
func gist(line string) string {
	line = strings.ReplaceAll(WithoutControls(line), "\t", " ")
	code, _, _ := strings.Cut(line, "#")
	return strings.TrimRight(code+Clean(line[len(code):]), " ")
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
}

// write returns the bytes of a line, with its end, and whether they are surely in the file's encoding.
func (o *original) write(line string) (written string, sure bool) {
	if same := o.lines[gist(line)]; same != nil {
		if len(same) > 1 {
			o.lines[gist(line)] = same[1:]
		}
		return same[0], true
	}
	if !o.legacy || isASCII(line) {
		return line + o.lineEnd, true
	}
	code, _, _ := strings.Cut(line, "#")
	if comment, known := o.comments[gist(line[len(code):])]; known && isASCII(code) {
		return code + comment + o.lineEnd, true
	}
	if western, err := charmap.Windows1252.NewEncoder().String(line); err == nil && asRead(western) == line {
		line = western // the bytes that it was read from; any other line is UTF-8, which ebes reads back
	}
	return line + o.lineEnd, false
}
