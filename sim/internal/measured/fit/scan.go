package fit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/param"
)

// The limits of a scan, in rows and megabytes.
const mostRows, sizeLimit = 10001, 8

const fewestPoints = 5

// point is one row of a scan.
type point struct {
	line int
	x    float64
	// y is each beam's reading, for the scan's usual counting time; y·exposure is what was counted.
	y, err   [2]float64
	exposure float64
	asides   []float64
}

// scan is readings against a setting, in the order of the setting.
type scan struct {
	name   string // of the setting
	label  string // of the readings
	points []point
	beams  []int // which of the device's beams each reading is
	noise  noise
	asides []aside
	period float64 // if it was given
	lift   float64 // what has been added to every reading
	notes  []string
}

func (s *scan) note(format string, a ...any) { s.notes = append(s.notes, fmt.Sprintf(format, a...)) }

func (s *scan) xs() []float64 {
	xs := make([]float64, len(s.points))
	for i, p := range s.points {
		xs[i] = p.x
	}
	return xs
}

func bounds(o Options) (from, to float64, err error) {
	limits := [2]float64{math.Inf(-1), math.Inf(1)}
	for i, typed := range []string{o.From, o.To} {
		if typed == "" {
			continue
		}
		limits[i], err = param.ParseNumber(typed)
		if err != nil {
			return 0, 0, &param.Error{Name: []string{"from", "to"}[i], Problem: err.Error() + "; allowed: a value of x"}
		}
	}
	if limits[0] >= limits[1] {
		err = &param.Error{Name: "to", Problem: o.To + " is not above --from " + o.From}
	}
	return limits[0], limits[1], err
}

