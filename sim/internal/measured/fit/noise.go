package fit

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
)

// noise is how a reading's variance is known.
type noise int

const (
	poisson noise = iota // it is the expected count
	given                // by the file
	// For readings that are no counts, only the variance's shape is assumed. Its size comes from
	// the scatter about the fit.
	even
	proportional // to the signal, as for counts that were scaled
)

func (n noise) known() bool { return n == poisson || n == given }

func (s *scan) chooseNoise(r *sheet.Reader, c columns) error {
	counts, rootErrors := true, true
	for _, p := range s.points {
		for b := range s.beams {
			n := p.y[b] * p.exposure
			// A rate was rounded after it was divided by its time.
			counts = counts && n >= 0 && (math.Abs(math.Remainder(n, 1)) < 1e-6*max(1, n/1e6) || s.label != "counts")
			rootErrors = rootErrors &&
				math.Abs(p.err[b]*p.exposure-math.Sqrt(max(n, 0))) <= .5+.02*math.Sqrt(max(n, 0))+max(0, 1-n)
		}
	}
	switch {
	case c.errors != nil && counts && rootErrors:
		s.note("The errors in %s are the square roots of the counts. Weighting by those would bias low counts, "+
			"so the fit uses the Poisson likelihood.", r.List(c.errors))
	case c.errors != nil:
		return s.useErrors(r.List(c.errors))
	case counts:
		s.note("The fit uses the Poisson likelihood of the counts.")
	default:
		s.noise, s.label = even, "reading"
		s.note("The readings have fractions or fall below 0, so they are no Poisson counts. " +
			"Their errors come from their scatter about the fit; --errors names a column of them instead.")
	}
	return nil
}

// useErrors takes the errors that some columns give. One of 0 would outweigh all the others.
func (s *scan) useErrors(columns string) error {
	var zeros int
	var signal, variance float64
	least := math.Inf(1)
	for _, p := range s.points {
		for b, err := range p.err[:len(s.beams)] {
			if err > 1e-100 {
				least = min(least, err)
			} else {
				zeros++
			}
			signal, variance = signal+p.y[b], variance+err*err*p.exposure
		}
	}
	if variance == 0 {
		return fmt.Errorf("the errors in %s are all 0; --errors none takes them from the data instead", columns)
	}
	if perUnit := signal / variance; zeros > 0 && s.areScaledCounts(perUnit, least) {
		s.label = "reading"
		for i := range s.points {
			s.points[i].exposure *= perUnit
		}
		s.note("The errors in %s are those of counts that were divided by %.3g, and some are 0. "+
			"So the fit uses the Poisson likelihood of those counts.", columns, perUnit)
		return nil
	}
	s.noise = given
	s.note("The errors are those of %s; --errors none takes them from the data instead.", columns)
	if zeros > 0 {
		s.note(result.Warning+"Errors of 0, as rounding leaves them, are taken to be the least of the others, %g. "+
			"That is %d of them.", least, zeros)
	}
	for i := range s.points {
		p := &s.points[i]
		p.err = [2]float64{max(p.err[0], least), max(p.err[1], least)}
	}
	return nil
}

// areScaledCounts reports whether each error is √count, in the readings' unit, but for rounding.
func (s *scan) areScaledCounts(perUnit, leastError float64) bool {
	return perUnit > 0 && !slices.ContainsFunc(s.points, func(p point) bool {
		for b := range s.beams {
			if !(math.Abs(p.err[b]-math.Sqrt(p.y[b]/perUnit/p.exposure)) <= .03*p.err[b]+leastError/10) {
				return true
			}
		}
		return false
	})
}

// positive keeps an expected count just above 0, smoothly, so that a fit can pass near it.
func (f *fitter) positive(mean float64) float64 {
	return max((mean+math.Sqrt(mean*mean+1e-5*f.unit*f.unit))/2, 1e-12*f.unit)
}

// variance is that of one reading with some expected value, up to the dispersion.
func (f *fitter) variance(p *point, beam int, mean float64) float64 {
	switch f.noise {
	case given:
		return p.err[beam] * p.err[beam]
	case even:
		return 1 / p.exposure
	}
	return f.positive(mean) / p.exposure
}

// surprise is −2 ln(likelihood) of one reading, counted from that of a perfect fit.
func (f *fitter) surprise(p *point, beam int, mean float64) float64 {
	y := p.y[beam]
	if f.noise == given || f.noise == even {
		return square(y-mean) / f.variance(p, beam, mean)
	}
	mean = f.positive(mean)
	if y == 0 {
		return 2 * p.exposure * mean
	}
	return 2 * p.exposure * (mean - y + y*math.Log(y/mean))
}

// settleNoise picks the likelier shape of the variance for readings that are no counts, and
// returns the fit under it.
func (f *fitter) settleNoise(fit solution) solution {
	if f.noise != even || f.lift != 0 || slices.ContainsFunc(f.points, func(p point) bool { return min(p.y[0], p.y[1]) < 0 }) {
		return fit
	}
	unlikeliness := func(fit solution) (sum float64) {
		f.each(fit.shape, fit.p, func(p *point, beam int, mean float64) {
			sum += math.Log(fit.dispersion * f.variance(p, beam, mean))
		})
		return sum
	}
	asEven := unlikeliness(fit)
	f.noise = proportional
	if refit := f.solve(fit.shape, fit.p, fit.held...); refit.covariance != nil && unlikeliness(refit) < asEven {
		return refit
	}
	f.noise = even
	return fit
}

// beatsScatter reports whether a lead stands out from the scatter of the points that it rests on, which
// have the more weight. Noise of an unknown kind may be far larger there than elsewhere.
func (f *fitter) beatsScatter(winner, loser solution, lead float64, weightAt func(beam int, t float64) float64) bool {
	if f.noise.known() && !winner.overdispersed() && !winner.underdispersed() {
		return true
	}
	var scatter, weights, squares float64
	for beam := range f.beams {
		for i, t := range f.t {
			weight := weightAt(beam, t)
			scatter += weight * f.surprise(&f.points[i], beam, f.unit*winner.shape(winner.p, beam, t))
			weights += weight
			squares += weight * weight
		}
	}
	points := weights * weights / squares // in effect
	freedom := max(points-float64(len(winner.p)), 1)
	// With a scatter from ν degrees of freedom, the likelihood ratio is ν·ln(1 + gain/residual squares).
	return freedom*math.Log1p((loser.cost-winner.cost)/(points*scatter/weights)) > lead
}

// errorScale returns what the variances must be multiplied by, and notes why if that is news.
func (f *fitter) errorScale(fit solution) float64 {
	if !f.noise.known() {
		return fit.dispersion
	}
	if !fit.overdispersed() && !fit.underdispersed() {
		return 1
	}
	expected := "counting noise"
	if f.noise == given {
		expected = "their errors"
	}
	f.note("The data scatter %.2g times as much as %s would have them, "+
		"so the errors come from the scatter about the fit.", math.Sqrt(fit.dispersion), expected)
	return fit.dispersion
}

func square(x float64) float64 { return x * x }
