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

// brightPlaces returns the different x at which the readings lie in the upper half of their range.
func (f *fitter) brightPlaces() (xs []float64) {
	half := (slices.MinFunc(f.points, byHeight).y[0] + slices.MaxFunc(f.points, byHeight).y[0]) / 2
	for _, p := range f.points {
		if p.y[0] > half {
			xs = append(xs, p.x)
		}
	}
	return slices.Compact(xs)
}

// isSpike reports whether the bright centre spans two steps at most, so that its side lobes would be aliased.
// The highest count of a faint scan is no such centre.
func (f *fitter) isSpike() bool {
	readings, _ := f.counted(0)
	usual := median(readings)
	peak := slices.MaxFunc(f.points, byHeight)
	standsOut := f.noise != poisson || f.surprise(&peak, 0, usual) > clearLead
	return len(f.brightPlaces()) <= 2 && standsOut
}

// slitStarts returns, for each of many widths, the single slit of that width that fits best.
func (f *fitter) slitStarts() (starts [][]float64) {
	brightest := f.place(slices.MaxFunc(f.points, byHeight).x)
	narrowest := min(.03, float64(len(f.brightPlaces()))/float64(len(f.t))/2)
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
		hasFringes := func(fringes, envelope float64) bool { return math.Abs(fringes*envelope) >= 1 }
		peaks := f.waves(func(_ int, t float64) float64 { return slits(start, 0, t) }, func(t float64) float64 {
			return diffraction(start, t)
		}, most)
		peaks = slices.DeleteFunc(peaks, func(w wave) bool { return !hasFringes(w.fringes, start[slitEnvelope]) })
		if len(peaks) == 0 {
			continue
		}
		if fit := refine(start)(peaks[0]); fit.cost < two.cost && hasFringes(fit.p[slitFringes], fit.p[slitEnvelope]) &&
			math.Abs(fit.p[slitFringes]) < .9*most {
			two, bestPeaks, bestStart = fit, peaks, start
		}
	}
	if bestPeaks != nil {
		two, rivals = f.bestAlias(bestPeaks, slitFringes, refine(bestStart))
	}
	return one, two, rivals
}
