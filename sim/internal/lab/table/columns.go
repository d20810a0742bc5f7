package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/text"
)

// Find returns the column, from 0, that has the first of these names to occur, or −1. The
// names must be in the form that Key gives.
func (r *Reader) Find(keys ...string) int {
	for _, key := range keys {
		if i := slices.IndexFunc(r.Names, func(name string) bool { return Key(name) == key }); i >= 0 {
			return i
		}
	}
	return -1
}

// Unique refuses a column whose name another one has too, since either could be meant.
func (r *Reader) Unique(column int) error {
	for i, name := range r.Names {
		if column < len(r.Names) && i != column && name != "" && Key(name) == Key(r.Names[column]) {
			return fmt.Errorf("columns %d and %d are both named %s; rename one", min(i, column)+1, max(i, column)+1, text.Quote(name))
		}
	}
	return nil
}

// Column returns the column that a user means by a name or by a number from 1.
func (r *Reader) Column(wanted string) (int, error) {
	if n, err := strconv.Atoi(strings.TrimSpace(wanted)); err == nil && n >= 1 && n <= r.Width() {
		return n - 1, nil
	}
	if i := slices.Index(r.Names, wanted); i >= 0 && !slices.Contains(r.Names[i+1:], wanted) {
		return i, nil
	}
	if i := r.Find(Key(wanted)); i >= 0 {
		return i, r.Unique(i)
	}
	return 0, fmt.Errorf("no column %s%s; the file has %s", text.Quote(wanted), text.Suggest(wanted, r.Names), r.Describe())
}

// Describe lists the columns, for a message.
func (r *Reader) Describe() string {
	if r.Names == nil {
		return fmt.Sprintf("columns 1 to %d, without names", r.Width())
	}
	var list []string
	for i := range min(len(r.Names), 12) {
		list = append(list, r.Name(i))
	}
	return "columns " + strings.Join(list, ", ")
}

// Name returns a column's number, and its name if it has one.
func (r *Reader) Name(column int) string {
	if column < len(r.Names) && r.Names[column] != "" {
		return fmt.Sprintf("%d %s", column+1, text.Quote(r.Names[column]))
	}
	return strconv.Itoa(column + 1)
}

// Text returns a cell of the current row as it stands.
func (r *Reader) Text(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// Problem returns an error about a cell of the current row.
func (r *Reader) Problem(column int, cause string) error {
	return fmt.Errorf("line %d, column %s: %s %s", r.Line, r.Name(column), text.Quote(r.Text(column)), cause)
}

// Number returns a cell of the current row as a number.
func (r *Reader) Number(column int) (float64, error) {
	x, _, err := r.Digits(column)
	return x, err
}

// Count is Number for a count or a rate of counts, where 1.683 may well mean 1683.
func (r *Reader) Count(column int) (float64, error) {
	n, err := r.Number(column)
	switch cell := r.Text(column); {
	case err != nil:
	case n < 0 || n > 1e15:
		err = r.Problem(column, "is not a count; allowed: 0 to 1e15")
	case r.mark == 0 && strings.Count(cell, ".") == 1 && dotGrouped.MatchString(cell):
		err = r.Problem(column, "is ambiguous: the point could mark decimals or thousands; save counts as plain whole numbers, or with a fourth decimal")
	}
	return n, err
}

// Digits is Number, and also returns the number in Go's spelling with all its digits, for
// values that are more precise than a float64.
func (r *Reader) Digits(column int) (float64, string, error) {
	cell := r.Text(column)
	if x, ok := plain(cell); ok && (r.mark != ',' || !strings.Contains(cell, ".")) {
		return x, cell, nil
	}
	cell = respell(cell)
	switch hasComma := strings.Contains(cell, ","); {
	case !isNumeric(cell):
	case r.mark == 0 && hasComma && decimalMark(cell) == 0:
		return 0, "", r.Problem(column, "is ambiguous: the comma could mark decimals or thousands; save the file with decimal points and no thousands separators")
	case r.mark == ',' && dotGrouped.MatchString(cell) && decimalMark(cell) == 0:
		return 0, "", r.Problem(column, "is ambiguous in a file with decimal commas; save the file without thousands separators")
	case r.mark != ',' && commaGrouped.MatchString(cell):
		cell = strings.ReplaceAll(cell, ",", "")
	case dotGrouped.MatchString(cell) && decimalMark(cell) == ',':
		cell = strings.NewReplacer(".", "", ",", ".").Replace(cell)
	default:
		cell = strings.Replace(cell, ",", ".", 1)
	}
	x, ok := plain(cell)
	if !ok {
		return 0, "", r.Problem(column, "is not a number")
	}
	return x, cell, nil
}
