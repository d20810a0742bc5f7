package catalogue

import (
	"slices"

	"ebes/sim/internal/bench/wiring"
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

// Setting declares the one value that a kind of unit has, if it has one.
func Setting(kind wiring.Kind) (param.Param, bool) {
	switch kind {
	case wiring.Source:
		return param.Angle("polarization", 0, "Direction of polarization; 0 is horizontal."), true
	case wiring.Splitter:
		return param.Fraction("transmission", .5, "Share that goes straight through."), true
	case wiring.Absorber:
		return param.Fraction("transmission", .5, "Chance that a particle passes."), true
	case wiring.Delay:
		return param.Turns("turns", 0, "How far the particle's clock is moved."), true
	case wiring.HalfWave, wiring.QuarterWave, wiring.Polarizer:
		return param.Angle("angle", 0, "Direction of the axis; 0 is horizontal."), true
	case wiring.Switch:
		return param.Fraction("probability", .5, "Chance of path 0."), true
	}
	return param.Param{}, false
}

func transmission(t float64) param.Param {
	return param.Fraction("transmission", t, "Share T that a splitter lets straight through.")
}

func removal(help string) param.Param { return param.Fraction("removal", .5, help) }

// sweptParams lists the parameters of a swept network in the order they are shown.
func sweptParams(events float64, sweep []param.Param, own ...param.Param) []param.Param {
	return slices.Concat([]param.Param{param.Gamma(.98), param.Events(events, "Particles sent at each point.")}, own, sweep, []param.Param{param.Seed()})
}
