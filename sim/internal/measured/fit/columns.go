package fit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
)

// Options say how to read a scan. Each is as a user types it, and may be empty. Columns go by
// name, or by number from 1.
type Options struct {
	X        string
	Counts   []string // one beam or two
	Time     string   // the column of counting times, or "none"
	Errors   string   // the column of errors, one for each beam with a comma between, or "none"
	From, To string   // the part of the scan to fit
	Sheet    string   // of a workbook
	Slits    string   // 1 or 2, for young
	Period   string   // of the fringes, in the unit of x, if it is not to be fitted
}

// columns says where each part of a scan is; −1 for nowhere.
type columns struct {
	x, time        int
	counts, errors []int
	still          int // would have been x, but never changes
}

func (c columns) all() []int { return slices.Concat([]int{c.x, c.time}, c.counts, c.errors) }

// s18Layout knows the files of the ILL's neutron interferometer by their header. Their first column
// numbers the rows or is all 0, and is missing from those that have been trimmed.
func s18Layout(r *sheet.Reader) (layout columns, known bool) {
	first := 0
	switch hasNumbers := r.IsIndex(0) || r.IsConstant(0) && r.IsConstant(2) && !r.IsConstant(1); {
	case r.Width() < 5:
		return layout, false
	case strings.Contains(r.Preamble, "ps_pos exposure_time(s) O-Beam H-Beam") && !hasNumbers:
	case strings.Contains(r.Preamble, "ps_pos exposure_time(s) O-Beam H-Beam"):
		first = 1
	case r.Names == nil && (strings.Contains(r.Preamble, "S18.") ||
		strings.Contains(r.Preamble, "script file:") && (r.IsIndex(0) || r.IsConstant(0))):
		first = 1
	default:
		return layout, false
	}
	return columns{x: first, time: first + 1, counts: []int{first + 2, first + 3}}, true
}

func isS18(r *sheet.Reader) bool {
	_, known := s18Layout(r)
	return known
}

// isQuED knows a scan of the qutools quED: the position, four single rates, and then coincidences.
func isQuED(r *sheet.Reader) bool {
	return r.Names == nil && r.Width() >= 6 && strings.Contains(r.Preamble, "quCR")
}

func pickColumns(r *sheet.Reader, beams []string, o Options) (columns, error) {
	c, err := givenColumns(r, len(beams), o)
	if err != nil {
		return c, err
	}
	if o.X == "" || o.Counts == nil {
		err = r.CheckNames("--x and --counts")
	}
	if err == nil && o.X != "" {
		err = r.Focus(c.all()...)
	}
	if err != nil {
		return c, err
	}
	if layout, known := s18Layout(r); known {
		layout.counts = layout.counts[:len(beams)]
		c.fill(layout, o)
	} else if isQuED(r) {
		c.fill(columns{x: 0, time: -1, counts: []int{5}}, o)
	}
	if c.x < 0 {
		c.x = guessX(r, c)
	}
	if c.counts == nil {
		c.counts = namedCounts(r, beams)
	}
	if o.X == "" && c.x >= 0 && r.IsConstant(c.x) {
		if moving := movingColumn(r, c); moving >= 0 {
			c.still, c.x = c.x, moving
		}
	}
	if c.time < 0 && o.Time == "" {
		c.time = r.Durations(c.all()...)
	}
	if c.errors == nil && o.Errors == "" {
		c.errors = namedErrors(r, c)
	}
	if c.counts == nil && c.x >= 0 {
		if err := c.takeUnnamed(r, len(beams)); err != nil {
			return c, err
		}
	}
	used := slices.DeleteFunc(slices.Sorted(slices.Values(c.all())), func(i int) bool { return i < 0 })
	switch {
	case c.x < 0 || c.counts == nil || o.X == "" && slices.Contains(c.counts, c.x):
		return c, fmt.Errorf("say which columns to fit, with --x and --counts; the file has %s", r.Describe())
	case o.X == "" && c.hasRivalX(r):
		return c, fmt.Errorf("the counts in column %s have a table of their own, so say which column is their x, "+
			"with --x; the file has %s", r.Name(c.counts[0]), r.Describe())
	case len(slices.Compact(slices.Clone(used))) < len(used):
		return c, fmt.Errorf("--x, --counts, --time and --errors must name different columns; the file has %s",
			r.Describe())
	case c.errors != nil && len(c.errors) != len(c.counts):
		return c, fmt.Errorf("--errors: give one column for each of the %d in --counts, or none", len(c.counts))
	}
	for _, column := range c.counts {
		if o.Counts == nil {
			err = cmp.Or(err, r.Unique(column))
		}
	}
	return c, err
}

// hasRivalX reports whether x stands in another table than the counts, though theirs has a column before them.
func (c columns) hasRivalX(r *sheet.Reader) bool {
	before := c.counts[0] - 1
	isFree := before >= 0 && !slices.Contains(c.all(), before) && len(r.Sample(before)) > 0
	return isFree && r.SameTable(before, c.counts[0]) && !r.SameTable(c.x, c.counts[0])
}

