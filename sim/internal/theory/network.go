package theory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"ebes/sim/internal/bench/wiring"
)

// Network returns how often a particle reaches each unit of a wiring, which outside a loop is a
// probability. With removed, the target of its delayed choice is absent.
func Network(w wiring.Wiring, removed bool) []float64 {
	reached, returns := make([]float64, len(w.Units)), w.Returns()
	varied := w
	varied.Units = slices.Clone(w.Units)
	frequencies := overFrequencies(w)
	for _, shutters := range overShutters(w) {
		shutters.set(varied.Units)
		for _, frequency := range frequencies {
			frequency.set(varied.Units)
			floats.AddScaled(reached, shutters.weight*frequency.weight, solve(varied, removed, returns))
		}
	}
	for i, p := range reached {
		// Rounding to 15 places turns a dark port's 1e-33 into the 0 it stands for.
		if reached[i] = max(0, math.Round(p*1e15)/1e15); w.Units[i].Kind.Counts {
			reached[i] = min(1, reached[i])
		}
	}
	return reached
}

// solve returns the intensity at each unit for one wave. The amplitudes x at the inputs that
// close loops obey x = b + A·x, where b comes from the source and A from going round once.
func solve(w wiring.Wiring, removed bool, returns []wiring.Link) []float64 {
	n := 4 * len(returns) // real unknowns
	x := mat.NewVecDense(max(n, 1), nil)
	if n > 0 {
		system, trial := mat.NewDense(n, n, nil), make([]float64, n)
		_, b := propagate(w, removed, 1, returns, trial)
		for k := range n {
			clear(trial)
			trial[k] = 1
			_, column := propagate(w, removed, 0, returns, trial)
			floats.Sub(trial, column)
			system.SetCol(k, trial)
		}
		var lu mat.LU
		if lu.Factorize(system); lu.Cond() > 1e13 || lu.SolveVecTo(x, false, mat.NewVecDense(n, b)) != nil {
			// A loop holds a wave that cannot get out. None can get in either, so take the least x.
			var svd mat.SVD
			if x.Zero(); svd.Factorize(system, mat.SVDThin) && svd.Values(nil)[0] > 1e-13 {
				svd.SolveVecTo(x, mat.NewVecDense(n, b), svd.Rank(1e-13))
			}
		}
	}
	reached, _ := propagate(w, removed, 1, returns, x.RawVector().Data)
	return reached
}

// propagate takes amplitudes once through the units, from the source and from the inputs that
// close loops. It returns the intensity at each unit, and what comes back to those inputs.
func propagate(w wiring.Wiring, removed bool, source complex128, returns []wiring.Link, x []float64) (reached, back []float64) {
	inputs := make([]ports, len(w.Units))
	reached, back = make([]float64, len(w.Units)), make([]float64, len(x))
	arrive := func(at wiring.Link, a jones) { // a counter's several inputs add as intensities
		inputs[at.Unit][at.Port], reached[at.Unit] = a, reached[at.Unit]+a.intensity()
	}
	arrive(wiring.Link{}, jones{source})
	for k, at := range returns {
		arrive(at, jones{complex(x[4*k], x[4*k+1]), complex(x[4*k+2], x[4*k+3])})
	}
	for i := range w.Units {
		u, out := &w.Units[i], inputs[i]
		if !removed || i != w.Choice.Target {
			out = amplitudeRules[u.Kind](u.Values, inputs[i])
		}
		for exit, link := range u.Links() {
			if a := out[exit]; link.Unit > i {
				arrive(link, a)
			} else if link != wiring.Lost {
				copy(back[4*slices.Index(returns, link):], []float64{real(a[0]), imag(a[0]), real(a[1]), imag(a[1])})
			}
		}
	}
	return reached, back
}
