package sheet

import (
	"fmt"
	"math"
	"strings"

	"ebes/sim/internal/shared/text"
)

// Row is one row of a table.
type Row struct {
	Line   int
	source string
	cells  []string
	table  *Reader
}

// Width returns the number of cells, up to the last that is filled.
func (r *Row) Width() int { return len(filled(r.cells)) }

// IsSummary reports whether the row is labelled as a total, a mean or a spread of the others.
func (r *Row) IsSummary() bool { return summaryWord().MatchString(r.Text(r.table.block[0])) }

var summaryWord = text.Pattern(`(?i)^(grand )?(totals?|sums?|summe|gesamt|mean|average|avg|std?\.? ?(dev\w*)?|sd)\b`)

// Text returns a cell as it stands.
func (r *Row) Text(column int) string { return at(r.cells, column) }

// mark returns the decimal mark that holds for a cell, or 0 if nothing has shown it.
func (r *Row) mark(column int) byte {
	if r.storage(column) != asText {
		return '.'
	}
	return r.table.mark
}

// Problem returns an error about a cell.
func (r *Row) Problem(column int, cause string) error {
	return fmt.Errorf("line %d, column %s: %s %s", r.Line, r.table.Name(column), text.Quote(r.Text(column)), cause)
}

// Number returns a cell as a number.
func (r *Row) Number(column int) (float64, error) {
	x, _, err := r.Digits(column)
	return x, err
}

var clockFace = text.Pattern(`^(?:(\d{1,6}):)?(\d\d?):(\d\d(?:[.,]\d+)?)$`)

// Duration is Number for a counting time, which may also be written as 0:00:20 or 0:20, for seconds.
func (r *Row) Duration(column int) (float64, error) {
	parts := clockFace().FindStringSubmatch(r.Text(column))
	if parts == nil {
		return r.Number(column)
	}
	var seconds float64
	for _, part := range parts[1:] {
		x, _ := plain(strings.Replace(part, ",", ".", 1)) // no hours are 0
		seconds = 60*seconds + x
	}
	return seconds, nil
}

// Count is Reading for a count or a rate of counts.
func (r *Row) Count(column int) (float64, error) {
	n, err := r.Reading(column)
	if err == nil && n < 0 {
		err = r.Problem(column, "is not a count; allowed: 0 to 1e15")
	}
	return n, err
}

// Reading is Number for what a detector gave, where 1.683 may well mean 1683.
func (r *Row) Reading(column int) (float64, error) {
	n, err := r.Number(column)
	cell := r.Text(column)
	switch {
	case err != nil:
	case math.Abs(n) > 1e15:
		err = r.Problem(column, "is too large; allowed: up to 1e15")
	case r.mark(column) == 0 && strings.Count(cell, ".") == 1 && dotGrouped().MatchString(cell):
		err = r.Problem(column, "is ambiguous: the point could mark decimals or thousands; "+
			"save counts as plain whole numbers, or with a fourth decimal")
	}
	return n, err
}

// PlainDigits returns a cell that is at most 17 digits, and perhaps a decimal point and more, without
// the cost of reading it as a number.
func (r *Row) PlainDigits(column int) (cell string, ok bool) {
	cell = r.Text(column)
	point := len(cell)
	for i := range len(cell) {
		if cell[i] == '.' && point == len(cell) && r.mark(column) != ',' {
			point = i
		} else if cell[i] < '0' || cell[i] > '9' {
			return cell, false
		}
	}
	return cell, 0 < point && point <= 17
}

// Digits is Number, and also returns the number in Go's spelling with all its digits, for
// values that are more precise than a float64.
func (r *Row) Digits(column int) (float64, string, error) {
	if err := r.unsaved(column); err != nil {
		return 0, "", err
	}
	cell := r.Text(column)
	if x, ok := plain(cell); ok && (r.mark(column) != ',' || !strings.Contains(cell, ".")) {
		return x, cell, nil
	}
	cell = respell(strings.TrimRight(cell, " °º")) // unlike other units, degrees have no multiples to mix up
	hasComma := strings.Contains(cell, ",")
	switch {
	case !isNumeric(cell):
	case r.mark(column) == 0 && hasComma && decimalMark(cell) == 0:
		return 0, "", r.Problem(column, "is ambiguous: the comma could mark decimals or thousands; "+
			"save the file with decimal points and no thousands separators")
	case r.mark(column) == ',' && dotGrouped().MatchString(cell) && decimalMark(cell) == 0:
		return 0, "", r.Problem(column,
			"is ambiguous in a file with decimal commas; save the file without thousands separators")
	case r.mark(column) != ',' && commaGrouped().MatchString(cell):
		cell = strings.ReplaceAll(cell, ",", "")
	case dotGrouped().MatchString(cell) && decimalMark(cell) == ',':
		cell = strings.NewReplacer(".", "", ",", ".").Replace(cell)
	default:
		cell = strings.Replace(cell, ",", ".", 1)
	}
	x, ok := plain(cell)
	if !ok && isQuantity(cell) {
		return 0, "", r.Problem(column, "is not a plain number; put the unit in the column's name, and not in its cells")
	} else if !ok {
		return 0, "", r.Problem(column, "is not a number")
	}
	return x, cell, nil
}
