package sheet

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"ebes/sim/internal/shared/text"
)

// grid is a sheet of a workbook, as it is turned into lines of text.
type grid struct {
	markup
	name    string       // for the notes
	seconds map[int]bool // the columns that held times
	spans   map[int]span // by column: the merged cell that is being passed
	spread  bool         // a merged cell was given to its other rows
	skipped int          // hidden rows with something in them
}

// span is a cell that is merged with those below it.
type span struct {
	value   string
	storage storage
	lastRow int
}

// readSheet writes a sheet out with tabs, a line for each row, and reads that as any other table.
func (w *workbook) readSheet(name string) (r *Reader, err error) {
	defer damaged(&err)
	rows, err := w.Rows(name)
	if err != nil {
		return nil, errNoTable // a chart
	}
	defer rows.Close()
	g := &grid{seconds: map[int]bool{}, spans: map[int]span{}}
	g.markup, err = w.readMarkup(name)
	if err != nil {
		return nil, fmt.Errorf("the sheet is damaged: %s", text.OneLine(err.Error()))
	}
	slices.SortFunc(g.merged, func(a, b [2]place) int { return a[0].row - b[0].row })
	var lines bytes.Buffer
	for row := 1; rows.Next(); row++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		cells = g.unmerge(row, filled(g.convert(row, cells)))
		switch {
		case err != nil:
			return nil, fmt.Errorf("row %d is damaged: %s", row, text.Clean(err.Error()))
		case len(cells) > mostColumns:
			return nil, tooWide(row)
		case lines.Len() > unpackedLimit<<20 || row > excelize.TotalRows:
			return nil, fmt.Errorf("holds more than %d MB or %d rows, the limit for a sheet",
				unpackedLimit, excelize.TotalRows)
		case g.hidden[row] && len(cells) > 0:
			g.skipped++
			cells = nil
		}
		for _, cell := range cells {
			lines.WriteString(`"` + strings.ReplaceAll(text.Clean(cell), `"`, `""`) + "\"\t")
		}
		lines.WriteByte('\n')
	}
	if err := rows.Error(); err != nil {
		return nil, fmt.Errorf("the sheet is damaged: %s", text.Clean(err.Error()))
	}
	return newReader(&lines, g)
}

// convert turns days into seconds. A formula with no value stands as a number, so that its row is
// found, and refused if the cell is read.
func (g *grid) convert(row int, cells []string) []string {
	for column, cell := range cells {
		switch g.cells[place{row, column}] {
		case asFormula:
			cells[column] = "0"
		case asDays:
			if days, ok := plain(cell); ok {
				cells[column] = strconv.FormatFloat(math.Round(days*86400e6)/1e6, 'f', -1, 64)
				g.seconds[column] = true
			}
		}
	}
	return cells
}

// unmerge gives a merged cell's value to each of its rows, unless that is a row of units.
func (g *grid) unmerge(row int, cells []string) []string {
	isUnits := !slices.ContainsFunc(cells, func(cell string) bool { return !unitOrRule().MatchString(cell) })
	for column, s := range g.spans {
		if row > s.lastRow {
			delete(g.spans, column)
		} else if !isUnits {
			cells = append(cells, make([]string, max(0, column+1-len(cells)))...)
			cells[column], g.cells[place{row, column}] = s.value, s.storage
			g.spread = true
		}
	}
	for ; len(g.merged) > 0 && g.merged[0][0].row <= row; g.merged = g.merged[1:] {
		first, last := g.merged[0][0], g.merged[0][1]
		if value := at(cells, first.column); first.row == row && value != "" {
			g.spans[first.column] = span{value, g.cells[first], last.row}
		}
	}
	return cells
}

// hasGap reports whether an empty row shows between two rows.
func (g *grid) hasGap(above, below int) bool {
	for row := above + 1; row < below; row++ {
		if !g.hidden[row] {
			return true
		}
	}
	return false
}

// remarks says what was done to the sheet's cells, as far as it bears on the columns that were read.
func (r *Reader) remarks() (said string) {
	if r.grid.skipped > 0 {
		said += "; " + text.Count(int64(r.grid.skipped), "hidden row") + " left out"
	}
	if r.grid.spread {
		said += "; a merged cell counts in each of its rows"
	}
	timed := slices.DeleteFunc(slices.Sorted(maps.Keys(r.grid.seconds)), func(i int) bool {
		return !slices.Contains(r.used, i)
	})
	if len(timed) > 0 {
		said += "; the times in " + r.List(timed) + " read as seconds"
	}
	return said
}

// storage returns how a cell was held. In a text file, every cell is text.
func (r *Row) storage(column int) storage {
	if r.table.grid == nil {
		return asText
	}
	return r.table.grid.cells[place{r.Line, column}]
}

// unsaved refuses a formula whose value the file does not hold.
func (r *Row) unsaved(column int) error {
	if r.storage(column) != asFormula {
		return nil
	}
	return fmt.Errorf("line %d, column %s: a formula with no saved value; open the workbook in a spreadsheet "+
		"program and save it again", r.Line, r.table.Name(column))
}
