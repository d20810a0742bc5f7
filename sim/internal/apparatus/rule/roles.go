package rule

import (
	"slices"

	"ebes/sim/internal/apparatus/formula"
)

// Role is what one kind of device knows and must decide. Whatever it does not list, the device cannot
// know: that is all there is to locality.
type Role struct {
	Device string // as files name it
	Who    string // as sentences do
	Inputs []Word
	Fixed  []string  // those of them that are the same at every arrival
	Output Word      // that it must set; none for a source
	Takes  []float64 // the values that the output may have
	May    Word      // that it may set too
	// Lacks has the reason for each name that a player may well reach for.
	Lacks map[string]string
}

// Claims reports whether a name has a meaning of its own in the role's rules.
func (r *Role) Claims(name string) bool {
	given := slices.ContainsFunc(r.Inputs, func(input Word) bool { return input.Name == name })
	return given || name == r.Output.Name || name == r.May.Name || slices.Contains(formula.InRules, name)
}

// Word is a Name and its Meaning.
type Word struct{ Name, Meaning string }

var gamma = Word{"gamma", "the dial γ"}

func lacking(reasons map[string][]string) map[string]string {
	lacks := map[string]string{}
	for reason, names := range reasons {
		for _, name := range names {
			lacks[name] = reason
		}
	}
	return lacks
}

// The roles.
var (
	Detector = &Role{
		Device: "detector", Who: "a detector",
		Inputs: []Word{{"clock", "its hand, in degrees"}, gamma}, Fixed: []string{"gamma"},
		Output: Word{"click", "1 or 0"}, Takes: []float64{0, 1},
		Lacks: lacking(map[string][]string{
			"a walker brings its clock and nothing else, not even the way that it came": {"door", "slit", "path"},
			"it sees only the walker in front of it, and nothing of the layout": {
				"position", "doors", "separation", "distance", "points", "theory", "events",
			},
		}),
	}
	Splitter = &Role{
		Device: "splitter", Who: "a splitter",
		Inputs: []Word{
			{"port", "the way in, 0 or 1"}, {"clock", "its hand, in degrees"}, {"transmission", "its own"}, gamma,
		},
		Fixed:  []string{"transmission", "gamma"},
		Output: Word{"exit", "the way out, 0 or 1"}, Takes: []float64{0, 1},
		May: Word{"clock", "its hand after"},
		Lacks: lacking(map[string][]string{
			"a rule for a splitter carries no polarization and no spin": {"polarization", "spin"},
			"it sees only the particle in front of it, and nothing of the other path": {
				"phase", "delay", "turns", "path", "theory", "events",
			},
		}),
	}
	Source = &Role{
		Device: "source", Who: "the source",
		Lacks: lacking(map[string][]string{
			"each station picks its own only after the pair has left": {"setting"},
			windowReason: {"window"},
		}),
	}
	Alice = station("alice", "Alice", "bob")
	Bob   = station("bob", "Bob", "alice")
)

const windowReason = "the referee picks that afterwards, when the two records are compared"

func station(device, who, other string) *Role {
	return &Role{
		Device: device, Who: who,
		Inputs: []Word{{"setting", "its own angle"}},
		Output: Word{"outcome", "1, −1, 0 for none"}, Takes: []float64{-1, 0, 1},
		May:   Word{"delay", "of the click, in ns"},
		Lacks: lacking(map[string][]string{Apart: {other}, windowReason: {"window"}}),
	}
}

// Apart is why one station knows nothing of the other.
const Apart = "nothing passes between the stations; only the source's message reaches both"
