// Package sheet reads tables of numbers as people and instruments really save them. It finds
// the delimiter, the decimal mark, the column names and where the data start and end. It
// never drops a row silently and never guesses at what is ambiguous.
package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"ebes/sim/internal/shared/text"
)

// The layout is worked out from the start of the file: this many lines or bytes at most.
const (
	sampleLines = 2000
	sampleBytes = 2 << 20
)

const mostColumns = 1000

func tooWide(line int) error {
	return fmt.Errorf("line %d has more than %d columns, the limit for a table; if each row is a scan, transpose it",
		line, mostColumns)
}

var errNoTable = errors.New("no table found: expected rows of two or more numbers, set apart by commas, " +
	"semicolons, tabs or spaces")

// Reader yields the rows of a table, in constant memory.
type Reader struct {
	// Names holds the column names, or nothing if the file has none.
	Names []string
	// Preamble is the text above the data, such as an instrument's header.
	Preamble string
	// Size is the file's, in bytes, or 0 if that is unknown.
	Size int64
	// Row is the current one.
	Row

	keys, units []string
	head        []Row
	used        []int // the columns being read
	grid        *grid // if it is a sheet of a workbook
	protocol    bool  // its rows are spelled out as a quED's
	unplaced    int   // a line of names that could be set over the columns in two ways
	layout
	lines   *text.Lines
	opening []line   // the lines from which the layout was worked out
	shapes  []string // of those
	sample  []line   // those of them that are still to be read
	mark    byte     // the decimal mark; 0 if nothing has shown it
	first   int

	// Every line that is not blank is a row, holds names or units, or is counted here.
	heading  int  // lines above the data
	footer   int  // and below it
	strayAt  line // the first of the footer
	ended    bool // what follows is another table
	comments int
	outside  int  // rows with nothing in the table's columns
	hasNotes bool // some row has something beside the table

	awaited       []int // the columns that rows at the end may lack
	unfilled      int   // such rows
	firstUnfilled int
}

// protocolRow is a row of the qutools quED's protocol, which spells its columns out in words.
var protocolRow = text.Pattern(`(?i)^[\s"]*X\s*=\s*(\S+?)\s*(?:deg|°)[\s,;"]*Y\s*=\s*(\S+?)\s*(?:deg|°)[\s,;"]*rate\s*[:=]\s*(\S+?)[\s,;"]*$`)

// NewReader works out a table's layout.
func NewReader(source io.Reader) (*Reader, error) { return newReader(source, nil) }

func newReader(source io.Reader, grid *grid) (*Reader, error) {
	r := &Reader{lines: text.NewLines(source), grid: grid}
	r.table = r
	for size := 0; len(r.opening) < sampleLines && size < sampleBytes; {
		l, err := r.read()
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, err
		}
		if strings.ContainsRune(l.text, 0) {
			return nil, fmt.Errorf("line %d is binary, not text; allowed: text, or an .xlsx workbook", l.number)
		}
		if isTooWide(l) {
			return nil, tooWide(l.number)
		}
		r.opening, size = append(r.opening, l), size+len(l.text)
	}
	candidates := delimiters
	if grid != nil {
		candidates = delimiters[:1]
	}
	r.layout, r.shapes = sniff(r.opening, candidates, 2)
	if r.firstRow(r.shapes) < 0 { // such as times, each with a letter
		r.layout, r.shapes = sniff(r.opening, candidates, 1)
		if r.delimiter == spaces && len(r.block) != 2 {
			return nil, errNoTable
		}
	}
	return r, r.locate()
}

// locate finds the block's first row, its decimal mark and its names.
func (r *Reader) locate() error {
	start := r.firstRow(r.shapes)
	if start < 0 {
		return errNoTable
	}
	start = r.findTop(start)
	r.sample, r.first, r.used = r.opening[start:], r.opening[start].number, r.block
	r.head, r.Names, r.keys, r.units, r.unplaced = nil, nil, nil, nil, 0
	r.findMark()
	if len(r.Head()) == 0 {
		return errNoTable
	}
	return r.findNames(r.opening[:start])
}

