package theory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/apparatus/wiring"
)

// Network returns how often a particle reaches each unit of a wiring by quantum theory, which
// outside a loop is a probability. With removed, the target of its delayed choice is absent.
func Network(w wiring.Wiring, removed bool) []float64 { return ByUnit(w, Inputs(w, removed)) }

// Predict returns the theory of every series that a wiring can have. The share of pairs kept has none.
func Predict(w wiring.Wiring) func(wiring.Measure) float64 {
	if w.SendsPairs() {
		return Quantum.Of(w).Value
	}
	reached := [2][]float64{wiring.Closed: Network(w, false)}
	if w.Choice != nil {
		reached[wiring.Open] = Network(w, true)
	}
	return func(m wiring.Measure) float64 { return reached[m.Configuration][m.Unit] }
}

// Inputs is Network for each input: that of unit i and port p is at 2i + p.
func Inputs(w wiring.Wiring, removed bool) []float64 {
	return averaged(w, func(w wiring.Wiring) []float64 { return newOptics(w, removed).reached(jones{1}) })
}

// averaged mixes the states of the shutters and the frequencies of the source.
func averaged(w wiring.Wiring, reach func(wiring.Wiring) []float64) []float64 {
	inputs := make([]float64, 2*len(w.Units))
	varied := w
	varied.Units = slices.Clone(w.Units)
	frequencies := overFrequencies(w)
	for _, shutters := range overShutters(w) {
		shutters.set(varied.Units)
		for _, frequency := range frequencies {
			frequency.set(varied.Units)
			floats.AddScaled(inputs, shutters.weight*frequency.weight, reach(varied))
		}
	}
	return inputs
}

// ByUnit adds up the two inputs of each unit.
func ByUnit(w wiring.Wiring, inputs []float64) []float64 {
	reached := make([]float64, len(w.Units))
	for i := range reached {
		// Rounding to 15 places turns a dark port's 1e-33 into the 0 it stands for.
		reached[i] = max(0, math.Round((inputs[2*i]+inputs[2*i+1])*1e15)/1e15)
		if w.Units[i].Kind.Counts {
			reached[i] = min(1, reached[i])
		}
	}
	return reached
}
