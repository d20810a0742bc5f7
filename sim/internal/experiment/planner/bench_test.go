package planner

import (
	"math"
	"testing"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/result"
)

func TestSharpPeaksAreNotGivenAVisibility(t *testing.T) {
	axis := result.Axis{Name: "delay", Values: []float64{0, .25, .5, .75}, Period: 1}
	for label, rates := range map[string][]float64{"B visibility": {1, .5, 0, .5}, "B amplitude over mean": {1, 0, 0, 0}} {
		series := result.Series{Name: "B", Value: rates, Theory: rates, Error: make([]float64, len(rates))}
		if got := measure(bench.Figure{At: math.NaN()}, &series, axis); got.Label != label {
			t.Errorf("%v gives %+v", rates, got)
		}
	}
}
