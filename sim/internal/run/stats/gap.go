package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
)

const (
	falseAlarms = 1e-3
	// batchesToJudge keeps the error of a batch error below 13%.
	batchesToJudge = 30
	// Agreement means something once the noise is this share of the theory's size.
	tellingNoise = .1
)

// Evidence is what a verdict rests on, besides the series.
type Evidence struct {
	Independent bool           // the points have events of their own; otherwise only the worst is tested
	Freedom     int            // of errors that come from batches, and else 0
	Causes      func() []Cause // called only for a real gap
	OnlyCause   string         // if set, it stands in their place
	Settings    param.Values   // that the remedies change
	Settled     bool           // the learning has ended within the early share
	// Late is the series' values without the early share of the run, or nil.
	Late       []float64
	EarlyShare float64
}

// normal returns the number of standard deviations that is as unlikely as t errors.
func (e Evidence) normal(t float64) float64 {
	if e.Freedom == 0 {
		return math.Abs(t)
	}
	tail := distuv.StudentsT{Sigma: 1, Nu: float64(e.Freedom)}.Survival(math.Abs(t))
	return -distuv.UnitNormal.Quantile(max(tail, 1e-300))
}

// Judge compares a series with its theory and, if the gap is more than noise, names its
// cause. It returns nil if nothing can be compared.
func Judge(s *result.Series, e Evidence) *result.Gap {
	var n, squares, ratios, deviates, worst, variance float64
	for i, value := range s.Value {
		gap, sigma := value-s.Theory[i], noise(s, i)
		if math.IsNaN(gap) || !(sigma > 0) {
			continue
		}
		z := e.normal(gap / sigma)
		n++
		squares, ratios = squares+gap*gap, ratios+gap*gap/(sigma*sigma)
		deviates, worst = deviates+z*z, max(worst, z)
		variance += sigma * sigma
	}
	if n == 0 {
		return nil
	}
	g := &result.Gap{RMS: math.Sqrt(squares / n), Ratio: math.Sqrt(ratios / n)}
	g.Real = 2*n*distuv.UnitNormal.Survival(worst) < falseAlarms/2 ||
		e.Independent && distuv.ChiSquared{K: n}.Survival(deviates) < falseAlarms/2
	if !g.Real {
		g.Early = 2*n < float64(len(s.Value)) || math.Sqrt(variance/n) > tellingNoise*size(s)
		return g
	}
	if e.OnlyCause != "" {
		g.Cause = e.OnlyCause
	} else {
		e.explain(s, g)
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
