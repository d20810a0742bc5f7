package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/shared/text"
)

// Find returns the column, from 0, that has the first of these names to occur, or −1. The
// names must be in the form that Key gives.
func (r *Reader) Find(keys ...string) int {
	for _, key := range keys {
		if i := slices.Index(r.keys, key); i >= 0 {
			return i
		}
	}
	return -1
}

// Unique refuses a column whose name another one has too, since either could be meant.
func (r *Reader) Unique(column int) error {
	for i, name := range r.Names {
		if i != column && name != "" && r.keys[i] == at(r.keys, column) {
			return fmt.Errorf("columns %d and %d are both named %s; rename one, or pick it by its number",
				min(i, column)+1, max(i, column)+1, text.Quote(name))
		}
	}
	return nil
}

// Column returns the column that a user means by a name or by a number from 1.
func (r *Reader) Column(wanted string) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(wanted))
	if err == nil && n >= 1 && n <= r.Width() && !(hasBitStrings(r.Names) && slices.Contains(r.Names, wanted)) {
		return n - 1, nil
	}
	if i := slices.Index(r.Names, wanted); i >= 0 && !slices.Contains(r.Names[i+1:], wanted) {
		return i, nil
	}
	if i := r.Find(Key(wanted)); i >= 0 {
		return i, r.Unique(i)
	}
	return 0, fmt.Errorf("no column %s%s; the file has %s", text.Quote(wanted),
		text.Suggest(wanted, r.Names), r.Describe())
}

// Describe lists the columns, for a message.
func (r *Reader) Describe() string {
	if r.Names == nil {
		return fmt.Sprintf("columns %d to %d, without names", r.dense()[0]+1, r.Width())
	}
	return r.List(r.dense())
}

// List names some columns, for a message.
func (r *Reader) List(columns []int) string {
	var list []string
	for _, i := range columns {
		list = append(list, r.Name(i))
	}
	if len(columns) == 1 {
		return "column " + list[0]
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
