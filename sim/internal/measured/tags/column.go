package tags

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// TimeNames are what a column of time tags goes by.
var TimeNames = []string{
	"time", "t", "timestamp", "timetag", "tag", "times", "timestamps", "timetags", "arrivaltime",
	"timems", "timeus", "timeµs", "timens", "timeps",
}

const allowedUnits = "s, ms, us, ns, ps, or a tagger's step, such as 81ps"

// Column is a table's column of times.
type Column struct {
	Index  int
	Unit   string // for the notes
	places int
	step   uint64 // femtoseconds, if the unit is no power of ten
}

func parseUnit(unit string) (c Column, known bool) {
	c.Unit = unit
	if c.places, known = Places(unit); known {
		return c, true
	}
	step, err := ParseSpan("time-unit", unit, 1e-15, 1, "")
	c = Column{Unit: "steps of " + unit, step: uint64(step.Seconds*Femto + step.Femtos)}
	return c, err == nil
}

// CheckUnit refuses a --time-unit that is none. It may be empty.
func CheckUnit(unit string) error {
	if _, known := parseUnit(unit); !known && unit != "" {
		return &param.Error{Name: "time-unit", Problem: text.Quote(unit) + " is not a choice; allowed: " + allowedUnits}
	}
	return nil
}

// statedUnit is a line of a heading such as "Unit Time Tag: 81ps". A resolution is no unit, for the
// times may be multiples of it.
var statedUnit = text.Pattern(`(?im)\b(?:units?|ticks?|lsb|time ?(?:base|step))\b[^\d\n]*?[\s:=,;"(\[]` +
	`(\d+(?:\.\d+)?(?:e[-+]?\d+)?)? ?([mµμunp]?s)[\s,;")\].]*$`)

// headingUnit returns the unit that the text above the table gives, if it gives just one that suits the times.
func headingUnit(r *sheet.Reader, index int) string {
	var units []string
	for _, m := range statedUnit().FindAllStringSubmatch(r.Preamble, -1) {
		number, unit := m[1], strings.ToLower(m[2])
		if number == "" || sheet.AreWhole(r.Sample(index)) {
			units = append(units, number+unit)
		}
	}
	if len(slices.Compact(units)) != 1 {
		return ""
	}
	return units[0]
}

// NewColumn takes the unit from the flag, or else from the column's name or the heading, or else to be
// seconds if the times look like that.
func NewColumn(r *sheet.Reader, index int, flag string) (Column, error) {
	written := r.Unit(index)
	if index < len(r.Names) && written == "" &&
		slices.Index(TimeNames, sheet.Key(r.Names[index])) >= slices.Index(TimeNames, "timems") {
		written = strings.TrimPrefix(sheet.Key(r.Names[index]), "time")
	}
	if _, isUnit := parseUnit(written); !isUnit && flag == "" {
		if c, known := parseUnit(headingUnit(r, index)); known {
			c.Index, c.Unit = index, c.Unit+" (as the heading says)"
			return c, nil
		}
	}
	c, known := parseUnit(cmp.Or(flag, written, "s"))
	c.Index = index
	switch {
	case !known:
		return c, fmt.Errorf("the times are in %s, which is no unit that ebes knows; give --time-unit %s",
			text.Quote(written), allowedUnits)
	case flag+written != "":
		return c, nil
	}
	c.Unit = "s (the file names no unit)"
	if doubt := c.doubtSeconds(r); doubt != "" {
		return c, fmt.Errorf("the times in column %s have no unit, and %s; give --time-unit %s",
			r.Name(index), doubt, allowedUnits)
	}
	return c, nil
}

// doubtSeconds says why times may not be in seconds, if anything does.
func (c Column) doubtSeconds(r *sheet.Reader) string {
	values := r.Sample(c.Index)
	fine := slices.ContainsFunc(r.Head(), func(row sheet.Row) bool {
		at, err := c.Read(&row)
		return err == nil && at.Femtos%(Femto/100_000) != 0
	})
	switch {
	case sheet.AreWhole(values):
		return "are whole numbers"
	case !fine:
		return "have too few decimals for tags in seconds"
	case usualStep(values) >= 1:
		return "in seconds they would come " + Format(usualStep(values)) + " apart"
	}
	return ""
}

// steps returns the differences from each value to the next, in ascending order.
func steps(values []float64) (sorted []float64) {
	for i := 1; i < len(values); i++ {
		sorted = append(sorted, values[i]-values[i-1])
	}
	slices.Sort(sorted)
	return sorted
}

// usualStep takes the upper quartile, since half of the steps may lie within pairs.
func usualStep(values []float64) float64 {
	sorted := steps(slices.Sorted(slices.Values(values)))
	if sorted == nil {
		return 0
	}
	return sorted[len(sorted)*3/4]
}

// Read returns the time in a row.
func (c Column) Read(row *sheet.Row) (Time, error) {
	if digits, ok := row.PlainDigits(c.Index); ok {
		return c.scale(fromDigits(digits, c.places)), nil
	}
	x, digits, err := row.Digits(c.Index)
	most := 1e17 * math.Pow10(c.places)
	if c.step != 0 {
		most = min(9e18, 1e17*Femto/float64(c.step))
	}
	if err == nil && math.Abs(x) > most {
		err = row.Problem(c.Index, fmt.Sprintf("is too large for a time; allowed: up to %.0e", most))
	}
	if err != nil {
		return Time{}, err
	}
	return c.scale(fromDigits(digits, c.places)), nil
}

// scale takes a number of steps that was read as if it were seconds.
func (c Column) scale(count Time) Time {
	if c.step == 0 {
		return count
	}
	if count.Seconds < 0 {
		return Time{}.Minus(c.scale(Time{}.Minus(count)))
	}
	high, low := bits.Mul64(uint64(count.Seconds), c.step)
	seconds, femtos := bits.Div64(high, low, Femto)
	return NewTime(int64(seconds), int64(femtos)+int64(math.Round(float64(count.Femtos)/Femto*float64(c.step))))
}
