package fit

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"ebes/sim/internal/result"
)

// What it takes, in χ², to prefer a shape with more parameters, or another shape with as many.
const clearLead, fairLead = 25, 9

// The share of the signal's variance that a fit may leave unexplained.
const doubtfulMisfit, grossMisfit = .06, .2

// verdict is the shape chosen for a scan.
type verdict struct {
	solution
	limits []limit
	rivals []float64
	weak   bool  // its fringes could be noise
	short  bool  // it has too few of them to be sure that they are fringes
	asks   bool  // its error is a question for the user
	err    error // if no shape describes the scan
}

func refuse(what, why string, a ...any) verdict {
	return verdict{err: fmt.Errorf("%s does not describe this scan: %s", what, fmt.Sprintf(why, a...))}
}

// misfit returns the share of the signal's variance that is left as a pattern in the residuals.
// Scatter that differs from each point to the next is noise, unless it swamps what counting allows.
func (f *fitter) misfit(fit solution) float64 {
	var left, jumps, signal, expected float64
	for beam := range f.beams {
		var mean, last float64
		for _, p := range f.points {
			mean += p.y[beam] / float64(len(f.points))
		}
		for i := range f.points {
			p, fitted := &f.points[i], f.unit*fit.shape(fit.p, beam, f.t[i])
			variance := f.variance(p, beam, max(fitted, 0)+f.unit/5) // softened, so that a dark point does not decide
			residual := (p.y[beam] - fitted) / math.Sqrt(variance)
			if i > 0 {
				jumps += square(residual-last) / 2
			}
			left, signal, last = left+square(residual), signal+square(p.y[beam]-mean)/variance, residual
			expected += f.variance(p, beam, fitted) / variance
		}
	}
	if f.noise.known() && fit.overdispersed() && fit.dispersion > 10 && left-expected > (signal-expected)/2 {
		return (left - expected) / (signal - expected)
	}
	if 1-jumps/left < 3/math.Sqrt(float64(len(f.t)*len(f.beams))) || left < 1e-12*signal { // neighbours do not agree
		return 0
	}
	return min((left-jumps)/max(signal-jumps, 1e-300), 1)
}

// couldBeNoise allows for the search: among many periods, one always fits a little.
func (f *fitter) couldBeNoise(with, without solution) bool {
	if f.period > 0 {
		return f.lead(with, without) < 2*math.Log(1000)
	}
	return f.lead(with, without) < 2*math.Log(1000*f.mostFringes())
}

// judgeFringes picks a cosine, with an envelope if one is allowed and clearly there.
func (f *fitter) judgeFringes(mayFade bool) verdict {
	const what = "a cosine"
	level := f.fitLevel()
	fit, rivals, found := f.fitCosine(level)
	switch {
	case f.period > 0 && (!found || f.span < f.period/4):
		return refuse(what, "its points do not sample a period of %g; they must span a quarter of it, in steps "+
			"other than a half or a whole", f.period)
	case !found:
		return refuse(what, "it has no fringe, for the readings do not vary")
	}
	bump := f.fitBump()
	var faded solution
	if mayFade && math.Abs(fit.p[0]) >= 2 {
		faded = f.fitFading(fit)
		centre, width := faded.p[len(faded.p)-2], math.Abs(faded.p[len(faded.p)-1])
		fades := gaussian((.5+math.Abs(centre))/width) < .75 && width*math.Abs(faded.p[0]) >= 1.2
		if f.lead(faded, fit) < clearLead || !fades || faded.covariance == nil {
			faded.p = nil
		} else if math.Abs(centre) < .5+width/4 {
			fit, faded.p = faded, nil
		}
	}
	if len(f.beams) == 1 && f.period == 0 && (f.misfit(fit) > 0 || fit.overdispersed() || !f.noise.known() || f.lead(bump, fit) > 0) {
		_, two, _ := f.fitSlits()
		if two.p != nil && isLit(two.p) && f.lead(two, fit) > clearLead &&
			f.lead(two, bump) > clearLead && dims(two.p) {
			return refuse(what, "its fringes lie under a bright centre, as behind two slits; use ebes fit young")
		}
	}
	// One period of a known fringe is a lone peak too, and the residuals judge it.
	lone := f.lead(bump, fit) > fairLead && !f.couldBeNoise(bump, level) && (f.period == 0 || f.span > 2*f.period)
	switch {
	case lone && bump.p[3] < 0 && math.Abs(bump.p[0]) < .5:
		return refuse(what, "it has one dip, near x = %.5g, and no fringes", f.middle+f.span*bump.p[0])
	case lone && math.Abs(bump.p[0]) < .5:
		return refuse(what, "it has one peak, near x = %.5g, and no fringes; for a single slit, "+
			"use ebes fit young --slits 1", f.middle+f.span*bump.p[0])
	case fit.covariance == nil || f.period == 0 && math.Abs(fit.p[0]) < .45 && !f.couldBeNoise(fit, level):
		return refuse(what, "it covers less than half a fringe")
	case fit.p[1] < 3*math.Sqrt(f.scale(fit)*fit.covariance.At(1, 1)):
		return refuse(what, "its mean is not above 0, so it has no visibility; add back what was subtracted")
	case faded.p != nil:
		f.note(result.Warning +
			"The contrast changes along the scan, whose envelope peaks beyond its end. The visibility is an average.")
	}
	return f.physical(what, verdict{
		solution: fit, limits: f.cosineLimits(), rivals: rivals,
		weak: f.couldBeNoise(fit, level), short: f.period == 0 && math.Abs(fit.p[0]) < 1.2,
	})
}

