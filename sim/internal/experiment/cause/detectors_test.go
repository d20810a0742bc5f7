package cause

import (
	"math"
	"testing"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
)

// A memory of random hands has |x|² = (1 − γ)/(1 + γ) on average, and one of equal hands has 1.
func TestAShortMemoryLightsOnlyTheDarkFringes(t *testing.T) {
	const gamma = .5
	settings := param.Values{"gamma": param.Number(gamma), "kappa": param.Number(1), "events": param.Number(1e9)}
	shifts := map[string][]float64{}
	for _, c := range Young(settings, []float64{0, 1}, 1e9) {
		shifts[c.Name] = c.Shift
	}
	for name, want := range map[string][2]float64{
		result.FiniteGamma: {(1 - gamma) / (1 + gamma), 0}, result.Forgetting: {}, result.StillLearning: {},
	} {
		if got := shifts[name]; math.Hypot(got[0]-want[0], got[1]-want[1]) > 1e-8 { // learning is of the order 1/events
			t.Errorf("%s shifts by %v, want %v", name, got, want)
		}
	}
}
