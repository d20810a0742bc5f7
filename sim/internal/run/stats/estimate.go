// Package stats turns counts into values with errors. Simulated and measured data share it.
package stats

import (
	"math"

	"ebes/sim/internal/result"
)

// Estimate is a value and its standard error; NaN where undefined.
type Estimate struct{ Value, Error float64 }

// Unknown is the estimate from no data.
var Unknown = Estimate{math.NaN(), math.NaN()}

// Exact is a number with no error to speak of.
func Exact(value float64) Estimate { return Estimate{value, math.NaN()} }

// Figure returns the estimate as a summary figure.
func (e Estimate) Figure(label, unit string) result.Figure {
	return result.Figure{Value: result.Number(e.Value), Error: result.Number(e.Error), Label: label, Unit: unit}
}

// At returns a series' estimate at one point.
func At(s *result.Series, point int) Estimate { return Estimate{s.Value[point], s.Error[point]} }

// Rate returns count/trials with the binomial error. Where that would be 0, at no count or
// all, it is 1/(trials + 1), the Wilson bound.
func Rate(count, trials float64) Estimate {
	if trials <= 0 {
		return Unknown
	}
	p := count / trials
	if p <= 0 || p >= 1 {
		return Estimate{p, 1 / (trials + 1)}
	}
	return Estimate{p, math.Sqrt(p * (1 - p) / trials)}
}

// Mean returns the mean E of ±1 values of which plus are +1, with error √((1 − E²)/trials).
// With plus the number of equal outcomes, it is the correlation of two stations.
func Mean(plus, trials float64) Estimate {
	rate := Rate(plus, trials)
	return Estimate{2*rate.Value - 1, 2 * rate.Error}
}

// CHSH returns S: of the four sums of the correlations with one sign flipped, the largest in
// absolute value.
func CHSH(correlations [4]Estimate) Estimate {
	var sum, variance, s float64
	for _, e := range correlations {
		sum += e.Value
		variance += e.Error * e.Error
	}
	for _, e := range correlations {
		s = max(s, math.Abs(sum-2*e.Value))
	}
	return Estimate{s, math.Sqrt(variance)}
}

// CHSHGuides are the bounds on S.
var CHSHGuides = []result.Guide{{Label: "Bell's bound", Value: 2}, {Label: "quantum, 2√2", Value: 2 * math.Sqrt2}}

// fewestBatches is the least from which a scatter is quoted.
const fewestBatches = 4

// Evaluate fills in a counted series' values and errors.
func Evaluate(s *result.Series) {
	if !s.Counted() {
		return
	}
	for i := range s.Count {
		count, trials := float64(s.Count[i]), float64(s.Trials[i])
		e := Rate(count, trials)
		switch {
		case s.Kind == result.Mean:
			e = Mean(count, trials)
		case s.Kind == result.Sampled: // a Markov chain's steps are not independent
			e.Error = math.NaN()
		case s.Batches != nil:
			e.Error = batchError(s.Batches[i], trials)
		}
		s.Value[i], s.Error[i] = e.Value, e.Error
	}
}

// batchError scales the variance of a batch's count up to the whole run.
func batchError(b result.Batches, trials float64) float64 {
	if b.Number < fewestBatches {
		return math.NaN()
	}
	n := float64(b.Number)
	variance := max(0, b.Squares-b.Sum*b.Sum/n) / (n - 1)
	return max(math.Sqrt(variance/(float64(b.Trials)*trials)), 1/(trials+1))
}
