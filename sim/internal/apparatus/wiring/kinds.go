package wiring

import (
	"fmt"

	"ebes/sim/internal/shared/param"
)

// Settings are the values of a unit's keys. Those that its kind does not have are 0.
type Settings struct {
	Transmission, Vertical float64
	Polarization, Sigma    float64 // a pair source's polarization is NaN if it is random
	Turns, Angle           float64
	Axis                   float64 // AxisZ, AxisX or AxisY
	Bearing, Tilt          float64
	Probability            float64
	Block                  float64 // if above 0, the outputs take turns in blocks of so many arrivals
	Period                 float64 // if above 0, the unit is open for the share Transmission of so many particles sent
	Choices, Step          float64 // a modulator has so many settings, so many degrees apart
	MaxDelay, Exponent     float64

	// Backward is set for each output whose beam goes west or north, and so sees the table's angles negated.
	Backward [2]bool
	// Flips is set for photons on a table, and at any mirror: a reflection takes (h, v) to (h, −v).
	Flips bool
}

// The values of an axis. A word's value is its place among the key's words.
const (
	AxisZ = iota
	AxisX
	AxisY
)

// Key is a value that a file may give a unit.
type Key struct {
	param.Param
	In   func(*Settings) *float64
	Like *Key // whose value it has, if the file gives none
	// Sided is set for an angle that a beam going west or north sees from behind, as its negative.
	Sided bool
	// Shapes is set for one that decides which series there are. It takes a plain number, and is no field.
	Shapes bool
}

// Kind is a type of unit. Its rule for particles is in package unit, and that for amplitudes in
// package theory. All else that is known of it stands in its entry here.
type Kind struct {
	Name            string
	Help            string // what it does, in a sentence
	Stem            string // of the ids that new pieces get, if its name is too long
	Glyph           rune
	Format          int // the first bench format that has it; format 1 has only its first key
	Inputs, Outputs int
	Keys            []Key
	Caption         func(Settings) string // writes its settings briefly; nil if it has none
	Does            string                // to a particle, if it has no choice; {} stands for the caption
	Chancy          func(Settings) bool   // it needs random numbers, even with dice off; nil for never

	Emits     bool // it is the source
	Learns    bool // from both inputs
	Absorbs   bool // some particles
	Counts    bool // every arrival
	Polarizes bool // it acts on the polarization or the spin
	Records   bool // the way that a particle took, so that in theory it interferes with no other
}

// Kinds lists every kind, in the order below.
var Kinds []*Kind

var (
	polarization = Key{
		Param: param.Angle("polarization", 0, "Direction of polarization; 0 is horizontal."),
		In:    func(s *Settings) *float64 { return &s.Polarization },
	}
	sigma = Key{
		Param: param.Fraction("sigma", 0, "Relative spread of the particles' frequency."),
		In:    func(s *Settings) *float64 { return &s.Sigma },
	}
	straight = transmission("Share that goes straight through.")
	vertical = Key{
		Param: param.Fraction("vertical", .5, "The same share for vertical polarization."),
		In:    func(s *Settings) *float64 { return &s.Vertical },
		Like:  &straight,
	}
	turns = Key{
		Param: param.Turns("turns", 0, "How far the particle's clock is moved."),
		In:    func(s *Settings) *float64 { return &s.Turns },
	}
	angle = Key{
		Param: param.Angle("angle", 0, "Direction of the axis; 0 is horizontal."),
		In:    func(s *Settings) *float64 { return &s.Angle },
		Sided: true,
	}
	probability = Key{
		Param: param.Fraction("probability", .5, "Chance of path 0."),
		In:    func(s *Settings) *float64 { return &s.Probability },
	}
	block = Key{
		Param: param.Param{
			Name: "block", Help: "If above 0, the paths take turns in blocks of this many.",
			Max: param.MostEvents, Whole: true,
		},
		In: func(s *Settings) *float64 { return &s.Block },
	}
	rotation = Key{
		Param: param.Param{
			Name: "angle",
			Unit: "deg",
			Help: "How far the spin is turned.",
			Min:  -360000,
			Max:  360000,
			Step: 15,
		},
		In: angle.In,
	}
	axis = Key{
		Param: param.Choice("axis", "The axis that the spin turns about.", "z", "x", "y"),
		In:    func(s *Settings) *float64 { return &s.Axis },
	}
	bearing = Key{
		Param: param.Angle("bearing", 0, "Of the direction that it measures along, from x towards y."),
		In:    func(s *Settings) *float64 { return &s.Bearing },
	}
	tilt = Key{
		Param: param.Angle("tilt", 90, "Of that direction, from z."),
		In:    func(s *Settings) *float64 { return &s.Tilt },
	}
	period = Key{
		Param: param.Param{
			Name: "period", Help: "Particles sent from one opening to the next.",
			Default: param.Number(20000), Min: 1, Max: param.MostEvents, Whole: true,
		},
		In: func(s *Settings) *float64 { return &s.Period },
	}
	pairPolarization = Key{
		Param: param.Param{
			Name: "polarization", Unit: "deg", Help: "Of the first photon. Its twin's is at right angles.",
			Default: param.Word("random"), Words: []string{"random"}, Min: -360, Max: 360, Step: 2.5,
		},
		In: polarization.In,
	}
	firstSetting = Key{
		Param: param.Angle("angle", 0, "The direction that it turns to horizontal, at its first setting."),
		In:    angle.In,
		Sided: true,
	}
	choices = Key{
		Param: param.Param{
			Name: "settings", Help: "How many settings it picks from, at random for each photon.",
			Default: param.Number(1), Min: 1, Max: MostSettings, Whole: true, Step: 1,
		},
		In:     func(s *Settings) *float64 { return &s.Choices },
		Shapes: true,
	}
	step = Key{
		Param: param.Angle("step", 45, "From one setting's angle to the next."),
		In:    func(s *Settings) *float64 { return &s.Step },
		Sided: true,
	}
	maxDelay = Key{
		Param: param.Param{
			Name: "max-delay", Unit: "ns", Help: "The longest that it holds a photon.",
			Default: param.Number(5000), Max: 1e9,
		},
		In: func(s *Settings) *float64 { return &s.MaxDelay },
	}
	exponent = Key{
		Param: param.Param{
			Name: "exponent", Help: "How sharply the hold falls as a photon lines up with the setting.",
			Default: param.Number(BooksExponent), Max: 100, Step: 1,
		},
		In: func(s *Settings) *float64 { return &s.Exponent },
	}
	twist = Key{
		Param: param.Angle("angle", 45, "How far the polarization is turned."),
		In:    angle.In,
		Sided: true,
	}
)

