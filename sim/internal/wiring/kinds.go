package wiring

import "ebes/sim/internal/param"

// Kind is a type of unit. Its rule for particles is in package unit, and that for amplitudes in
// package theory.
type Kind struct {
	Name            string
	Inputs, Outputs int
	Keys            []param.Param // its values, in the order of Unit.Values
	Caption         string        // a format that writes the first value briefly
	Does            string        // to a particle, if it has no choice; {} stands for the caption

	Learns  bool // from both inputs
	Absorbs bool // some particles
	Counts  bool // every arrival
	Records bool // the way that a particle took, so that in theory it interferes with no other
}

// Kinds lists every kind.
var Kinds []*Kind

// The keys of the kinds. They come before the table, so that Go fills Kinds in its order.
var (
	polarization = param.Angle("polarization", 0, "Direction of polarization; 0 is horizontal.")
	sigma        = param.Fraction("sigma", 0, "Relative spread of the particles' frequency.")
	transmission = param.Fraction("transmission", .5, "Share that goes straight through.")
	vertical     = param.Fraction("vertical", .5, "The same share for vertical polarization.")
	turns        = param.Turns("turns", 0, "How far the particle's clock is moved.")
	angle        = param.Angle("angle", 0, "Direction of the axis; 0 is horizontal.")
	passing      = param.Fraction("transmission", .5, "Chance that a particle passes.")
	probability  = param.Fraction("probability", .5, "Chance of path 0.")
	block        = param.Param{Name: "block", Help: "If above 0, the paths take turns in blocks of this many.", Max: param.MostEvents, Whole: true}
	rotation     = param.Param{Name: "angle", Unit: "deg", Help: "How far the spin is turned.", Min: -360000, Max: 360000, Step: 15}
	axis         = param.Choice("axis", "The axis that the spin turns about.", "z", "x", "y")
	bearing      = param.Angle("bearing", 0, "Of the direction that it measures along, from x towards y.")
	tilt         = param.Angle("tilt", 90, "Of that direction, from z.")
	opening      = param.Fraction("transmission", .5, "Share of each period for which it is open.")
	period       = param.Param{Name: "period", Help: "Particles sent from one opening to the next.", Default: param.Number(20000), Min: 1, Max: param.MostEvents, Whole: true}
)

// The table of kinds. Bench format 1 has those up to Counter, with their first keys.
var (
	Source             = define(Kind{Name: "source", Outputs: 1, Keys: keys(polarization, sigma), Caption: "%.4g°", Does: "sends one particle"})
	Splitter           = define(Kind{Name: "splitter", Inputs: 2, Outputs: 2, Keys: keys(transmission, vertical), Caption: "T %.3g", Learns: true})
	PolarizingSplitter = define(Kind{Name: "polarizing-splitter", Inputs: 2, Outputs: 2, Learns: true})
	Delay              = define(Kind{Name: "delay", Inputs: 1, Outputs: 1, Keys: keys(turns), Caption: "%.3g turns", Does: "moves the clock by {}"})
	HalfWave           = define(Kind{Name: "half-wave", Inputs: 1, Outputs: 1, Keys: keys(angle), Caption: "%.4g°", Does: "changes the polarization"})
	QuarterWave        = define(Kind{Name: "quarter-wave", Inputs: 1, Outputs: 1, Keys: keys(angle), Caption: "%.4g°", Does: "changes the polarization"})
	Polarizer          = define(Kind{Name: "polarizer", Inputs: 1, Outputs: 1, Keys: keys(angle), Caption: "%.4g°", Absorbs: true})
	Absorber           = define(Kind{Name: "absorber", Inputs: 1, Outputs: 1, Keys: keys(passing), Caption: "T %.3g", Absorbs: true})
	Counter            = define(Kind{Name: "counter", Inputs: 1, Does: "click", Counts: true})
	Tap                = define(Kind{Name: "tap", Inputs: 1, Outputs: 1, Does: "counts it and lets it pass", Counts: true})
	Switch             = define(Kind{Name: "switch", Inputs: 1, Outputs: 2, Keys: keys(probability, block), Caption: "p %.3g", Records: true})
	Rotator            = define(Kind{Name: "rotator", Inputs: 1, Outputs: 1, Keys: keys(rotation, axis), Caption: "%.4g°", Does: "turns the spin about {}"})
	Shutter            = define(Kind{Name: "shutter", Inputs: 1, Outputs: 1, Keys: keys(opening, period), Caption: "open %.3g", Absorbs: true})
	Analyser           = define(Kind{Name: "analyser", Inputs: 1, Outputs: 2, Keys: keys(bearing, tilt), Caption: "φ %.4g°", Records: true})
)

// The values of a rotator's axis. A word's value is its place among the key's words.
const (
	AxisZ = iota
	AxisX
	AxisY
)

func keys(list ...param.Param) []param.Param { return list }

func define(kind Kind) *Kind {
	Kinds = append(Kinds, &kind)
	return &kind
}

func (k *Kind) String() string { return k.Name }