// smallOffset is how far below 0 an amplifier's offset may take the dark fringes, as a share of the mean.
const smallOffset = .1

// physical brings a fit within its limits, unless the readings themselves fall well below 0.
func (f *fitter) physical(what string, v verdict) verdict {
	confined := f.confine(v.solution, v.limits)
	isNegative := slices.ContainsFunc(f.points, func(p point) bool { return min(p.y[0], p.y[1]) < 0 })
	if isNegative && f.lead(v.solution, confined) > clearLead {
		var excess float64
		for _, l := range v.limits {
			excess = max(excess, -l.margin(v.p))
		}
		if excess > smallOffset {
			return refuse(what, "its dark fringes fall below 0, for a visibility above 1; add back what was subtracted")
		}
		f.note("The dark fringes fall below 0 by %.2g%% of the mean, as with an offset of the detector. The visibility "+
			"is held at 1; subtract a reading taken in the dark to measure it better.", 100*excess)
	}
	v.solution = confined
	return v
}

// isLit reports whether a pattern of slits adds light to its background, and no dark fringe
// falls far below that.
func isLit(p []float64) bool {
	return p[slitHeight] > 0 && (len(p) <= slitFringes || math.Abs(p[slitVisibility]) < 1.5)
}

// dims reports whether a pattern of slits has its centre in the scan, and falls to half within it.
func dims(p []float64) bool {
	return math.Abs(p[slitCentre]) < .5 && math.Abs(p[slitEnvelope])*.44 < .5+math.Abs(p[slitCentre])
}

var errWhichSlits = errors.New("this scan can be read two ways: as one slit, lopsided or coarsely scanned, or as two " +
	"whose side fringes hardly show; say which with --slits 1 or --slits 2")