// Focus moves to the table that holds some columns, if they stand beside the one that was found. So no
// column of another table is taken for their errors or times, and its rows do not decide theirs.
// A column of −1 is none.
func (r *Reader) Focus(columns ...int) error {
	columns = slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return i < 0 || i >= mostColumns })
	sharesPart := func(others []int, column int) bool {
		return slices.ContainsFunc(others, func(other int) bool { return r.parts[other] == r.parts[column] })
	}
	if !slices.ContainsFunc(columns, func(i int) bool { return !sharesPart(r.block, i) }) {
		return nil
	}
	for _, i := range columns {
		r.contents = append(r.contents, make([]content, max(0, i+1-len(r.contents)))...)
		hasNumber := func(shape string) bool { return i < len(shape) && shape[i] == 'n' }
		if r.contents[i] == sparse && slices.ContainsFunc(r.shapes, hasNumber) { // a short table beside a long one
			r.contents[i] = numbers
		}
	}
	block := slices.DeleteFunc(r.dense(), func(i int) bool { return !sharesPart(columns, i) })
	if len(block) < 2 { // one column is no table of its own
		block = slices.Compact(slices.Sorted(slices.Values(append(block, r.block...))))
	}
	r.block = block
	return r.locate()
}

// SameTable reports whether no empty column parts two columns.
func (r *Reader) SameTable(a, b int) bool {
	return max(a, b) >= mostColumns || r.parts[a] == r.parts[b]
}

func isTooWide(l line) bool {
	return !l.comment && len(l.text) > mostColumns && slices.ContainsFunc(delimiters, func(delimiter byte) bool {
		cells := filled(split(nil, l.text, delimiter))
		return len(cells) > mostColumns && (delimiter != spaces || isNumeric(cells[mostColumns]))
	})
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
		remark, isComment := uncomment(content)
		if isComment && (r.grid == nil || strings.HasPrefix(content, `"#`) && content[2] != '"') {
			return line{r.lines.Number, remark, true}, nil
		}
		if strings.Contains(content, "=") {
			if m := protocolRow().FindStringSubmatch(content); m != nil {
				content, r.protocol = strings.Join(m[1:], "\t"), true
			}
		}
		return line{number: r.lines.Number, text: content}, nil
	}
}

// findTop widens the data upwards over rows of another shape, so that they are read or
// refused rather than taken for a title.
func (r *Reader) findTop(start int) int {
	for i := start - 1; i >= 0; i-- {
		if l := r.opening[i]; l.comment {
			continue
		} else if !r.resembles(filled(split(nil, l.text, r.delimiter))) ||
			r.grid != nil && r.grid.hasGap(l.number, r.opening[start].number) {
			break
		}
		start = i
	}
	return start
}

// findNames looks for the names, and a row of units, in the lines above the data.
func (r *Reader) findNames(lines []line) error {
	var above []line // nearest first
	var preamble strings.Builder
	for _, l := range lines {
		preamble.WriteString(l.text + "\n")
		if !l.comment && !allEmpty(split(nil, l.text, r.delimiter), r.block) {
			above = append(above, l)
		}
	}
	slices.Reverse(above)
	r.Preamble = preamble.String()
	for i, l := range above[:min(2, len(above))] {
		names, between := r.names(l), filled(split(nil, above[0].text, r.delimiter))
		if r.unplaced > 0 {
			break
		} else if names == nil {
			continue
		}
		if i == 1 && !r.isUnitsOrRule(between) {
			if r.Names == nil { // names, then something that is neither units nor a row
				return fmt.Errorf("line %d: expected a row of %d values under the column names, found %s",
					above[0].number, len(r.block), text.Quote(above[0].text))
			}
			break
		}
		r.Names = names
		if i == 1 {
			r.units = between
		}
	}
	if n := len(lines); r.Names == nil && n > 0 && lines[n-1].comment {
		r.Names = r.names(lines[n-1])
		if units := filled(split(nil, lines[n-1].text, r.delimiter)); n > 1 &&
			r.isUnitsOrRule(units) && r.names(lines[n-2]) != nil {
			r.Names, r.units = r.names(lines[n-2]), units
		}
	}
	r.heading = len(lines) - min(len(r.Names), 1) - min(len(r.units), 1)
	for i, name := range r.Names {
		r.Names[i] = text.Clean(name)
		if i > 0 && i >= len(r.contents) && r.Names[i-1] == "" || isNumeric(name) && !hasBitStrings(r.Names) {
			r.Names[i] = "" // a note beside the names
		}
		r.keys = append(r.keys, Key(r.Names[i]))
	}
	return nil
}

