// Package bench reads experiments that are wirings written in TOML, and gives the wiring at any
// settings. It also reads players' rules, and runs none.
package bench

import (
	"slices"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

// File is what a bench file says: a [Bench] or a [*Game].
type File interface {
	// Draft returns the file's text, with some values as its defaults.
	Draft(values param.Values) *draft.Draft
}

// Bench is a file that has units: a [*Network], or one that is [Optical].
type Bench interface {
	File
	// Wired returns the network, which on a table is the one that the beams make.
	Wired() *Network
	// Check refuses settings at which it cannot be run.
	Check(settings param.Values, p *giveway.Patience) error
}

// Optical is a bench whose units have places: a [*Table] or a [*Puzzle].
type Optical interface {
	Bench
	// Placed returns the table.
	Placed() *Table
	// Layout returns it as it is drawn, given a case and its wiring.
	Layout(index int, w wiring.Wiring) *grid.Layout
	// Locked reports whether the player is kept from changing a value.
	Locked(home Home) bool
}

// Common is what every kind of file has.
type Common struct {
	Format int
	Source string
	Words
	Params []param.Param // the fields, in the order they are shown
	Rules  []*rule.Rule  // that a player has written

	declared []param.Param
	homes    map[string]Home // of the fields that are not at the top of the file
}

// Network is units that feed each other, and what is made of their counts.
type Network struct {
	Common
	Presets []Preset
	Tries   []Try
	Sweep   *Sweep // nil for a single point
	Cases   []Case // at least one
	Counted []Counted
	Derived []Derived
	Labels  map[string]string // of the series whose names will not do for a reader
	Curves  []Curve
	Views   []result.View
	Figures []Figure

	// Formulas are evaluated at a list of values: parameters, constants, and then series.
	scope     formula.Scope
	places    int
	constants []assignment
	units     []declared
	choice    *delayedChoice
	window    located // of a pair source
}

// Wired returns the network itself.
func (b *Network) Wired() *Network { return b }

// Words is what a bench says of itself. Only Title and Particle are never empty.
type Words struct {
	Title, Blurb, About, LookFor string
	Particle                     string // "particle", "photon" or "neutron"
	Notes                        []string
}

// Preset is a named set of changes to the defaults.
type Preset struct {
	Name, Help string
	Values     param.Values
}

// Try is a thing to try, and how to look at it.
type Try struct {
	Text, Show string
	Values     param.Values
	Series     []string
}

// Sweep is the x axis.
type Sweep struct {
	Name, Unit string
	Period     float64 // of the fringes, or 0
	place      int
	params     []param.Param   // from, to and points
	of         *param.Param    // the parameter that is swept, if it is one
	written    formula.Formula // otherwise, the value that the unit has in the file
}

// Case is one arrangement, which has devices and particles of its own at each point.
type Case struct {
	Name   string // empty if the bench has no cases
	set    []assignment
	units  []int // of the bench's, those that are present
	wiring wiring.Wiring
}

// KindOf returns the kind of one of the case's units.
func (c *Case) KindOf(unit int) *wiring.Kind { return c.wiring.Units[unit].Kind }

// Learns reports whether any case has a splitter with something to learn.
func (b *Network) Learns() bool {
	return slices.ContainsFunc(b.Cases, func(c Case) bool { return c.wiring.Learners() > 0 })
}

// Units returns the number of units that are wired.
func (b *Network) Units() int { return len(b.units) }

// Counted is a series that counters or a tap give.
type Counted struct {
	wiring.Measure // its unit is that of the case's wiring
	Name           string
	Case           int
	Side           int    // of a unit: 1 if the twin of a pair reaches it, and else 0
	Place          int    // among the values
	Kept           string // the series of the share of pairs kept, if it is taken over those
}

// Derived is a series that is worked out from the counted ones, and from the derived ones before it.
type Derived struct {
	Name  string
	Place int
	Value formula.Formula
	Kept  string // that of the first series in its formula that has one
}

// Curve is a reference to draw beside a series.
type Curve struct {
	Name, Of string
	Value    formula.Formula
	When     param.Values // the settings that it is drawn at
}

// Figure is one number of the summary.
type Figure struct {
	Name, Label, Series string
	At                  float64 // the x at which it is read; NaN for a measure of the whole series
	Hidden              bool    // it is in files only
}

// assignment gives a named value a formula.
type assignment struct {
	place int
	value located
}

// located is a formula that knows where it stands in the file, and what it may come to.
type located struct {
	formula.Formula
	table *table
	key   param.Param
}

type delayedChoice struct {
	after, target  string
	removal, block located
}
