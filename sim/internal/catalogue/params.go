package catalogue

import (
	"slices"

	"ebes/sim/internal/param"
)

func length(name string, value, lowest, step float64, help string) param.Param {
	return param.Param{Name: name, Unit: "wavelengths", Help: help, Default: param.Number(value), Min: lowest, Max: 1e8, Step: step}
}

func delaySweep(points float64) []param.Param {
	return param.Sweep(param.Turns("delay", 0, ""), 0, 2, points)
}

func numbers(settings map[string]float64) param.Values {
	values := param.Values{}
	for name, x := range settings {
		values[name] = param.Number(x)
	}
	return values
}

func transmission(t float64) param.Param {
	return param.Fraction("transmission", t, "Share T that a splitter lets straight through.")
}

func removal(help string) param.Param { return param.Fraction("removal", .5, help) }

// sweptParams lists the parameters of a swept network in the order they are shown.
func sweptParams(events float64, sweep []param.Param, own ...param.Param) []param.Param {
	return slices.Concat([]param.Param{param.Gamma(.98), param.Events(events, "Particles sent at each point.")}, own, sweep, []param.Param{param.Seed()})
}
