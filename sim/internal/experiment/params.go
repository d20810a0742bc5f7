package experiment

import (
	"math"

	"ebes/sim/internal/engine"
	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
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

// finePoints is enough for a smooth theory curve on the widest terminal or a page.
const finePoints = 241

// SweptAxis returns the axis that from, to and points describe.
func SweptAxis(s engine.Settings, name, unit string, period float64) result.Axis {
	return evenAxis(name, unit, s.Number("from"), s.Number("to"), s.Int("points"), period)
}

func evenAxis(name, unit string, from, to float64, points int, period float64) result.Axis {
	axis := result.Axis{Name: name, Unit: unit, Values: Spread(from, to, points), Period: period}
	if points > 1 && points < finePoints/2 {
		axis.Fine = Spread(from, to, finePoints)
	}
	return axis
}

// Spread returns evenly spaced numbers with exact ends. One point means from.
func Spread(from, to float64, points int) result.Numbers {
	values := make(result.Numbers, points)
	for i := range values {
		values[i] = from + (to-from)*float64(i)/float64(max(1, points-1))
	}
	if points > 1 {
		values[points-1] = to
	}
	return values
}

// tabulate returns f at each x, and nil for no x.
func tabulate(xs []float64, f func(x float64) float64) result.Numbers {
	var values result.Numbers
	for _, x := range xs {
		y := f(x)
		if y == 0 {
			y = 0 // never −0
		}
		values = append(values, y)
	}
	return values
}

// predicted returns an empty series with its theory.
func predicted(name string, kind result.Kind, axis result.Axis, theory func(x float64) float64) result.Series {
	s := result.NewSeries(name, kind, len(axis.Values))
	s.Theory, s.FineTheory = tabulate(axis.Values, theory), tabulate(axis.Fine, theory)
	return s
}
