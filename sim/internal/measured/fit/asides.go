package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
)

// mostAsides bounds the time that trying them takes.
const mostAsides = 12

// aside is a column that the fit does not use, though the readings may depend on it.
type aside struct {
	column    int
	name      string
	mayBeTime bool
}

func findAsides(r *sheet.Reader, c columns, o Options) (asides []aside) {
	for _, column := range r.Unused(c.all()...) {
		isError := column < len(r.Names) && errorName().MatchString(r.Names[column]) || r.IsRootOf(column, c.counts[0])
		if !r.IsConstant(column) && !isError && len(asides) < mostAsides {
			asides = append(asides, aside{column, r.Name(column), c.time < 0 && o.Time == "" && r.IntegrationTime() == 0})
		}
	}
	return asides
}

// readAsides gives NaN for a cell that is no number.
func readAsides(r *sheet.Reader, asides []aside) (values []float64) {
	for _, a := range asides {
		value, err := r.Number(a.column)
		if err != nil {
			value = math.NaN()
		}
		values = append(values, value)
	}
	return values
}

func (s *scan) aside(k int) (values []float64) {
	for _, p := range s.points {
		values = append(values, p.asides[k])
	}
	return values
}

// with returns a scan like this one, of other points.
func (s *scan) with(points []point) *scan {
	return &scan{points: points, beams: s.beams, noise: s.noise, period: s.period}
}

// timedBy returns the scan as it would be if an aside held its counting times, or nil if it cannot.
func (s *scan) timedBy(k int) *scan {
	times := s.aside(k)
	if floats.HasNaN(times) || slices.Min(times) <= 1e-12*slices.Max(times) {
		return nil
	}
	timed := s.with(slices.Clone(s.points))
	for i := range timed.points {
		timed.points[i].exposure = times[i]
	}
	timed.normaliseTimes()
	return timed
}

// isNoisy reports whether something besides the curve may be moving the readings.
func (f *fitter) isNoisy(v verdict) bool {
	return v.err != nil || !f.noise.known() || v.overdispersed()
}

// checkTimes asks about a column without which the fit is poor, and with which as counting times it is
// far better.
func (f *fitter) checkTimes(v verdict, judge func(*fitter) verdict) error {
	if !f.isNoisy(v) {
		return nil
	}
	for k, a := range f.asides {
		timed := f.timedBy(k)
		if !a.mayBeTime || timed == nil {
			continue
		}
		trial := newFitter(f.ctx, timed)
		other := judge(trial)
		// A column that was worked out from the counts leaves no fringe, or less noise than counts have.
		if other.err != nil || other.weak || f.noise.known() && other.underdispersed() ||
			trial.misfit(other.solution) > doubtfulMisfit {
			continue
		}
		if v.err == nil && trial.lead(other.solution, v.solution) < clearLead {
			continue
		}
		ask := fmt.Sprintf("counts follow column %s; if that is the counting time or a monitor, give --time %d, "+
			"and if not, --time none", a.name, a.column+1)
		if v.err != nil || other.cost < v.cost/4 {
			return fmt.Errorf("the %s", ask)
		}
		f.note(result.Warning+"In part, the %s.", ask)
		break
	}
	return nil
}

// checkCurves refuses a scan that is several curves, one for each value of an aside.
func (f *fitter) checkCurves(v verdict) error {
	if !f.isNoisy(v) {
		return nil
	}
	const mostCurves = 16
	pooled, _, _ := f.fitCosine(f.fitLevel())
	for k, a := range f.asides {
		values := slices.Compact(slices.Sorted(slices.Values(f.aside(k))))
		if len(values) > mostCurves || floats.HasNaN(values) || pooled.p == nil {
			continue
		}
		var cost, freedom float64
		for _, value := range values {
			part := f.with(slices.DeleteFunc(slices.Clone(f.points), func(p point) bool { return p.asides[k] != value }))
			if len(slices.Compact(part.xs())) < fewestPoints {
				cost = math.Inf(1)
				break
			}
			own := newFitter(f.ctx, part)
			fit, _, _ := own.fitCosine(own.fitLevel())
			cost, freedom = cost+fit.cost, freedom+fit.freedom
		}
		if cost < pooled.cost/4 && (pooled.cost-cost)*freedom > clearLead*float64(len(values))*cost {
			return fmt.Errorf("this is %d different curves, one for each value of column %s; "+
				"fit each from a file or a sheet of its own", len(values), a.name)
		}
	}
	return nil
}
