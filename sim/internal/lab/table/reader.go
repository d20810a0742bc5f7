// Package table reads tables of numbers as people and instruments really save them. It finds
// the delimiter, the decimal mark, the column names and where the data start and end. It
// never drops a row silently and never guesses at what is ambiguous.
package table

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"ebes/sim/internal/text"
)

// The layout is worked out from the start of the file: this many lines or bytes at most.
const (
	sampleLines = 2000
	sampleBytes = 2 << 20
)

// Reader yields the rows of a table, in constant memory.
type Reader struct {
	// Names holds the column names, or nothing if the file has none.
	Names []string
	// Preamble is the text above the data, such as an instrument's header.
	Preamble string
	// Line is the number of the current row's line.
	Line int

	layout
	lines    *text.Lines
	sample   []line
	mark     byte // the decimal mark; 0 if nothing has shown it
	cells    []string
	strayAt  line // the first line after the data that is no row
	first    int
	preamble int // lines of text above the data
	footer   int // and below it
	comments int // amid the data
	pending  int // comments since the last row
}

// protocolRow is a row of the qutools quED's protocol, which spells its columns out in words.
var protocolRow = regexp.MustCompile(`(?i)^[\s"]*X\s*=\s*(\S+?)\s*(?:deg|°)[\s,;"]*Y\s*=\s*(\S+?)\s*(?:deg|°)[\s,;"]*rate\s*[:=]\s*(\S+?)[\s,;"]*$`)

// NewReader works out a table's layout.
func NewReader(source io.Reader) (*Reader, error) {
	r := &Reader{lines: text.NewLines(source)}
	for size := 0; len(r.sample) < sampleLines && size < sampleBytes; {
		l, err := r.read()
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, err
		}
		if strings.ContainsRune(l.text, 0) {
			return nil, fmt.Errorf("line %d is binary, not text; save a spreadsheet as CSV first", l.number)
		}
		r.sample, size = append(r.sample, l), size+len(l.text)
	}
	var start int
	if r.layout, start = sniff(r.sample); start < 0 {
		return nil, errors.New("no table found: expected rows of two or more numbers, set apart by commas, semicolons, tabs or spaces")
	}
	start, err := r.findTop(start)
	if err != nil {
		return nil, err
	}
	r.sample, r.first = r.sample[start:], r.sample[start].number
	r.findMark()
	return r, nil
}

// read returns the next line that is not blank.
func (r *Reader) read() (line, error) {
	for {
		content, err := r.lines.Next()
		if err != nil {
			return line{}, err
		}
		if len(content) > 0 && content[0] >= '0' && content[0] <= '9' { // the usual row, quickly
			return line{number: r.lines.Number, text: content}, nil
		}
		if isBlank(content) {
			continue
		}
		if remark, isComment := uncomment(content); isComment {
			return line{r.lines.Number, remark, true}, nil
		}
		if strings.Contains(content, "=") {
			if m := protocolRow.FindStringSubmatch(content); m != nil {
				content = strings.Join(m[1:], "\t")
			}
		}
		return line{number: r.lines.Number, text: content}, nil
	}
}

// findTop widens the data upwards over rows of another shape, so that they are read or
// refused rather than taken for a title, and then looks above them for the names.
func (r *Reader) findTop(start int) (int, error) {
	for i := start - 1; i >= 0; i-- {
		if l := r.sample[i]; l.comment {
			continue
		} else if !r.resembles(filled(split(nil, l.text, r.delimiter))) {
			break
		}
		start = i
	}
	var above []line // nearest first
	var preamble strings.Builder
	for _, l := range r.sample[:start] {
		preamble.WriteString(l.text + "\n")
		if !l.comment {
			above = append(above, l)
		}
	}
	slices.Reverse(above)
	r.Preamble, r.preamble = preamble.String(), len(above)
	for i, l := range above[:min(2, len(above))] {
		names := r.names(l)
		if names == nil {
			continue
		}
		if i == 1 && !isUnitsOrRule(filled(split(nil, above[0].text, r.delimiter))) {
			if r.Names == nil { // names, then something that is neither units nor a row
				return 0, fmt.Errorf("line %d: expected a row of %d values under the column names, found %s", above[0].number, len(r.numeric), text.Quote(above[0].text))
			}
			break
		}
		r.Names, r.preamble = names, len(above)-i-1
	}
	if r.Names == nil && start > 0 && r.sample[start-1].comment {
		r.Names = r.names(r.sample[start-1])
	}
	for i, name := range r.Names {
		r.Names[i] = text.Clean(name)
	}
	return start, nil
}

var unitOrRule = regexp.MustCompile(`(?i)^([-=_:+ ]*|[(\[].*[)\]]|[mµunp]?[smv]|deg(rees?)?|°|rad|turns|steps?|counts?|cps|hz|1/s|a\.u\.)$`)

func isUnitsOrRule(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !unitOrRule.MatchString(cell) })
}

func (r *Reader) findMark() {
	for _, l := range r.sample {
		cells := split(nil, l.text, r.delimiter)
		if l.comment || !r.resembles(filled(cells)) {
			continue
		}
		for _, cell := range cells {
			if mark := decimalMark(cell); mark != 0 && isNumeric(cell) {
				r.mark = mark
				return
			}
		}
	}
}

// Width returns the number of columns.
func (r *Reader) Width() int { return max(len(r.numeric), len(r.Names)) }

// Next moves to the next row. It returns io.EOF after the last.
func (r *Reader) Next() error {
	for {
		var l line
		var err error
		if len(r.sample) > 0 {
			l, r.sample = r.sample[0], r.sample[1:]
		} else if l, err = r.read(); err != nil {
			return err
		}
		if l.comment {
			r.pending++
			continue
		}
		r.cells = split(r.cells[:0], l.text, r.delimiter)
		used := len(filled(r.cells))
		plainRow := used == len(r.numeric) && r.cells[0] != "" && r.cells[0][0] >= '0' && r.cells[0][0] <= '9'
		if !plainRow && !r.resembles(r.cells[:used]) {
			if r.footer++; r.footer == 1 {
				r.strayAt = l
			}
			continue
		}
		r.Line, r.comments, r.pending = l.number, r.comments+r.pending, 0
		switch {
		case r.footer > 0:
			return fmt.Errorf("line %d: %s stands amid the data; fix it, or start it with # to skip it", r.strayAt.number, text.Quote(r.strayAt.text))
		case used > r.Width() || len(r.cells) < len(r.numeric):
			return fmt.Errorf("line %d: %d values where the other rows have %d; fix it, or start it with # to skip it", l.number, used, len(r.numeric))
		}
		return nil
	}
}

// Extent says, after the last row, which lines were read and how much text was passed over.
func (r *Reader) Extent() string {
	extent := fmt.Sprintf("data on lines %d to %d", r.first, r.Line)
	if r.comments > 0 {
		extent += fmt.Sprintf(", less %d marked as comments", r.comments)
	}
	if r.preamble > 0 {
		extent += fmt.Sprintf("; the text above line %d taken as a heading", r.first)
	}
	if r.footer > 0 {
		extent += fmt.Sprintf("; the text from line %d on (%s) taken as a footer", r.strayAt.number, text.Quote(r.strayAt.text))
	}
	return extent
}
