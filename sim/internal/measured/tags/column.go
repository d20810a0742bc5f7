package tags

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/param"
	"ebes/sim/internal/text"
)

// TimeNames are what a column of time tags goes by.
var TimeNames = []string{
	"time", "t", "timestamp", "timetag", "tag", "times", "timestamps", "timetags", "arrivaltime",
	"timems", "timeus", "timeµs", "timens", "timeps",
}

// Column is a table's column of times.
type Column struct {
	Index  int
	Unit   string
	places int
}

// CheckUnit refuses a --time-unit that is none. It may be empty.
func CheckUnit(unit string) error {
	if _, known := Places(unit); !known && unit != "" {
		return &param.Error{Name: "time-unit", Problem: text.Quote(unit) + " is not a choice; allowed: " + Units}
	}
	return nil
}

// NewColumn takes the unit from the flag, or else from the file, or else to be seconds.
func NewColumn(r *sheet.Reader, index int, flag string) (Column, error) {
	written := r.Unit(index)
	if index < len(r.Names) && written == "" &&
		slices.Index(TimeNames, sheet.Key(r.Names[index])) >= slices.Index(TimeNames, "timems") {
		written = strings.TrimPrefix(sheet.Key(r.Names[index]), "time")
	}
	c := Column{Index: index, Unit: cmp.Or(flag, written, "s")}
	var known bool
	c.places, known = Places(c.Unit)
	switch {
	case !known:
		return c, fmt.Errorf("the times are in %s, which is no unit that ebes knows; give --time-unit %s",
			text.Quote(c.Unit), Units)
	case flag+written == "" && sheet.AreWhole(r.Sample(index)):
		return c, fmt.Errorf("the times in column %s are whole numbers and have no unit; give --time-unit %s",
			r.Name(index), Units)
	}
	return c, nil
}

// Read returns the time in a row.
func (c Column) Read(row *sheet.Row) (Time, error) {
	if digits, ok := row.PlainDigits(c.Index); ok {
		return fromDigits(digits, c.places), nil
	}
	x, digits, err := row.Digits(c.Index)
	if err == nil && math.Abs(x) > 1e17*math.Pow10(c.places) {
		err = row.Problem(c.Index, "is too large for a time; allowed: up to 1e17 seconds")
	}
	if err != nil {
		return Time{}, err
	}
	return fromDigits(digits, c.places), nil
}