func readScan(ctx context.Context, r *sheet.Reader, beams []string, o Options) (*scan, error) {
	from, to, errBounds := bounds(o)
	c, err := pickColumns(r, beams, o)
	if err = cmp.Or(errBounds, err); err != nil {
		return nil, err
	}
	s := &scan{name: "column " + r.Name(c.x), label: "counts", beams: []int{0, 1}[:len(c.counts)]}
	if len(beams) == 2 && r.Find(sheet.Key(beams[1]), sheet.Key(beams[1])+".count") == c.counts[0] {
		slices.Reverse(c.counts)
		slices.Reverse(c.errors)
		s.beams = []int{0, 1}[2-len(c.counts):]
	}
	s.asides = findAsides(r, c, o)
	var trimmed, blank int
	r.Await(c.counts)
	err = r.EachRow(ctx, c.all(), func() error {
		p, err := readPoint(r, c)
		switch {
		case err != nil:
		case p.x < from || p.x > to:
			trimmed++
		case p.y == [2]float64{} && (p.exposure == 0 || p.x != 0 && math.Abs(p.x) < 1e-300): // a quED pads its scans so
			blank++
		case p.exposure == 0:
			err = r.Problem(c.time, "is no counting time, yet the row has counts")
		case len(s.points) == mostRows:
			err = fmt.Errorf("more than %d rows, the limit for a scan; --from and --to take a part", mostRows)
		default:
			p.asides = readAsides(r, s.asides)
			s.points = append(s.points, p)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(s.points, func(a, b point) int {
		return cmp.Or(cmp.Compare(a.x, b.x), slices.Compare(a.y[:], b.y[:]))
	})
	if distinct := len(slices.Compact(s.xs())); distinct < fewestPoints && trimmed > 0 {
		return nil, fmt.Errorf("a fit needs at least %d different x values, and --from and --to leave %d",
			fewestPoints, distinct)
	} else if distinct < fewestPoints {
		err := fmt.Errorf("a fit needs at least %d different x values, and column %s has %d",
			fewestPoints, r.Name(c.x), distinct)
		if len(s.points) >= fewestPoints && len(r.Unused(c.all()...)) > 0 {
			err = fmt.Errorf("%w; --x picks another", err)
		}
		return nil, err
	}
	s.describe(r, c, beams)
	if trimmed > 0 {
		s.note("--from and --to leave out %d rows.", trimmed)
	}
	if blank > 0 {
		s.note("%d rows in which nothing was measured are left out.", blank)
	}
	s.dropDeadBeam(r, &c, beams)
	s.useTimes(r, c)
	return s, s.chooseNoise(r, c)
}

func readPoint(r *sheet.Reader, c columns) (p point, err error) {
	read := func(how func(int) (float64, error), column int) float64 {
		x, problem := how(column)
		err = cmp.Or(err, problem)
		return x
	}
	p.line = r.Line
	p.x, p.exposure = read(r.Number, c.x), 1
	if c.time >= 0 {
		p.exposure = read(r.Duration, c.time)
		if err == nil && !(p.exposure == 0 || p.exposure > 1e-12 && p.exposure < 1e12) {
			err = r.Problem(c.time, "is not a counting time; --time none leaves the column out")
		}
	}
	for b, column := range c.counts {
		p.y[b] = read(r.Reading, column)
		if c.errors == nil || err != nil {
			continue
		}
		p.err[b], err = r.Number(c.errors[b])
		if err == nil && p.err[b] < 0 {
			err = r.Problem(c.errors[b], "is no error, for none may be below 0")
		}
		if err != nil {
			err = fmt.Errorf("%w; --errors none takes the errors from the data instead", err)
		}
	}
	return p, err
}

func (s *scan) describe(r *sheet.Reader, c columns, beams []string) {
	if c.x < len(r.Names) && r.Names[c.x] != "" {
		s.name = r.Names[c.x]
	} else if isQuED(r) && c.x == 0 {
		s.name = "position (mm)"
	} else if layout, known := s18Layout(r); known && c.x == layout.x {
		s.name = "phase shifter (deg)"
	}
	if c.still >= 0 {
		s.note("Column %s never changes, so x is column %s, which moves. --x picks another.", r.Name(c.still), r.Name(c.x))
	}
	read := "x is column " + r.Name(c.x)
	for b, column := range c.counts {
		read += fmt.Sprintf(", %s is column %s", beams[s.beams[b]], r.Name(column))
	}
	if unused := r.Unused(c.all()...); len(unused) > 0 && !isS18(r) && !isQuED(r) {
		read += "; " + r.List(unused) + " not used"
	}
	s.note("%s; %s.", read, r.Extent())
}

// useTimes puts every reading on the footing of one counting time.
func (s *scan) useTimes(r *sheet.Reader, c columns) {
	stated := r.IntegrationTime()
	switch {
	case c.time >= 0 && r.IsRate(c.counts[0]):
		s.label = "counts per second"
		s.note("The readings are rates, and the counting time in column %s says how many counts each rests on.",
			r.Name(c.time))
		for i := range s.points {
			s.points[i].exposure *= r.Seconds(c.time)
		}
	case c.time >= 0:
		times := s.normaliseTimes()
		usual := times[len(times)/2]
		if times[0] == times[len(times)-1] {
			s.note("The counting time, in column %s, is %g throughout.", r.Name(c.time), usual)
		} else {
			s.note("The counting time, in column %s, runs from %g to %g. The fit allows for it, "+
				"and counts are shown for a time of %g.", r.Name(c.time), times[0], times[len(times)-1], usual)
		}
	case stated > 0:
		s.label = "counts per second"
		s.note("The readings are rates, over the counting time of %g s that the header gives.", stated)
		for i := range s.points {
			s.points[i].exposure = stated
		}
	}
}

// normaliseTimes scales the readings to the median counting time, and returns the times in order.
func (s *scan) normaliseTimes() (times []float64) {
	for _, p := range s.points {
		times = append(times, p.exposure)
	}
	slices.Sort(times)
	for i := range s.points {
		p := &s.points[i]
		p.exposure /= times[len(times)/2]
		floats.Scale(1/p.exposure, p.y[:])
		floats.Scale(1/p.exposure, p.err[:])
	}
	return times
}
