package fit

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"ebes/sim/internal/lab/table"
)

// The limits of a scan, in rows and megabytes.
const mostRows, fringeLimit = 10001, 8

// Options picks the columns of a fringe scan, by name or by number from 1.
type Options struct {
	X      string
	Counts []string // one beam or two
}

// scan is measured counts against a setting.
type scan struct {
	name   string // of the setting
	x      []float64
	counts [][]float64
	beams  []int // which of the interferometer's beams each of the counts is
	note   string
}

func readScan(ctx context.Context, r *table.Reader, device interferometer, options Options) (scan, error) {
	xColumn, columns, err := pickColumns(r, device, options)
	if err != nil {
		return scan{}, err
	}
	var rows [][3]float64
	err = r.EachRow(ctx, r.Columns(), func() (err error) {
		if len(rows) == mostRows {
			return fmt.Errorf("more than %d rows, the limit for a fringe scan", mostRows)
		}
		var row [3]float64
		row[0], err = r.Number(xColumn)
		for b, column := range columns {
			var countErr error
			row[1+b], countErr = r.Count(column)
			err = cmp.Or(err, countErr)
		}
		rows = append(rows, row)
		return err
	})
	slices.SortFunc(rows, func(a, b [3]float64) int { return slices.Compare(a[:], b[:]) })
	s := scan{name: "column " + r.Name(xColumn), counts: make([][]float64, len(columns)), beams: []int{0, 1}[:len(columns)]}
	if xColumn < len(r.Names) && r.Names[xColumn] != "" {
		s.name = r.Names[xColumn]
	}
	if second := r.Find(table.Key(device.beams[1]), table.Key(device.beams[1])+".count"); second == columns[0] {
		s.beams = []int{1, 0}[:len(columns)]
	}
	for _, row := range rows {
		s.x = append(s.x, row[0])
		for b := range columns {
			s.counts[b] = append(s.counts[b], row[1+b])
		}
	}
	s.note = "x is column " + r.Name(xColumn)
	for b, column := range columns {
		s.note += fmt.Sprintf(", %s is column %s", device.beams[s.beams[b]], r.Name(column))
	}
	s.note += "; " + r.Extent() + "."
	if len(s.beams) == 2 && s.beams[0] == 1 {
		slices.Reverse(s.beams)
		slices.Reverse(s.counts)
	}
	return s, err
}

func pickColumns(r *table.Reader, device interferometer, options Options) (x int, counts []int, err error) {
	if len(options.Counts) > 2 {
		return 0, nil, fmt.Errorf("counts: %d columns given; allowed: one or two", len(options.Counts))
	}
	for _, name := range options.Counts {
		column, err := r.Column(name)
		if err != nil {
			return 0, nil, fmt.Errorf("counts: %w", err)
		}
		counts = append(counts, column)
	}
	x = -1
	if options.X != "" {
		if x, err = r.Column(options.X); err != nil {
			return 0, nil, fmt.Errorf("x: %w", err)
		}
	}
	if r.Names == nil && r.Width() >= 5 && strings.Contains(r.Preamble, "S18.") { // the ILL instrument's fixed layout
		if x < 0 {
			x = 1
		}
		if counts == nil {
			counts = []int{3, 4}
		}
	}
	if x < 0 {
		x = guessX(r)
	}
	if counts == nil {
		counts = guessCounts(r, device, x)
	}
	switch {
	case x < 0 || counts == nil:
		return 0, nil, fmt.Errorf("say which columns to fit, with --x and --counts; the file has %s", r.Describe())
	case slices.Contains(counts, x) || len(counts) == 2 && counts[0] == counts[1]:
		return 0, nil, fmt.Errorf("--x and --counts must name different columns; the file has %s", r.Describe())
	}
	return x, counts, nil
}

func guessX(r *table.Reader) int {
	for _, word := range []string{"phase", "delay", "piezo", "position", "angle", "volt", "step"} {
		if i := slices.IndexFunc(r.Names, func(name string) bool { return strings.Contains(table.Key(name), word) }); i >= 0 {
			return i
		}
	}
	if i := r.Find("x"); i >= 0 || r.Width() > 3 {
		return i
	}
	return 0
}

func guessCounts(r *table.Reader, device interferometer, x int) (counts []int) {
	for _, beam := range device.beams {
		key := table.Key(beam)
		if i := r.Find(key, key+".count", key+"counts", key+"beam"); i >= 0 {
			counts = append(counts, i)
		}
	}
	if i := r.Find("nc", "coincidences", "counts", "count"); counts == nil && i >= 0 {
		return []int{i}
	}
	if counts == nil && (r.Width() == 2 || r.Width() == 3 && r.Names == nil) {
		return slices.DeleteFunc([]int{0, 1, 2}[:r.Width()], func(column int) bool { return column == x })
	}
	return counts
}
