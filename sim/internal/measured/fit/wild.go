package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
)

const (
	mostWild = 3
	// wildOdds is the share of clean scans in which a point may be called wild.
	wildOdds = 1e-3
	// A point is tried without if it misses by so many times the median square, which is 3.3σ for normal noise.
	suspectSquares = 24
)

// wildPoint is a single reading that the curve through all the others misses by far.
type wildPoint struct {
	index, beam int
	expected    float64
}

// findWild fits the scan without its suspects, and lets back those that the curve then meets.
func (f *fitter) findWild(v verdict, judge func(*fitter) verdict) (wild []wildPoint) {
	for suspects := f.suspects(v); len(suspects) > 0; {
		rest := newFitter(f.ctx, f.with(f.without(suspects)))
		if len(slices.Compact(rest.xs())) < fewestPoints || rest.unit == 0 {
			return nil
		}
		own := judge(rest)
		hasCurve := own.err == nil || own.err == errWhichSlits // either answer leaves the same points wild
		if !hasCurve || own.weak || rest.misfit(own.solution) > grossMisfit {
			if len(suspects) == 1 {
				return nil
			}
			suspects = suspects[:1] // the others may have been the pattern itself
			continue
		}
		wild = nil
		var confirmed []int
		for _, i := range suspects {
			if w, isWild := f.holdAgainst(i, rest, own.solution); isWild {
				wild, confirmed = append(wild, w), append(confirmed, i)
			}
		}
		if len(confirmed) == len(suspects) {
			break
		}
		suspects = confirmed
	}
	slices.SortFunc(wild, func(a, b wildPoint) int { return a.index - b.index })
	for k := 1; k < len(wild); k++ {
		if wild[k].index == wild[k-1].index+1 || k >= mostWild { // a feature, and no slips
			return nil
		}
	}
	return wild
}

func (f *fitter) without(indices []int) (points []point) {
	for i, p := range f.points {
		if !slices.Contains(indices, i) {
			points = append(points, p)
		}
	}
	return points
}

// suspects returns the points that stand out from their neighbours or from the fit. The fit alone will
// not do, for a wild point can draw it to itself.
func (f *fitter) suspects(v verdict) []int {
	n := len(f.points)
	jumps, misses := make([]float64, n), make([]float64, n)
	for i := range f.points {
		p := &f.points[i]
		for beam := range f.beams {
			// The median of three is the point itself, unless it is a peak or a dip.
			near := f.points[min(max(i-1, 0), n-3):][:3]
			middle := median([]float64{near[0].y[beam], near[1].y[beam], near[2].y[beam]})
			jumps[i] += square(p.y[beam] - middle)
			if v.err == nil {
				misses[i] += f.surprise(p, beam, f.unit*v.shape(v.p, beam, f.t[i]))
			}
		}
	}
	var steps []float64
	for i, p := range f.points[1:] {
		steps = append(steps, square(p.y[0]-f.points[i].y[0])+square(p.y[1]-f.points[i].y[1]))
	}
	if v.err != nil {
		return largest(jumps, 0)
	}
	found := largest(misses, suspectSquares*median(misses))
	if f.isNoisy(v) || v.weak {
		others := largest(jumps, suspectSquares*median(steps))
		if v.weak && others == nil { // in a coarse scan every step is large
			others = largest(jumps, 0)
			others = others[:min(1, len(others))]
		}
		found = append(others, slices.DeleteFunc(found, func(i int) bool { return slices.Contains(others, i) })...)
	}
	return found
}

