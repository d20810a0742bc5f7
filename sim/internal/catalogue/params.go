package catalogue

import (
	"math"
	"slices"

	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/param"
)

const (
	mostEvents = 1e12
	mostPoints = 10001
)

// Events declares the number of events.
func Events(n float64, help string) param.Param {
	return param.Param{Name: "events", Help: help, Default: param.Number(n), Min: 1, Max: mostEvents, Whole: true}
}

// Gamma declares the devices' memory.
func Gamma(gamma float64) param.Param {
	return param.Param{
		Name: "gamma", Default: param.Number(gamma), Max: 1, BelowMax: true,
		Help: "Memory γ. A device recalls about 1/(1−γ) arrivals.",
	}
}

// Seed declares the seed. Its limit keeps it exact in any JSON reader.
func Seed() param.Param {
	return param.Param{
		Name: "seed", Help: "Picks the random numbers. The same seed gives the same counts.",
		Default: param.Number(1), Max: 1e15, Whole: true, Step: 1,
	}
}

// Points declares the number of points on the x axis.
func Points(n float64, help string) param.Param {
	return param.Param{Name: "points", Help: help, Default: param.Number(n), Min: 1, Max: mostPoints, Whole: true, Step: max(1, 2*math.Round(n/20))}
}

// Fraction declares a probability.
func Fraction(name string, value float64, help string) param.Param {
	return param.Param{Name: name, Help: help, Default: param.Number(value), Max: 1, Step: .02}
}

// Angle declares an angle in degrees.
func Angle(name string, value float64, help string) param.Param {
	return param.Param{Name: name, Unit: "deg", Help: help, Default: param.Number(value), Min: -360, Max: 360, Step: 2.5}
}

// Turns declares a delay.
func Turns(name string, value float64, help string) param.Param {
	return param.Param{Name: name, Unit: "turns", Help: help, Default: param.Number(value), Min: -1000, Max: 1000, Step: .05}
}

func length(name string, value, lowest, step float64, help string) param.Param {
	return param.Param{Name: name, Unit: "wavelengths", Help: help, Default: param.Number(value), Min: lowest, Max: 1e8, Step: step}
}

func choice(name, help string, words ...string) param.Param {
	return param.Param{Name: name, Help: help, Default: param.Word(words[0]), Words: words}
}

// Sweep declares from, to and points for a quantity, which lends them its unit and range.
func Sweep(quantity param.Param, from, to, points float64) []param.Param {
	first, last := quantity, quantity
	first.Name, first.Default, first.Help = "from", param.Number(from), "First "+quantity.Name+" of the sweep."
	last.Name, last.Default, last.Help = "to", param.Number(to), "Last "+quantity.Name+" of the sweep."
	return []param.Param{first, last, Points(points, "Points in the sweep, ends included.")}
}

func delaySweep(points float64) []param.Param { return Sweep(Turns("delay", 0, ""), 0, 2, points) }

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
		return Angle("polarization", 0, "Direction of polarization; 0 is horizontal."), true
	case wiring.Splitter:
		return Fraction("transmission", .5, "Share that goes straight through."), true
	case wiring.Absorber:
		return Fraction("transmission", .5, "Chance that a particle passes."), true
	case wiring.Delay:
		return Turns("turns", 0, "How far the particle's clock is moved."), true
	case wiring.HalfWave, wiring.QuarterWave, wiring.Polarizer:
		return Angle("angle", 0, "Direction of the axis; 0 is horizontal."), true
	case wiring.Switch:
		return Fraction("probability", .5, "Chance of path 0."), true
	}
	return param.Param{}, false
}

func transmission(t float64) param.Param {
	return Fraction("transmission", t, "Share T that a splitter lets straight through.")
}

func removal(help string) param.Param { return Fraction("removal", .5, help) }

// sweptParams lists the parameters of a swept network in the order they are shown.
func sweptParams(events float64, sweep []param.Param, own ...param.Param) []param.Param {
	return slices.Concat([]param.Param{Gamma(.98), Events(events, "Particles sent at each point.")}, own, sweep, []param.Param{Seed()})
}
