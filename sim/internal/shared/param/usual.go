package param

import "math"

// The limits of every run.
const (
	MostEvents = 1e12
	MostPoints = 10001
)

// Events declares the number of events.
func Events(n float64, help string) Param {
	return Param{Name: "events", Help: help, Default: Number(n), Min: 1, Max: MostEvents, Whole: true}
}

// Gamma declares the devices' memory.
func Gamma(gamma float64) Param {
	return Param{
		Name: "gamma", Default: Number(gamma), Max: 1, BelowMax: true,
		Help: "Memory γ. A device recalls about 1/(1−γ) arrivals.",
	}
}

// Seed declares the seed. Its limit keeps it exact in any JSON reader.
func Seed() Param {
	return Param{
		Name: "seed", Help: "Picks the random numbers. The same seed gives the same counts.",
		Default: Number(1), Max: 1e15, Whole: true, Step: 1,
	}
}

// Points declares the number of points on the x axis.
func Points(n float64, help string) Param {
	return Param{
		Name:    "points",
		Help:    help,
		Default: Number(n),
		Min:     1,
		Max:     MostPoints,
		Whole:   true,
		Step:    max(1, 2*math.Round(n/20)),
	}
}

// Fraction declares a probability.
func Fraction(name string, value float64, help string) Param {
	return Param{Name: name, Help: help, Default: Number(value), Max: 1, Step: .02}
}

// Angle declares an angle in degrees.
func Angle(name string, value float64, help string) Param {
	return Param{Name: name, Unit: "deg", Help: help, Default: Number(value), Min: -360, Max: 360, Step: 2.5}
}

// Turns declares a delay.
func Turns(name string, value float64, help string) Param {
	return Param{Name: name, Unit: "turns", Help: help, Default: Number(value), Min: -1000, Max: 1000, Step: .05}
}

// Choice declares a word, the first of which is the default.
func Choice(name, help string, words ...string) Param {
	return Param{Name: name, Help: help, Default: Word(words[0]), Words: words}
}

// Sweep declares from, to and points for a quantity, which lends them its unit and range.
func Sweep(quantity Param, from, to, points float64) []Param {
	first, last := quantity, quantity
	first.Name, first.Default, first.Help = "from", Number(from), "First "+quantity.Name+" of the sweep."
	last.Name, last.Default, last.Help = "to", Number(to), "Last "+quantity.Name+" of the sweep."
	return []Param{first, last, Points(points, "Points in the sweep, ends included.")}
}

// Dice declares whether the splitters of a network draw random numbers.
func Dice() Param {
	return Choice("dice", "With off, splitters draw no random number: each adds up its odds, "+
		"and takes port 0 at every whole one.", "on", "off")
}

// Window returns that of a Bell test, which pairs the clicks of two stations.
func Window(help string) Param {
	return Param{Name: "window", Unit: "ns", Help: help, Default: Number(1), Max: 1e9}
}
