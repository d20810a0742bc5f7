package fit

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"ebes/sim/internal/stats"
)

// fringes is the fit of mean·(1 + visibility·cos(2πx/period + phase)) to each beam, with one
// period for all.
type fringes struct {
	period stats.Estimate
	beams  []fringe
}

type fringe struct{ mean, visibility, phase stats.Estimate } // phase in radians

// turns returns how far beam b's fringe is from its maximum at x.
func (f fringes) turns(b int, x float64) float64 {
	return x/f.period.Value + f.beams[b].phase.Value/(2*math.Pi)
}

func (f fringes) at(b int, x float64) float64 {
	return f.beams[b].mean.Value * (1 + f.beams[b].visibility.Value*math.Cos(2*math.Pi*f.turns(b, x)))
}

// poissonVariance is a count's variance, taken as 1 for a count of 0.
func poissonVariance(count float64) float64 { return max(count, 1) }

var errNoFringe = errors.New("no fringe can be fitted: the counts need to vary over at least a good part of a period")

// fitFringes needs no starting guess. At a fixed frequency the fit is linear, so it scans all
// frequencies that the spacing of x can show and then narrows in on the best.
func fitFringes(x []float64, counts [][]float64) (fringes, error) {
	distinct := slices.Compact(slices.Sorted(slices.Values(x)))
	if len(distinct) < 5 {
		return fringes{}, errors.New("a fit needs at least 5 different x values")
	}
	// In t, which runs from −½ to ½, a frequency is the number of fringes in the scan.
	low, span := distinct[0], distinct[len(distinct)-1]-distinct[0]
	t := make([]float64, len(x))
	for i := range t {
		t[i] = (x[i]-low)/span - .5
	}
	misfit := func(frequency float64) (chi2 float64) {
		for _, y := range counts {
			_, c := fitAt(frequency, t, y)
			chi2 += c
		}
		return chi2
	}
	const step = .1
	best, least := 0.0, math.Inf(1)
	for frequency := 2 * step; frequency < min(float64(len(distinct)-1)/2, 500); frequency += step {
		if chi2 := misfit(frequency); chi2 < least {
			best, least = frequency, chi2
		}
	}
	for reach := step / 2; reach > 1e-10 && best > 0; reach /= 2 {
		for _, frequency := range []float64{best - reach, best + reach} {
			if chi2 := misfit(frequency); chi2 < least {
				best, least = frequency, chi2
			}
		}
	}
	return describeFit(best, t, counts, span, low+span/2)
}

// fitAt fits a + b·cos 2πft + c·sin 2πft by weighted least squares.
func fitAt(frequency float64, t, y []float64) (abc [3]float64, chi2 float64) {
	var normal [9]float64
	var moments [3]float64
	for i := range t {
		sin, cos := math.Sincos(2 * math.Pi * frequency * t[i])
		basis, weight := [3]float64{1, cos, sin}, 1/poissonVariance(y[i])
		for j, b := range basis {
			moments[j] += weight * b * y[i]
			floats.AddScaled(normal[3*j:3*j+3], weight*b, basis[:])
		}
		chi2 += weight * y[i] * y[i]
	}
	var solver mat.Cholesky
	if !solver.Factorize(mat.NewSymDense(3, normal[:])) || solver.SolveVecTo(mat.NewVecDense(3, abc[:]), mat.NewVecDense(3, moments[:])) != nil {
		return abc, math.Inf(1)
	}
	return abc, chi2 - floats.Dot(abc[:], moments[:])
}

// describeFit finds the errors from the curvature of χ² in all parameters at once: the
// frequency, then each beam's mean, visibility and phase at the centre of the scan.
func describeFit(frequency float64, t []float64, counts [][]float64, span, centre float64) (fringes, error) {
	n := 1 + 3*len(counts)
	curvature := mat.NewSymDense(n, nil)
	fit := fringes{beams: make([]fringe, len(counts))}
	for b, y := range counts {
		abc, _ := fitAt(frequency, t, y)
		mean, visibility, phase := abc[0], math.Hypot(abc[1], abc[2])/abc[0], math.Atan2(-abc[2], abc[1])
		if !(mean > 0 && visibility > 1e-9) {
			return fit, errNoFringe
		}
		fit.beams[b] = fringe{stats.Exact(mean), stats.Exact(visibility), stats.Exact(phase)}
		for i := range t {
			sin, cos := math.Sincos(2*math.Pi*frequency*t[i] + phase)
			slopes := make([]float64, n)
			slopes[0] = -mean * visibility * sin * 2 * math.Pi * t[i]
			// The mean is varied in proportion, which keeps the matrix well scaled.
			copy(slopes[1+3*b:], []float64{mean * (1 + visibility*cos), mean * cos, -mean * visibility * sin})
			curvature.SymRankOne(curvature, 1/poissonVariance(y[i]), mat.NewVecDense(n, slopes))
		}
	}
	var solver mat.Cholesky
	var covariance mat.SymDense
	if !solver.Factorize(curvature) || solver.InverseTo(&covariance) != nil {
		return fit, errNoFringe
	}
	sigma := func(i int) float64 { return math.Sqrt(covariance.At(i, i)) }
	fit.period = stats.Estimate{Value: span / frequency, Error: span * sigma(0) / (frequency * frequency)}
	lever := 2 * math.Pi * centre / span // moves the phase from the centre to x = 0
	for b := range fit.beams {
		beam, k := &fit.beams[b], 1+3*b
		beam.mean.Error, beam.visibility.Error = beam.mean.Value*sigma(k), sigma(k+1)
		beam.phase.Value = math.Remainder(beam.phase.Value-lever*frequency, 2*math.Pi)
		beam.phase.Error = math.Sqrt(covariance.At(k+2, k+2) - 2*lever*covariance.At(0, k+2) + lever*lever*covariance.At(0, 0))
	}
	return fit, nil
}
