package fit

import (
	"math"
	"slices"
)

// The parameters of a pattern of slits. One slit has only the first four.
const (
	slitBackground = iota
	slitHeight
	slitCentre
	slitEnvelope // from the centre to the first zero
	slitFringes
	slitVisibility
	slitPhase
)

func sincSquared(u float64) float64 {
	if u == 0 {
		return 1
	}
	return square(math.Sin(math.Pi*u) / (math.Pi * u))
}

func diffraction(p []float64, t float64) float64 {
	return sincSquared((t - p[slitCentre]) / p[slitEnvelope])
}

// slits is background + height·sinc²·(1 + visibility·cos).
func slits(p []float64, _ int, t float64) float64 {
	light := p[slitHeight] * diffraction(p, t)
	if len(p) > slitFringes {
		light *= 1 + p[slitVisibility]*math.Cos(2*math.Pi*p[slitFringes]*t+p[slitPhase])
	}
	return p[slitBackground] + light
}

// brightShare returns the share of the points that lie in the upper half of the readings' range.
func (f *fitter) brightShare() float64 {
	half := (slices.MinFunc(f.points, byHeight).y[0] + slices.MaxFunc(f.points, byHeight).y[0]) / 2
	var bright float64
	for _, p := range f.points {
		if p.y[0] > half {
			bright++
		}
	}
	return bright / float64(len(f.points))
}

// isTooCoarse reports whether a slit's side lobes, one to each envelope, get fewer than the two points that
// tell them from their aliases.
func (f *fitter) isTooCoarse(fit solution) bool {
	places := slices.Compact(slices.Clone(f.t))
	within := slices.DeleteFunc(places, func(t float64) bool {
		return math.Abs(t-fit.p[slitCentre]) >= math.Abs(fit.p[slitEnvelope])
	})
	return len(within) < 4
}

// hasFringes reports whether two slits fit better than noise could make them, of the kind that one slit leaves.
func (f *fitter) hasFringes(one, two solution) bool {
	if f.couldBeNoise(two, one) || math.Abs(two.p[slitVisibility]) <= .05 {
		return false
	}
	settled := newFitter(f.ctx, f.with(f.points))
	one = settled.settleNoise(one)
	if settled.noise == f.noise {
		return true
	}
	two = settled.solve(slits, two.p, two.held...)
	two.dispersion = two.cost / two.freedom // Pearson's plays down the dark tails, which the costs count in full
	return !settled.couldBeNoise(two, one)
}

// areFringesInDoubt reports whether one slit could be behind a scan that two fit better.
func (f *fitter) areFringesInDoubt(one, two, level solution) bool {
	// The flanks of a slit that is a little lopsided can pass for the first fringes of two.
	gain := one.cost - two.cost
	if math.Abs(two.p[slitFringes]*one.p[slitEnvelope]) < 2 && gain < doubtfulMisfit*(level.cost-two.cost) {
		return true
	}
	// So can the scatter of a few bright points.
	return !f.beatsScatter(two, one, fairLead, func(_ int, t float64) float64 { return square(diffraction(two.p, t)) })
}

// slitStarts returns, for each of many widths, the single slit of that width that fits best.
func (f *fitter) slitStarts() (starts [][]float64) {
	brightest := f.place(slices.MaxFunc(f.points, byHeight).x)
	narrowest := min(.03, max(2/float64(len(f.t)), f.brightShare()/2))
	for width := 1.5; width > narrowest; width /= 1.6 {
		from, to := -.5, .5
		if width <= .03 { // so narrow a peak can only be at the brightest point
			from, to = brightest-width/2, brightest+width/2
		}
		var start []float64
		most := 0.0
		for centre := from; centre <= to; centre += min(width/4, .1) {
			p, gain := f.line(func(t float64) float64 { return sincSquared((t - centre) / width) })
			if gain > most && p[1] > 0 {
				start, most = []float64{max(p[0], .01), p[1], centre, width}, gain
			}
		}
		if start != nil {
			starts = append(starts, start)
		}
	}
	return starts
}

// fitSlits fits one slit and two. Either has an infinite cost if nothing like it is there.
func (f *fitter) fitSlits() (one, two solution, rivals []float64) {
	one.cost, two.cost = math.Inf(1), math.Inf(1)
	most := min(f.mostFringes(), 300)
	var bestPeaks []wave
	var bestStart []float64
	refine := func(start []float64) func(wave) solution {
		return func(w wave) solution {
			return f.solve(slits, append(slices.Clone(start), w.fringes,
				min(w.amplitude[0]/start[slitHeight], .9), w.phase[0]), f.heldPeriod(slitFringes)...)
		}
	}
	for _, start := range f.slitStarts() {
		if fit := f.solve(slits, start); fit.cost < one.cost && fit.p[slitHeight] > 0 {
			one = fit
		}
		// Two slits are further apart than they are wide, so at least one fringe lies before the first zero.
		areApart := func(fringes, envelope float64) bool { return math.Abs(fringes*envelope) >= 1 }
		peaks := f.waves(func(_ int, t float64) float64 { return slits(start, 0, t) }, func(t float64) float64 {
			return diffraction(start, t)
		}, most)
		peaks = slices.DeleteFunc(peaks, func(w wave) bool { return !areApart(w.fringes, start[slitEnvelope]) })
		if len(peaks) == 0 {
			continue
		}
		if fit := refine(start)(peaks[0]); fit.cost < two.cost && areApart(fit.p[slitFringes], fit.p[slitEnvelope]) &&
			math.Abs(fit.p[slitFringes]) < .9*most {
			two, bestPeaks, bestStart = fit, peaks, start
		}
	}
	if bestPeaks != nil {
		two, rivals = f.bestAlias(bestPeaks, slitFringes, refine(bestStart))
	}
	return one, two, rivals
}