func (r *Reader) findMark() {
	for _, row := range r.Head() {
		for _, i := range r.dense() {
			if cell := row.Text(i); r.mark == 0 && isNumeric(cell) && row.storage(i) == asText {
				r.mark = decimalMark(cell)
			}
		}
	}
}

// Width returns the number of columns.
func (r *Reader) Width() int { return max(len(r.contents), len(r.Names)) }

// Await lets the table end in rows that are laid out, but have nothing in these columns yet.
func (r *Reader) Await(columns []int) { r.awaited = columns }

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
			r.comments++
			continue
		} else if r.ended {
			r.footer++
			continue
		}
		r.cells = split(r.cells[:0], l.text, r.delimiter)
		used, lead := len(filled(r.cells)), at(r.cells, r.block[0])
		plainRow := used == len(r.contents) && lead != "" && lead[0] >= '0' && lead[0] <= '9'
		switch {
		case !plainRow && allEmpty(r.cells, r.block):
			r.outside++
			continue
		// On a sheet, whatever starts with words after an empty row is another table.
		case r.grid != nil && r.Line > 0 && r.footer == 0 &&
			r.IsNumeric(r.block[0]) && !r.holdsNumber(r.cells, r.block[0]) && r.grid.hasGap(r.Line, l.number):
			r.footer, r.strayAt, r.ended = 1, l, true
			continue
		case !plainRow && !r.resembles(r.cells[:used]):
			r.footer++
			if r.footer == 1 {
				r.strayAt = l
			}
			continue
		}
		if r.awaited != nil && r.footer == 0 && allEmpty(r.cells, r.awaited) {
			r.unfilled, r.firstUnfilled = r.unfilled+1, cmp.Or(r.firstUnfilled, l.number)
			continue
		}
		r.Line = l.number
		// A number that runs on from the last column may be half of one, cut at a decimal comma.
		runsOn := used > r.Width() && r.padded <= r.Width() && (isNumeric(r.cells[r.Width()]) || r.delimiter == spaces)
		switch {
		case r.footer > 0:
			return fmt.Errorf("line %d: %s stands amid the data; fix it, or start it with # to skip it",
				r.strayAt.number, r.quote(r.strayAt))
		case r.unfilled > 0:
			return fmt.Errorf("line %d: nothing in %s, though later rows have; fill it in, or start it with # to skip it",
				r.firstUnfilled, r.List(r.awaited))
		case r.grid == nil && (runsOn || len(r.cells) <= r.block[len(r.block)-1]):
			return fmt.Errorf("line %d: %d values where the other rows have %d; fix it, or start it with # to skip it",
				l.number, used, len(r.contents))
		case used > r.Width() || r.block[0] > 0 && len(filled(r.cells[:min(r.block[0], used)])) > 0:
			r.hasNotes = true
		}
		return nil
	}
}

func (r *Reader) quote(l line) string {
	if r.grid != nil {
		return text.Quote(strings.TrimSpace(strings.Join(split(nil, l.text, r.delimiter), " ")))
	}
	return text.Quote(l.text)
}
