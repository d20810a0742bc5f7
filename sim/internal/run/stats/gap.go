package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
)

// Cause is a known way in which the model departs from theory.
type Cause struct {
	Text string
	Size float64 // the gap it should give, roughly
	// Scatter is for a cause that adds noise instead: how much, in units of counting noise.
	Scatter float64
}

const (
	falseAlarms = 1e-3
	// leeway is how far a gap may exceed the rough sizes of its causes.
	leeway = 10
	// batchesToJudge keeps the error of a batch error below 13%.
	batchesToJudge = 30
	// Agreement means something once the noise is this share of the theory's size.
	tellingNoise = .1
)

// Judge compares a series with its theory and, if the gap is more than noise, names the
// largest cause. Points that reuse the same events are not independent, so only the worst
// of them is tested. It returns nil if nothing can be compared.
func Judge(s *result.Series, independent bool, causes []Cause) *result.Gap {
	var n, squares, chi2, worst, precision, variance float64
	for i, value := range s.Value {
		gap, sigma := value-s.Theory[i], noise(s, i)
		if math.IsNaN(gap) || !(sigma > 0) {
			continue
		}
		n++
		squares += gap * gap
		chi2 += gap * gap / (sigma * sigma)
		worst = max(worst, math.Abs(gap)/sigma)
		precision, variance = precision+1/(sigma*sigma), variance+sigma*sigma
	}
	if n == 0 {
		return nil
	}
	g := &result.Gap{RMS: math.Sqrt(squares / n), Ratio: math.Sqrt(chi2 / n)}
	g.Real = 2*n*distuv.UnitNormal.Survival(worst) < falseAlarms/2 ||
		independent && distuv.ChiSquared{K: n}.Survival(chi2) < falseAlarms/2
	if !g.Real {
		g.Early = 2*n < float64(len(s.Value)) || math.Sqrt(variance/n) > tellingNoise*size(s)
		return g
	}
	typicalNoise := math.Sqrt(n / precision)
	var largest, total float64
	for _, cause := range causes {
		size := cause.Size + cause.Scatter*typicalNoise
		total += size
		if size > largest {
			largest, g.Cause = size, cause.Text
		}
	}
	switch {
	case g.Ratio*typicalNoise > leeway*total+4*typicalNoise:
		g.Cause = result.Unexplained
	case g.Cause == "":
		g.Cause = result.Chance
	}
	return g
}

// size is the scale on which a series could differ from its theory: the range of a mean, or
// else the theory's root mean square. Its floor is for a counter that should stay dark.
func size(s *result.Series) float64 {
	if s.Kind == result.Mean {
		return 1
	}
	squares := .01
	for _, y := range s.Theory {
		if !math.IsNaN(y) {
			squares += y * y
		}
	}
	return math.Sqrt(squares / float64(len(s.Theory)))
}

// noise is a point's counting noise. For a count it is the larger of what theory and the
// data imply, so that neither a dark port nor a lucky zero looks infinitely precise.
func noise(s *result.Series, i int) float64 {
	trials := float64(s.Trials[i])
	switch {
	case s.Batches != nil && s.Batches[i].Number < batchesToJudge:
		return math.NaN()
	case s.Batches != nil, s.Kind == result.Derived:
		return s.Error[i]
	case s.Kind == result.Mean:
		return max(s.Error[i], Mean((s.Theory[i]+1)/2*trials, trials).Error)
	}
	return max(s.Error[i], Rate(s.Theory[i]*trials, trials).Error)
}
