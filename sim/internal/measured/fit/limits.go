package fit

import (
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

// limit is a value that a parameter cannot pass in nature.
type limit struct {
	index int
	// A visibility's size is at most 1, since its sign belongs to the phase. Any other is at least 0.
	isVisibility bool
}

// leastMargin keeps a held fit just inside its limit, so that no rounding takes a figure past it.
const leastMargin = 1e-9

// margin is how far within the limit the parameter lies.
func (l limit) margin(p []float64) float64 {
	if l.isVisibility {
		return 1 - math.Abs(p[l.index])
	}
	return p[l.index]
}

// holdAt refits with a parameter at some margin from its limit.
func (f *fitter) holdAt(fit solution, l limit, margin float64) solution {
	start := slices.Clone(fit.p)
	start[l.index] = margin
	if l.isVisibility {
		start[l.index] = math.Copysign(1-margin, fit.p[l.index])
	}
	held := fit.held
	if !slices.Contains(held, l.index) {
		held = append(slices.Clone(held), l.index)
	}
	return f.solve(fit.shape, start, held...)
}

// confine returns the likeliest fit within some limits.
func (f *fitter) confine(fit solution, limits []limit) solution {
	for range limits { // holding one may push another out
		if i := slices.IndexFunc(limits, func(l limit) bool { return l.margin(fit.p) < 0 }); i >= 0 {
			fit = f.holdAt(fit, limits[i], leastMargin)
		}
	}
	return fit
}

func (f *fitter) cosineLimits() (limits []limit) {
	for beam := range f.beams {
		limits = append(limits, limit{index: 2 + 3*beam, isVisibility: true})
	}
	return limits
}

// slitLimits leaves the background of other readings than counts free, for one may have been subtracted.
func (f *fitter) slitLimits(p []float64) (limits []limit) {
	if f.noise == poisson {
		limits = append(limits, limit{index: slitBackground})
	}
	if len(p) > slitFringes {
		limits = append(limits, limit{index: slitVisibility, isVisibility: true})
	}
	return limits
}

// reportLimited is report for a parameter that may have a limit. Near that, the likelihood is no
// parabola, so the error is the longer side of the interval in which −2 ln(likelihood) rises by 1.
func (c *comparison) reportLimited(name, label string, index int, of func(x float64) float64) stats.Estimate {
	estimate := c.report(name, label, func(p []float64) float64 { return of(p[index]) })
	i := slices.IndexFunc(c.limits, func(l limit) bool { return l.index == index })
	if i < 0 {
		return estimate
	}
	l := c.limits[i]
	margin, step := l.margin(c.p), max(math.Sqrt(c.spread*c.covariance.At(index, index)), 1e-5)
	if margin > 3*step {
		return estimate
	}
	isInside := func(margin float64) bool {
		return c.confine(c.holdAt(c.solution, l, margin), c.limits).cost-c.solution.cost < c.spread
	}
	edge := func(inside, outside float64) float64 {
		for range 10 {
			if middle := (inside + outside) / 2; isInside(middle) {
				inside = middle
			} else {
				outside = middle
			}
		}
		return (inside + outside) / 2
	}
	for step < 1 && isInside(margin+step) {
		step *= 2
	}
	near, far := 0.0, edge(margin, margin+step)
	reaches := slices.Contains(c.held, index) || isInside(leastMargin)
	if !reaches {
		near = edge(margin, 0)
	}
	estimate.Error = math.Abs(of(max(far-margin, margin-near)) - of(0))
	c.out.Summary[name] = estimate.Figure(label, "")
	switch {
	case reaches && l.isVisibility:
		c.note("The %s cannot be above 1, so its interval runs from %s to 1.", label, shortly(1-far, estimate.Error))
	case reaches:
		c.note("The %s cannot be below 0, so its interval runs from 0 to %s.", label, shortly(of(far), estimate.Error))
	}
	return estimate
}

// shortly writes a number to the digits that an error leaves it.
func shortly(x, err float64) string {
	value, _, _ := strings.Cut(result.WithError(x, err), " ")
	return value
}
