package fit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/result"
)

// knees are the k of a detector that reads m/(1 + (m/ceiling)^k)^(1/k) for light m. Dead time has 1, and a
// hard limit a large one.
var knees = []float64{1, 3, 24}

// leastLoss is the share of the brightest reading that saturation must take to be worth a word.
const leastLoss = .02

// checkCeiling looks for a detector that saturates. That is a warning beside a fit, and the cause of a refusal.
func (f *fitter) checkCeiling(v verdict, judge func(*fitter) verdict) error {
	if f.lift != 0 || v.asks { // a correlation has a ceiling of its own, at 1
		return nil
	}
	sign := f.pileAtTop()
	if sign == "" {
		sign = f.flatTops(v, judge)
	}
	switch {
	case sign == "":
	case v.err != nil:
		return errors.New("the detector seems to saturate: " + sign + "; measure again with less light or less gain")
	default:
		f.note(result.Warning+"The detector seems to saturate: %s. That lowers the visibility and the peaks; "+
			"measure again with less light or less gain.", sign)
	}
	return nil
}

// pileAtTop describes readings that pile up at the highest value, or is empty. Without a ceiling, that
// value comes at most 1/(√2 − 1) = 2.4 times as often as the next, even on a smooth crest in coarse digits.
func (f *fitter) pileAtTop() string {
	for beam := range f.beams {
		readings, _ := f.counted(beam)
		slices.Sort(readings)
		top := readings[len(readings)-1]
		below := slices.Index(readings, top)
		if below == 0 {
			continue
		}
		atTop, atNext := len(readings)-below, below-slices.Index(readings, readings[below-1])
		if atTop < 3*(atNext+1) {
			continue
		}
		first := math.MaxInt
		for _, p := range f.points {
			if p.y[beam]*p.exposure == top {
				first = min(first, p.line)
			}
		}
		return fmt.Sprintf("%d readings, from line %d on, stand at a ceiling of %.6g", atTop, first, top)
	}
	return ""
}

// flatTops describes peaks that are flatter than the curve's, if a ceiling explains most of what the curve
// leaves. Otherwise it is empty.
func (f *fitter) flatTops(v verdict, judge func(*fitter) verdict) string {
	if v.err != nil {
		v = f.judgeLower(judge)
	}
	if v.err != nil || v.weak || v.short { // a lone dip has flat shoulders too
		return ""
	}
	// A fit that is held at a limit would gain from any further parameter.
	held := slices.DeleteFunc(slices.Clone(v.held), func(index int) bool {
		return slices.ContainsFunc(v.limits, func(l limit) bool { return l.index == index })
	})
	plain := f.solve(v.shape, v.p, held...)
	if f.noise.known() && plain.cost < clearLead {
		return ""
	}
	best, loss := plain, 0.0
	for _, knee := range knees {
		if fit, own := f.fitSaturated(plain, knee); fit.cost < best.cost {
			best, loss = fit, own
		}
	}
	noise := plain.cost / 2 // an unknown one is at most that, if a ceiling is the main cause
	if f.noise.known() {
		noise = min(best.freedom, best.cost)
	}
	explainsMost := plain.cost-best.cost > (plain.cost-noise)/2
	difference := func(beam int, t float64) float64 {
		return math.Abs(best.shape(best.p, beam, t) - plain.shape(plain.p, beam, t))
	}
	isClear := f.lead(best, plain) > clearLead && f.beatsScatter(best, plain, clearLead, difference)
	if loss < leastLoss || !isClear || !explainsMost || f.misfit(best) > doubtfulMisfit {
		return ""
	}
	return fmt.Sprintf("the peaks are flattened, as by a ceiling that takes about %.0f%% off the highest", 100*loss)
}

// judgeLower judges the scan without the top of its range, which a ceiling would bend. The curve comes
// back in the units of the whole scan.
func (f *fitter) judgeLower(judge func(*fitter) verdict) verdict {
	low, high := slices.MinFunc(f.points, byHeight).y[0], slices.MaxFunc(f.points, byHeight).y[0]
	part := f.with(slices.DeleteFunc(slices.Clone(f.points), func(p point) bool { return p.y[0] > high-(high-low)/5 }))
	if len(slices.Compact(part.xs())) < 2*fewestPoints {
		return verdict{weak: true}
	}
	lower := newFitter(f.ctx, part)
	v := judge(lower)
	own := v.shape
	v.shape = func(p []float64, beam int, t float64) float64 {
		return own(p, beam, lower.place(f.middle+f.span*t)) * lower.unit / f.unit
	}
	return v
}

// fitSaturated refits a curve as a saturating detector would read it. It returns the share that this takes
// off the highest reading too. The last parameter is 1/ceiling.
func (f *fitter) fitSaturated(plain solution, knee float64) (fit solution, loss float64) {
	n := len(plain.p)
	passed := func(light, inverse float64) float64 {
		return math.Pow(1+math.Pow(max(light*inverse, 0), knee), -1/knee)
	}
	brightest := func(p []float64) (most float64) {
		f.each(plain.shape, p, func(_ *point, _ int, mean float64) { most = max(most, mean/f.unit) })
		return most
	}
	start := append(slices.Clone(plain.p), knee/(knee+2)/brightest(plain.p))
	fit = f.solve(func(p []float64, beam int, t float64) float64 {
		light := plain.shape(p[:n], beam, t)
		return light * passed(light, p[n])
	}, start, plain.held...)
	return fit, 1 - passed(brightest(fit.p[:n]), fit.p[n])
}