// largest returns the places of the few largest values above a bar, in descending order.
func largest(values []float64, bar float64) (places []int) {
	for i, value := range values {
		if value > bar {
			places = append(places, i)
		}
	}
	slices.SortStableFunc(places, func(i, j int) int { return cmp.Compare(values[j], values[i]) })
	return places[:min(len(places), mostWild, max(1, len(values)/10))]
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// holdAgainst holds a point against the fit to the rest, and returns its worst beam.
func (f *fitter) holdAgainst(index int, rest *fitter, fit solution) (worst wildPoint, isWild bool) {
	p := &f.points[index]
	tail := wildOdds / 2 / float64(len(f.points)*len(f.beams))
	bar, scale := square(distuv.UnitNormal.Quantile(tail)), 1.0
	byScatter := !f.noise.known() || fit.overdispersed() || fit.underdispersed()
	if byScatter {
		bar = square(distuv.StudentsT{Sigma: 1, Nu: fit.freedom}.Quantile(tail))
	}
	for beam := range f.beams {
		curve := fit.estimate(1, func(q []float64) float64 { return rest.unit * fit.shape(q, beam, rest.place(p.x)) })
		if byScatter {
			// Noise of unknown kind may grow with the signal, so a small share of that is never wild.
			if math.Abs(p.y[beam]-curve.Value) < math.Abs(curve.Value)/4 {
				continue
			}
			scale = max(fit.dispersion, rest.scatterNear(fit, beam, curve.Value))
		}
		leverage := square(curve.Error) / rest.variance(p, beam, curve.Value)
		if miss := rest.surprise(p, beam, curve.Value) / scale / (1 + leverage); miss > bar {
			worst, isWild, bar = wildPoint{index, beam, curve.Value}, true, miss
		}
	}
	return worst, isWild
}

// scatterNear returns the mean surprise of the points at which the curve is nearest to a level.
func (f *fitter) scatterNear(fit solution, beam int, level float64) (mean float64) {
	curve, order := make([]float64, len(f.t)), make([]int, len(f.t))
	for i, t := range f.t {
		curve[i], order[i] = f.unit*fit.shape(fit.p, beam, t), i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(math.Abs(curve[i]-level), math.Abs(curve[j]-level)) })
	nearest := order[:min(len(order), 8)]
	for _, i := range nearest {
		mean += f.surprise(&f.points[i], beam, curve[i]) / float64(len(nearest))
	}
	return mean
}

// leaveOut names the wild points, and returns a fitter of the others.
func (f *fitter) leaveOut(wild []wildPoint) *fitter {
	var indices []int
	for _, w := range wild {
		p := f.points[w.index]
		indices = append(indices, w.index)
		f.note(result.Warning+"The reading on line %d is left out: it is %.6g, where the other points give %.3g. "+
			"If it is a slip, fix it; if it is real, measure around x = %g in finer steps.",
			p.line, p.y[w.beam]-f.lift, w.expected-f.lift, p.x)
	}
	rest := *f.scan
	rest.points = f.without(indices)
	return newFitter(f.ctx, &rest)
}

// leaveOutStrays names and drops the few points whose x lies far from all the others, as after a lost decimal
// point. So far out, they alone would decide the period, and no fit could show them to be wrong.
func (s *scan) leaveOutStrays() {
	const leastSteps, leastShare = 5, 1. / 3 // of the gap: in usual steps, and of the others' span
	xs := s.xs()
	var steps []float64
	widest := 1
	for i := 1; i < len(xs); i++ {
		if step := xs[i] - xs[i-1]; step > 0 {
			steps = append(steps, step)
		}
		if xs[i]-xs[i-1] > xs[widest]-xs[widest-1] {
			widest = i
		}
	}
	rest, strays := s.points[:widest], s.points[widest:]
	if len(rest) < len(strays) {
		rest, strays = strays, rest
	}
	gap, span := xs[widest]-xs[widest-1], rest[len(rest)-1].x-rest[0].x
	if len(strays) > min(mostWild, len(xs)/10) || gap < leastSteps*median(steps) || gap < leastShare*span {
		return
	}
	for _, p := range strays {
		s.note(result.Warning+"The reading on line %d is left out: its x, %g, lies far from the others, which run "+
			"from %g to %g. If it is a slip, fix it.", p.line, p.x, rest[0].x, rest[len(rest)-1].x)
	}
	s.points = rest
}