// judgeSlits fits so many slits, or as many as are there for 0.
func (f *fitter) judgeSlits(count int) verdict {
	what := []string{"a pattern of slits", "a single slit", "a double slit"}[count]
	one, two, rivals := f.fitSlits()
	level := f.fitLevel()
	plain, _, found := f.fitCosine(level)
	fringed := two.p != nil && (one.p == nil || f.hasFringes(one, two))
	faint := fringed && one.p != nil && f.areFringesInDoubt(one, two, level)
	fit := one
	switch {
	case one.p != nil && (!fringed || faint) && f.isTooCoarse(one) && !f.couldBeNoise(one, level):
		v := refuse(what, "its peak, on line %d, spans too few steps to show its width; scan the centre in finer steps",
			slices.MaxFunc(f.points, byHeight).line)
		v.asks = true
		return v
	case faint && count == 0:
		return verdict{solution: one, err: errWhichSlits, asks: true}
	case faint && count == 1:
	case fringed && count == 1 && math.Abs(two.p[slitVisibility]) > .3 &&
		math.Abs(two.p[slitFringes]*two.p[slitEnvelope]) > 1.5 && f.misfit(two) < f.misfit(one)/2:
		return refuse(what, "it has fringes, as from two slits; use --slits 2")
	case fringed && count != 1:
		fit = two
	case count == 2 && one.p != nil && !f.couldBeNoise(one, level):
		return refuse(what, "no fringes stand out under its peak; use --slits 1")
	}
	bump := f.fitBump()
	switch {
	case !found || fit.p == nil || f.couldBeNoise(fit, level) || bump.p[3] < 0 && f.lead(bump, fit) > fairLead:
		return refuse(what, "it has no bright centre")
	case len(fit.p) > slitFringes && (f.lead(fit, plain) < clearLead || math.Abs(fit.p[slitCentre]) > .6) &&
		f.misfit(plain) < grossMisfit:
		return refuse(what, "its fringes are equally bright throughout, so no envelope can be fitted; use ebes fit mzi")
	case !isLit(fit.p):
		return refuse(what, "its fringes swing about a steady level, as an interferometer's do; use ebes fit mzi")
	case fit.covariance == nil ||
		f.scale(fit)*fit.covariance.At(slitEnvelope, slitEnvelope) > square(fit.p[slitEnvelope]/2):
		return refuse(what, "the data do not fix its centre and width")
	}
	if faint && count == 2 {
		f.note(result.Warning + "One slit describes this scan nearly as well, so the figures of two are in doubt.")
	}
	return f.physical(what, verdict{solution: fit, limits: f.slitLimits(fit.p), rivals: rivals})
}

// review holds a verdict against its residuals. If those show a pattern, it looks for an end of
// the scan without which the rest is described.
func (f *fitter) review(what string, judge func(*fitter) verdict) verdict {
	v, share := judge(f), 1.0
	if v.err == nil {
		share = f.misfit(v.solution)
		if share < doubtfulMisfit {
			return v
		}
	}
	if v.asks {
		return v
	}
	advice := f.trimAdvice(judge, share)
	switch {
	case v.err != nil:
		v.err = fmt.Errorf("%w%s", v.err, advice)
	case share > grossMisfit || advice != "" && share > 2*doubtfulMisfit:
		return refuse(what, "the best fit leaves %.0f%% of its variation unexplained%s", 100*share, advice)
	default:
		f.note(result.Warning+"The fit leaves %.0f%% of the scan's variation as a pattern in the residuals%s.",
			100*share, advice)
	}
	return v
}

// trimAdvice names the least cut that leaves a good fit, unless a deeper one is much better.
func (f *fitter) trimAdvice(judge func(*fitter) verdict, share float64) (advice string) {
	bar := min(share/4, doubtfulMisfit/2)
	stride := 1 + len(f.points)/1000 // a thinned scan serves, and bounds the time
	for cut := .075; cut < .4 && bar > 0; cut += .075 {
		for _, side := range []float64{1, -1} {
			edge, _ := strconv.ParseFloat(strconv.FormatFloat(f.middle+side*f.span*(.5-cut), 'g',
				3+int(math.Log10(1+math.Abs(f.middle)/f.span)), 64), 64)
			part := f.with(nil)
			for i := 0; i < len(f.points); i += stride {
				if side*(f.points[i].x-edge) <= 0 {
					part.points = append(part.points, f.points[i])
				}
			}
			if len(slices.Compact(part.xs())) < 12 {
				continue
			}
			trimmed := newFitter(f.ctx, part)
			v := judge(trimmed)
			if v.err != nil || v.weak || v.short {
				continue
			}
			if left := trimmed.misfit(v.solution); left < bar {
				advice = fmt.Sprintf("; the misfit is at one end, and with %s %g the rest fits",
					map[float64]string{1: "--to", -1: "--from"}[side], edge)
				bar = left*.7 - .002
			}
		}
	}
	return advice
}