func transmission(help string) Key {
	return Key{
		Param: param.Fraction("transmission", .5, help),
		In:    func(s *Settings) *float64 { return &s.Transmission },
	}
}

// The kinds.
var (
	Source = define(Kind{
		Name: "source", Glyph: '►', Format: 1, Outputs: 1, Keys: []Key{polarization, sigma}, Emits: true,
		Help:    "Sends one particle at a time.",
		Caption: showing("%.4g°", polarization), Does: "sends one particle",
		Chancy: func(s Settings) bool { return s.Sigma > 0 },
	})
	Splitter = define(Kind{
		Name: "splitter", Glyph: '╱', Format: 1, Inputs: 2, Outputs: 2, Keys: []Key{straight, vertical}, Learns: true,
		Help: "Passes or reflects each particle, by what it has learned from both beams.", Stem: "BS",
		Caption: func(s Settings) string {
			if s.Vertical != s.Transmission {
				return fmt.Sprintf("T %.3g, %.3g", s.Transmission, s.Vertical)
			}
			return fmt.Sprintf("T %.3g", s.Transmission)
		},
	})
	PolarizingSplitter = define(Kind{
		Name: "polarizing-splitter", Glyph: '╱', Format: 1, Inputs: 2, Outputs: 2, Learns: true,
		Polarizes: true,
		Help:      "Passes horizontal and reflects vertical. It learns as a splitter does.", Stem: "PBS",
	})
	Delay = define(Kind{
		Name: "delay", Glyph: 'δ', Format: 1, Inputs: 1, Outputs: 1, Keys: []Key{turns},
		Help:    "Holds a particle back, so that its clock turns further.",
		Caption: showing("%.3g turns", turns), Does: "moves the clock by {}",
	})
	HalfWave = define(Kind{
		Name: "half-wave", Glyph: '½', Format: 1, Inputs: 1, Outputs: 1, Keys: []Key{angle},
		Polarizes: true,
		Help:      "Mirrors the polarization in its axis.", Stem: "HWP",
		Caption: showing("%.4g°", angle), Does: "changes the polarization",
	})
	QuarterWave = define(Kind{
		Name: "quarter-wave", Glyph: '¼', Format: 1, Inputs: 1, Outputs: 1, Keys: []Key{angle},
		Polarizes: true,
		Help:      "At 45° to its axis, it makes linear light circular.", Stem: "QWP",
		Caption: showing("%.4g°", angle), Does: "changes the polarization",
	})
	Polarizer = define(Kind{
		Name: "polarizer", Glyph: 'P', Format: 1, Inputs: 1, Outputs: 1, Keys: []Key{angle}, Absorbs: true,
		Polarizes: true,
		Help:      "Passes the light along its axis, and absorbs the rest.", Stem: "P",
		Caption: showing("%.4g°", angle), Chancy: always,
	})
	Absorber = define(Kind{
		Name: "absorber", Glyph: '▓', Format: 1, Inputs: 1, Outputs: 1, Absorbs: true,
		Help: "Blocks a beam, or with a transmission above 0 dims it.", Stem: "block",
		Keys:    []Key{transmission("Chance that a particle passes.")},
		Caption: showing("T %.3g", straight),
		Chancy:  func(s Settings) bool { return uncertain(s.Transmission) },
	})
	Counter = define(Kind{
		Name: "counter", Glyph: '◉', Format: 1, Inputs: 1, Does: "click", Counts: true,
		Help: "Clicks for every particle, from any side.",
	})
	Tap = define(Kind{
		Name: "tap", Glyph: '○', Format: 2, Inputs: 1, Outputs: 1, Does: "counts it and lets it pass", Counts: true,
		Help: "Counts a particle and lets it pass.",
	})
	Switch = define(Kind{
		Name: "switch", Glyph: '?', Format: 2, Inputs: 1, Outputs: 2, Keys: []Key{probability, block}, Records: true,
		Help:    "Passes or reflects each particle by a coin, and knows which.",
		Caption: showing("p %.3g", probability),
		Chancy:  func(s Settings) bool { return s.Block == 0 && uncertain(s.Probability) },
	})
	Rotator = define(Kind{
		Name: "rotator", Glyph: 'R', Format: 2, Inputs: 1, Outputs: 1, Keys: []Key{rotation, axis},
		Polarizes: true,
		Help:      "Turns a spin, or a polarization, about an axis.", Stem: "R",
		Caption: func(s Settings) string { return axis.Words[int(s.Axis)] + " " + showing("%.4g°", rotation)(s) },
		Does:    "turns the spin about {}",
	})
	Shutter = define(Kind{
		Name: "shutter", Glyph: 'S', Format: 2, Inputs: 1, Outputs: 1, Absorbs: true,
		Help:    "Opens and shuts by the number of particles sent.",
		Keys:    []Key{transmission("Share of each period for which it is open."), period},
		Caption: showing("open %.3g", straight),
	})
	Analyser = define(Kind{
		Name: "analyser", Glyph: 'A', Format: 2, Inputs: 1, Outputs: 2, Keys: []Key{bearing, tilt}, Records: true,
		Polarizes: true,
		Help:      "Measures a spin: +1 goes straight on, and −1 is reflected.",
		Caption:   showing("φ %.4g°", bearing), Chancy: always,
	})
	Mirror = define(Kind{
		Name: "mirror", Glyph: 'M', Format: 3, Inputs: 1, Outputs: 1, Does: "reflects it",
		Help: "Turns a beam, or sends it back.", Stem: "M",
	})
	PairSource = define(Kind{
		Name: "pair-source", Glyph: '↔', Format: 4, Outputs: 2, Keys: []Key{pairPolarization}, Emits: true,
		Polarizes: true,
		Help:      "Sends two photons, in opposite directions and polarized at right angles.",
		Caption:   pairCaption, Chancy: Settings.RandomPolarization,
	})
	Modulator = define(Kind{
		Name: "modulator", Glyph: 'E', Format: 4, Inputs: 1, Outputs: 1,
		Keys:      []Key{firstSetting, choices, step, maxDelay, exponent},
		Polarizes: true,
		Help:      "Turns its angle to horizontal, and holds each photon for a while.", Stem: "EOM",
		Caption: modulatorCaption, Chancy: always,
	})
	Faraday = define(Kind{
		Name: "faraday", Glyph: 'F', Format: 4, Inputs: 1, Outputs: 1, Keys: []Key{twist},
		Polarizes: true,
		Help:      "Turns the polarization, and again as far if the beam comes back.", Stem: "F",
		Caption: showing("%.4g°", angle), Does: "turns the polarization",
	})
)

func define(kind Kind) *Kind {
	Kinds = append(Kinds, &kind)
	return &kind
}

// Find returns the kind with a name, or nil.
func Find(name string) *Kind {
	for _, kind := range Kinds {
		if kind.Name == name {
			return kind
		}
	}
	return nil
}

func showing(format string, key Key) func(Settings) string {
	return func(s Settings) string { return fmt.Sprintf(format, *key.In(&s)+0) } // adding 0 turns −0 into 0
}

func always(Settings) bool { return true }

func uncertain(odds float64) bool { return 0 < odds && odds < 1 }

// KeyNames returns the names of the kind's keys.
func (k *Kind) KeyNames() (names []string) {
	for _, key := range k.Keys {
		names = append(names, key.Name)
	}
	return names
}

func (k *Kind) String() string { return k.Name }
