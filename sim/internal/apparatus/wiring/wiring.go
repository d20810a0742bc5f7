// Package wiring describes a network of units: what they are and how they connect. It holds
// no rules, so the event engine and the theory can both read it and share nothing else.
package wiring

import (
	"math"
	"slices"

	"ebes/sim/internal/apparatus/rule"
)

// Link is the input that an output feeds.
type Link struct{ Unit, Port int }

// Lost is the link of an output that leads nowhere.
var Lost = Link{Unit: -1}

// Unit is one device and where its outputs go.
type Unit struct {
	ID   string
	Kind *Kind
	Settings
	To [2]Link
}

// Links returns where each of the unit's outputs goes.
func (u *Unit) Links() []Link { return u.To[:u.Kind.Outputs] }

// Caption returns the unit's setting in a few characters, or "" if it has none.
func (u *Unit) Caption() string {
	if u.Kind.Caption == nil {
		return ""
	}
	return u.Kind.Caption(u.Settings)
}

// Choice is a delayed choice: as a particle first leaves the unit After, which all of them pass,
// the unit Target is taken out of its way with probability Removal. With a Block above 0, it
// stays in for so many particles, is out for as many, and so on.
type Choice struct {
	After, Target int
	Removal       float64
	Block         int64
}

// Odds returns the chance that the target is out for the n-th particle sent, from 0.
func (c *Choice) Odds(n int64) float64 {
	if c.Block > 0 {
		return float64(n / c.Block % 2)
	}
	return c.Removal
}

// OpenShare returns the share of a long run for which the target is out.
func (c *Choice) OpenShare() float64 {
	if c.Block > 0 {
		return .5
	}
	return c.Removal
}

// The two configurations of a delayed choice. A network without one is always Closed.
const (
	Closed = 0
	Open   = 1
)

// ConfigurationPrefix starts the names of the series of each configuration.
var ConfigurationPrefix = [2]string{Closed: "closed.", Open: "open."}

// Wiring is a network. Its source comes first, and every link leads to a later unit, but for one
// in each loop.
type Wiring struct {
	Units  []Unit
	Choice *Choice
	Spin   bool // messages are spins, not polarizations; the rules are the same
	// Window is how many nanoseconds apart the two clicks of a pair may be, for it to be kept.
	Window float64
	// Rule, if set, is a player's for all plain splitters, and RuleValues has its parameters.
	Rule       *rule.Rule
	RuleValues map[string]float64
}

// Removable reports whether a delayed choice may take a unit out. On a table, the target goes with all
// the other units of its piece, which share its id.
func (w Wiring) Removable(i int) bool {
	return w.Choice != nil && w.Units[i].ID == w.Units[w.Choice.Target].ID
}

// Sigma returns the relative spread of the source's frequency.
func (w Wiring) Sigma() float64 { return w.Units[0].Sigma }

// WithOneFrequency returns a copy whose source has no spread.
func (w Wiring) WithOneFrequency() Wiring {
	w.Units = slices.Clone(w.Units)
	w.Units[0].Sigma = 0
	return w
}

// Blur returns σ times the sum of all delays: the most, in turns, that two clocks' difference spreads.
func (w Wiring) Blur() (turns float64) {
	for _, i := range w.All(Delay) {
		turns += w.Sigma() * math.Abs(w.Units[i].Turns)
	}
	return turns
}

// Wired reports which inputs of each unit are fed.
func (w Wiring) Wired() [][2]bool {
	wired := make([][2]bool, len(w.Units))
	for i := range w.Units {
		for _, link := range w.Units[i].Links() {
			if link != Lost {
				wired[link.Unit][link.Port] = true
			}
		}
	}
	return wired
}

// Learning reports which units are splitters that have both inputs fed, and so something to learn.
func (w Wiring) Learning() []bool {
	learning := make([]bool, len(w.Units))
	for i, inputs := range w.Wired() {
		learning[i] = w.Units[i].Kind.Learns && inputs[0] && inputs[1]
	}
	return learning
}

// Learners returns how many those are.
func (w Wiring) Learners() (n int) {
	for _, learns := range w.Learning() {
		if learns {
			n++
		}
	}
	return n
}

// Returns lists the inputs that close a loop: those fed by the same unit or a later one.
func (w Wiring) Returns() (inputs []Link) {
	for i := range w.Units {
		for _, link := range w.Units[i].Links() {
			if link != Lost && link.Unit <= i {
				inputs = append(inputs, link)
			}
		}
	}
	return inputs
}

// All returns the positions of the units of a kind.
func (w Wiring) All(kind *Kind) []int { return w.Where(func(u *Unit) bool { return u.Kind == kind }) }

// Where returns the positions of the units that pass a test.
func (w Wiring) Where(test func(*Unit) bool) (positions []int) {
	for i := range w.Units {
		if test(&w.Units[i]) {
			positions = append(positions, i)
		}
	}
	return positions
}

// Clocked returns the positions of the units that open and shut with a period.
func (w Wiring) Clocked() []int { return w.Where(func(u *Unit) bool { return u.Period > 0 }) }

// Recorders returns the positions of the units that record a particle's way.
func (w Wiring) Recorders() []int { return w.Where(func(u *Unit) bool { return u.Kind.Records }) }

// Cycle returns the longest period, in particles, of anything that runs by the clock; 0 for nothing.
func (w Wiring) Cycle() (longest int64) {
	for _, u := range w.Units {
		longest = max(longest, int64(u.Period), 2*int64(u.Block))
	}
	if w.Choice != nil {
		longest = max(longest, 2*w.Choice.Block)
	}
	return longest
}

// Chancy reports whether anything but the splitters needs random numbers.
func (w Wiring) Chancy() bool {
	chancy := w.Where(func(u *Unit) bool { return u.Kind.Chancy != nil && u.Kind.Chancy(u.Settings) })
	return chancy != nil || w.Choice != nil && uncertain(w.Choice.Odds(0))
}

// Index returns the position of the unit with an id, or −1.
func (w Wiring) Index(id string) int {
	return slices.IndexFunc(w.Units, func(u Unit) bool { return u.ID == id })
}
