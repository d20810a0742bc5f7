package planner

import (
	"math"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/run/stats"
)

// group gathers what the series of one case, in one configuration, add to the error of a derived series.
// Two of its families, or a family and a tap, may go together in any way, so their errors are added in full.
type group struct {
	clicks         [2]family // of each photon of a pair
	kept, together family
	correlations   float64 // their variance; each has pairs of its own
	taps           float64
}

// family is series that share their trials out among them, so that their counts are multinomial. With slopes g,
// the variance is (Σg²p − (Σgp)²)/n.
type family struct{ squares, plain, trials float64 }

// add takes a series, and how far one error of it shifts the derived one.
func (g *group) add(counted bench.Counted, shift float64, e stats.Estimate, trials float64) {
	switch counted.Of {
	case wiring.Clicks:
		g.clicks[counted.Side].add(shift, e, trials)
	case wiring.Kept:
		g.kept.add(shift, e, trials)
	case wiring.Together:
		g.together.add(shift, e, trials)
	case wiring.Product:
		g.correlations += shift * shift
	}
}

func (f *family) add(shift float64, e stats.Estimate, trials float64) {
	f.squares += shift * shift / (e.Error * e.Error) * e.Value
	f.plain += shift / e.Error * e.Value
	f.trials = trials
	if e.Value == 0 || e.Value == 1 { // its error is a bound, which the formula would lose
		f.squares += shift * shift * trials
	}
}

func (g *group) deviation() float64 {
	deviation := math.Sqrt(g.correlations) + g.taps
	for _, f := range []family{g.clicks[0], g.clicks[1], g.kept, g.together} {
		deviation += math.Sqrt(max(0, f.squares-f.plain*f.plain) / max(1, f.trials))
	}
	return deviation
}
