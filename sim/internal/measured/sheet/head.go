package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/shared/text"
)

// What the first rows say about the columns, before any is read for its values.

// Head returns the rows from which the layout was worked out: all, in a short file.
func (r *Reader) Head() []Row {
	if r.head == nil {
		for _, l := range r.sample {
			if cells := split(nil, l.text, r.delimiter); !l.comment && r.resembles(cells) {
				r.head = append(r.head, Row{l.number, l.text, cells, r})
			}
		}
	}
	return r.head
}

// Sample returns the numbers of a column in the Head.
func (r *Reader) Sample(column int) (values []float64) {
	for _, row := range r.Head() {
		if x, err := row.Number(column); err == nil {
			values = append(values, x)
		}
	}
	return values
}

// Columns returns the columns of the table itself, without row names and what stands beside it.
func (r *Reader) Columns() []int {
	first := r.block[0]
	if len(r.block) > 2 && r.Names != nil &&
		(at(r.Names, first) == "" || strings.HasPrefix(r.Names[first], "Unnamed: ")) && r.Rises(first) {
		return slices.Clone(r.block[1:])
	}
	return slices.Clone(r.block)
}

// Unused returns the table's columns of numbers, other than those given.
func (r *Reader) Unused(used ...int) []int {
	return slices.DeleteFunc(r.Columns(), func(i int) bool { return !r.IsNumeric(i) || slices.Contains(used, i) })
}

// Rises reports whether a column grows from each row to the next, as a clock or a row number does.
func (r *Reader) Rises(column int) bool {
	values := r.Sample(column)
	return len(values) > 2 && slices.IsSorted(values) && len(slices.Compact(slices.Clone(values))) == len(values)
}

// IsIndex reports whether a column numbers the rows, from 0 or 1.
func (r *Reader) IsIndex(column int) bool {
	values := r.Sample(column)
	return r.Rises(column) && (values[0] == 0 || values[0] == 1) &&
		values[len(values)-1]-values[0] == float64(len(values)-1) && AreWhole(values)
}

// IsConstant reports whether a column holds one number throughout.
func (r *Reader) IsConstant(column int) bool {
	if r.hasUnits(column) {
		return !slices.ContainsFunc(r.Head(), func(row Row) bool { return row.Text(column) != r.Head()[0].Text(column) })
	}
	return len(slices.Compact(r.Sample(column))) == 1
}

func (r *Reader) hasUnits(column int) bool {
	return column >= 0 && column < len(r.contents) && r.contents[column] == quantities
}

// IsRootOf reports whether a column is the square root of another, to its last whole digit.
func (r *Reader) IsRootOf(column, other int) bool {
	roots, values := r.Sample(column), r.Sample(max(0, other))
	return len(roots) > 0 && !r.IsConstant(column) && slices.EqualFunc(roots, values, func(root, x float64) bool {
		return math.Abs(root-math.Sqrt(max(x, 0))) <= .5+.02*root || x < 1 && root <= 1
	}) && slices.Max(values) > 4
}

// AreWhole reports whether no value has a fraction.
func AreWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return x != math.Trunc(x) })
}

var statedTime = text.Pattern(`(?i)integration time\W*?(\d+(?:[.,]\d+)?)\s*(ms|s)\b`)

// IntegrationTime returns the seconds for which a qutools quED says that it counted, or 0.
func (r *Reader) IntegrationTime() float64 {
	m := statedTime().FindStringSubmatch(r.Preamble)
	if m == nil || !strings.Contains(r.Preamble, "quCR") && !r.protocol {
		return 0
	}
	seconds, _ := strconv.ParseFloat(strings.Replace(m[1], ",", ".", 1), 64)
	if strings.EqualFold(m[2], "ms") {
		return seconds / 1000
	}
	return seconds
}

var (
	durationName = text.Pattern(`^(t|dt|time|secs?|seconds|duration|exposure|dwell|gate|livetime|((count(ing)?|int(egration)?|meas(ure(ment)?|uring)?|acq(uisition)?|exposure|dwell|gate)\.?(time|t)?))$`)
	rateName     = text.Pattern(`(?i)rate|cps|hz|/\s*s(ec)?\b|per.?s`)
)

// Durations returns the column that is named as counting times, or −1. A clock is none.
func (r *Reader) Durations(used ...int) int {
	for _, i := range r.Columns() {
		key := Key(at(r.Names, i))
		if slices.Contains(used, i) || !durationName().MatchString(key) ||
			slices.Contains([]string{"count", "int", "meas", "measurement"}, key) {
			continue
		}
		var times []float64
		for _, row := range r.Head() {
			if time, err := row.Duration(i); err == nil {
				times = append(times, time)
			}
		}
		// Times that differ and cannot be read must be refused, and not passed over.
		if 2*len(times) > len(r.Head()) && !isClock(times) || r.hasUnits(i) && !r.IsConstant(i) {
			return i
		}
	}
	return -1
}

// isClock also knows a clock that ticks more slowly than the rows come.
func isClock(times []float64) bool {
	different := len(slices.Compact(slices.Clone(times)))
	return slices.IsSorted(times) && (different > 4 || different > 2 && different == len(times))
}

// IsRate reports whether a column is named as counts for each second.
func (r *Reader) IsRate(column int) bool {
	return rateName().MatchString(at(r.Names, column) + " " + r.Unit(column))
}

// Seconds returns how many seconds a column's unit of counting time is.
func (r *Reader) Seconds(column int) float64 {
	if clockFace().MatchString(r.Head()[0].Text(column)) {
		return 1
	}
	return cmp.Or(map[string]float64{"ms": 1e-3, "msec": 1e-3, "us": 1e-6, "µs": 1e-6, "min": 60}[r.Unit(column)], 1)
}

// Assign reads a --columns flag, "role=COLUMN,...", into the column of each role. The word none
// is −1.
func (r *Reader) Assign(flag string, roles ...string) (map[string]int, error) {
	if flag == "" && r.unplaced > 0 {
		return nil, r.CheckNames("--columns")
	}
	columns := map[string]int{}
	for pair := range strings.SplitSeq(flag, ",") {
		role, wanted, paired := strings.Cut(pair, "=")
		role = strings.ToLower(strings.TrimSpace(role))
		_, twice := columns[role]
		if strings.TrimSpace(pair) == "" {
			continue
		} else if !paired || !slices.Contains(roles, role) || twice {
			return nil, fmt.Errorf("--columns: cannot use %s; allowed: ROLE=COLUMN, once for each of %s",
				text.Quote(pair), strings.Join(roles, ", "))
		}
		column, err := r.Column(strings.TrimSpace(wanted))
		switch {
		case err != nil && strings.EqualFold(strings.TrimSpace(wanted), "none"):
			column = -1
		case err != nil:
			return nil, fmt.Errorf("--columns: %w", err)
		case slices.Contains(slices.Collect(maps.Values(columns)), column):
			return nil, fmt.Errorf("--columns: column %s is given twice", r.Name(column))
		}
		columns[role] = column
	}
	return columns, nil
}

// Resolve gives each role that has no column yet the first free one with one of its names, or −1.
func (r *Reader) Resolve(columns map[string]int, role string, names ...string) (int, error) {
	if column, given := columns[role]; given {
		return column, nil
	}
	taken := slices.Collect(maps.Values(columns))
	for _, name := range names {
		if column := r.Find(name); column >= 0 && !slices.Contains(taken, column) {
			columns[role] = column
			return column, r.Unique(column)
		}
	}
	return -1, nil
}