func givenColumns(r *sheet.Reader, beams int, o Options) (c columns, err error) {
	if len(o.Counts) > beams {
		return c, fmt.Errorf("--counts: %d columns given; allowed: %s",
			len(o.Counts), []string{"one", "one or two"}[beams-1])
	}
	find := func(flag string, names ...string) (found []int) {
		for _, name := range names {
			column, problem := r.Column(name)
			if problem == nil {
				found = append(found, column)
			} else if name != "" && name != "none" && err == nil {
				err = fmt.Errorf("--%s: %w", flag, problem)
			}
		}
		return found
	}
	c = columns{x: -1, time: -1, still: -1, counts: find("counts", o.Counts...)}
	if o.X != "" {
		c.x = append(find("x", o.X), -1)[0]
	}
	if o.Time != "" {
		c.time = append(find("time", o.Time), -1)[0]
	}
	if o.Errors != "" {
		c.errors = find("errors", strings.Split(o.Errors, ",")...)
	}
	return c, err
}

// fill takes from an instrument's layout what the user has not given.
func (c *columns) fill(layout columns, o Options) {
	if o.X == "" {
		c.x = layout.x
	}
	if o.Counts == nil {
		c.counts = layout.counts
	}
	if o.Time == "" {
		c.time = layout.time
	}
}

func guessX(r *sheet.Reader, c columns) int {
	free := r.Unused(c.all()...)
	// A voltage may be the piezo's or the detector's, so it comes last, and only if it is first.
	for _, word := range []string{"phase", "delay", "piezo", "position", "angle", "step", "volt"} {
		for k, i := range free {
			if i < len(r.Names) && strings.Contains(sheet.Key(r.Names[i]), word) &&
				!errorName().MatchString(r.Names[i]) && (word != "volt" || k == 0) {
				return i
			}
		}
	}
	if len(free) > 2 && r.IsIndex(free[0]) && r.Rises(free[1]) { // row numbers, and then the setting
		return cmp.Or(max(r.Find("x"), 0), free[1])
	}
	if i := r.Find("x"); i >= 0 || len(free) == 0 ||
		len(r.Columns()) > 3 && r.Durations() < 0 && namedErrors(r, c) == nil {
		return i
	}
	return free[0]
}

// movingColumn returns the one free column that runs one way, as a setting does, or −1. A number of the
// row serves only if there is no other. S18's clock is none.
func movingColumn(r *sheet.Reader, c columns) int {
	var moving, indices []int
	for _, column := range r.Unused(c.all()...) {
		values := r.Sample(column)
		if len(values) > 0 && values[0] > values[len(values)-1] {
			slices.Reverse(values)
		}
		switch {
		case r.IsConstant(column) || !slices.IsSorted(values) || isS18(r) && values[0] > 1e9:
		case r.IsIndex(column):
			indices = append(indices, column)
		default:
			moving = append(moving, column)
		}
	}
	if moving == nil {
		moving = indices
	}
	if len(moving) != 1 {
		return -1
	}
	return moving[0]
}

func namedCounts(r *sheet.Reader, beams []string) (counts []int) {
	for _, beam := range beams {
		key := sheet.Key(beam)
		if i := r.Find(key, key+".count", key+"counts", key+"beam"); i >= 0 {
			counts = append(counts, i)
		}
	}
	if i := r.Find("nc", "coincidences", "counts", "count"); counts == nil && i >= 0 {
		return []int{i}
	}
	return counts
}

var errorName = text.Pattern(`(?i)(^|[^\pL])(err(or)?s?|yerr|sigma|σ|std(\.?dev)?|sd|sem|unc(ertainty)?|fehler|[dδ](y|n|counts?))($|[^\pL])|(err|error|sigma)$|±`)

// namedErrors returns the columns of errors, if there is one for each beam.
func namedErrors(r *sheet.Reader, c columns) (found []int) {
	for _, i := range r.Unused(c.all()...) {
		if i >= len(r.Names) || !errorName().MatchString(r.Names[i]) {
			continue
		}
		key := sheet.Key(r.Names[i])
		ofX := c.x >= 0 && c.x < len(r.Names) && (i == c.x+1 &&
			!slices.ContainsFunc(c.counts, func(k int) bool { return k < i }) || key == "xerr" || key == "xerror")
		if !ofX {
			found = append(found, i)
		}
	}
	if len(found) != max(1, len(c.counts)) {
		return nil
	}
	return found
}

// takeUnnamed gives the counts the one column that is left. Of two, the second must show itself
// to be their errors or the opposite beam.
func (c *columns) takeUnnamed(r *sheet.Reader, beams int) error {
	free := slices.DeleteFunc(r.Unused(c.all()...), func(i int) bool { return i < c.x && r.IsIndex(i) || i == c.still })
	switch {
	case len(free) == 1:
		c.counts = free
	case len(free) != 2:
	case r.IsRootOf(free[1], free[0]):
		c.counts, c.errors = free[:1], free[1:]
	case r.Names != nil && free[1] < len(r.Names):
	case beams == 2 && len(r.Sample(free[0])) == len(r.Sample(free[1])) &&
		stat.Correlation(r.Sample(free[0]), r.Sample(free[1]), nil) < -.6 &&
		slices.Max(r.Sample(free[1])) > slices.Max(r.Sample(free[0]))/5:
		c.counts = free
	default:
		return fmt.Errorf("column %[2]d could be errors, counting times or a second beam; "+
			"say which with --errors %[2]d, --time %[2]d or --counts %[1]d,%[2]d, or leave it out with --counts %[1]d",
			free[0]+1, free[1]+1)
	}
	return nil
}
