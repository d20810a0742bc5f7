// Package wiring describes a network of units: what they are and how they connect. It holds
// no rules, so the event engine and the theory can both read it and share nothing else.
package wiring

// Kind is a type of unit.
type Kind uint8

// The kinds of unit, each with the meaning of Unit.Value.
const (
	Source             Kind = iota // polarization in degrees
	Splitter                       // transmission
	PolarizingSplitter             // no value
	Delay                          // turns
	HalfWave                       // angle in degrees
	QuarterWave                    // angle in degrees
	Polarizer                      // angle in degrees
	Absorber                       // transmission
	Counter                        // no value
	Tap                            // counts and passes on; no value
	Switch                         // probability of path 0
)

var kindNames = [...]string{
	"source", "splitter", "polarizing-splitter", "delay", "half-wave", "quarter-wave",
	"polarizer", "absorber", "counter", "tap", "switch",
}

func (k Kind) String() string { return kindNames[k] }

// Splits reports whether the kind has two inputs and two outputs.
func (k Kind) Splits() bool { return k == Splitter || k == PolarizingSplitter }

// Counts reports whether the kind keeps a count.
func (k Kind) Counts() bool { return k == Counter || k == Tap }

// Outputs returns how many outputs the kind has.
func (k Kind) Outputs() int {
	switch {
	case k == Counter:
		return 0
	case k.Splits() || k == Switch:
		return 2
	}
	return 1
}

// Link is the input that an output feeds.
type Link struct{ Unit, Port int }

// Lost is the link of an output that leads nowhere.
var Lost = Link{Unit: -1}

// Unit is one device and where its outputs go.
type Unit struct {
	ID    string
	Kind  Kind
	Value float64
	To    [2]Link
}

// Choice is a delayed choice: as a particle leaves the unit After, the unit Target is taken
// out of its way with probability Removal.
type Choice struct {
	After, Target int
	Removal       float64
}

// Wiring is a network. Its source comes first, and every link leads to a later unit.
type Wiring struct {
	Units  []Unit
	Choice *Choice
	Sigma  float64 // relative spread of the source's frequency
	Block  int64   // block size of the switch
}

// Wired reports which inputs of each unit are fed.
func (w Wiring) Wired() [][2]bool {
	wired := make([][2]bool, len(w.Units))
	for _, u := range w.Units {
		for _, link := range u.To[:u.Kind.Outputs()] {
			if link != Lost {
				wired[link.Unit][link.Port] = true
			}
		}
	}
	return wired
}

// Learners returns how many splitters have both inputs fed, and so have something to learn.
func (w Wiring) Learners() int {
	n := 0
	for i, inputs := range w.Wired() {
		if w.Units[i].Kind.Splits() && inputs[0] && inputs[1] {
			n++
		}
	}
	return n
}

// Index returns the position of the unit with an id, or −1.
func (w Wiring) Index(id string) int {
	for i, u := range w.Units {
		if u.ID == id {
			return i
		}
	}
	return -1
}
