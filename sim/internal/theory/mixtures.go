package theory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/apparatus/wiring"
)

// ingredient is one wave of a mixture: its weight, and how it sets the units.
type ingredient struct {
	weight float64
	set    func([]wiring.Unit)
}

var pure = []ingredient{{1, func([]wiring.Unit) {}}}

// overShutters parts a period into the stretches in which no shutter moves. All open together.
func overShutters(w wiring.Wiring) (mixture []ingredient) {
	shutters, ends := w.Clocked(), []float64{0, 1}
	for _, i := range shutters {
		ends = append(ends, w.Units[i].Transmission)
	}
	slices.Sort(ends)
	ends = slices.Compact(ends)
	for k, end := range ends[1:] {
		mixture = append(mixture, ingredient{end - ends[k], func(units []wiring.Unit) {
			for _, i := range shutters {
				units[i].Transmission = 0
				if w.Units[i].Transmission >= end {
					units[i].Transmission = 1
				}
			}
		}})
	}
	return mixture
}

// overFrequencies averages over a normal spread of frequencies f, in a wiring with no loop.
func overFrequencies(w wiring.Wiring) (mixture []ingredient) {
	delays, sigma := w.All(wiring.Delay), w.Sigma()
	if sigma == 0 || delays == nil {
		return pure
	}
	if len(delays) == 1 {
		// Each probability is A + B·cos(2πδf + φ). The spread damps B, and half a turn flips it.
		i, turns := delays[0], w.Units[delays[0]].Turns
		coherence := math.Exp(-2 * math.Pow(math.Pi*sigma*turns, 2))
		return []ingredient{
			{(1 + coherence) / 2, func(units []wiring.Unit) { units[i].Turns = turns }},
			{(1 - coherence) / 2, func(units []wiring.Unit) { units[i].Turns = turns + .5 }},
		}
	}
	// The trapezoid rule, out to 7σ. Its step puts the first alias 8 widths of the Gaussian's
	// transform beyond the longest path, so both errors are below 1e-11.
	step := 1 / (w.Blur() + 8/(2*math.Pi))
	for k := -math.Ceil(7 / step); k*step < 7+step; k++ {
		mixture = append(mixture, ingredient{step * distuv.UnitNormal.Prob(k*step), func(units []wiring.Unit) {
			for _, i := range delays {
				units[i].Turns = w.Units[i].Turns * (1 + sigma*k*step)
			}
		}})
	}
	return mixture
}
