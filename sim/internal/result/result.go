// Package result is the snapshot of a run or an analysis, and its file formats.
package result

import (
	"math"
	"slices"

	"ebes/sim/internal/shared/param"
)

// Format is the version of the result file that this release writes.
const Format = 1

// Version is the release of ebes.
const Version = "0.3.0"

// Result holds all that is needed to show, save or repeat a run.
type Result struct {
	Format     int               `json:"format"`                // The version of the file's format
	Version    string            `json:"version"`               // The release of ebes that wrote it
	Experiment string            `json:"experiment"`            // The experiment's name; or bench, bell, fit or correlate
	Title      string            `json:"title"`                 // The experiment's title
	Seed       int64             `json:"seed"`                  // The seed of the random numbers
	Seeds      []int64           `json:"seeds,omitempty"`       // The seeds of all parts, if it is merged
	Complete   bool              `json:"complete"`              // Whether the run finished
	Sent       int64             `json:"sent"`                  // The particles or pairs sent, over all points and parts
	Params     param.Values      `json:"params"`                // Every parameter; in a study, those that are not varied
	Units      map[string]string `json:"param_units,omitempty"` // The units of the parameters that have one
	Bench      string            `json:"bench,omitempty"`       // The text of its bench file, so that the result stands alone
	Errors     Errors            `json:"errors,omitempty"`      // Where the errors come from: counting, batches, seeds or lower bound
	Panel
	Panels  []Panel           `json:"panels,omitempty"`  // Further data on other axes, such as a Bell test's time differences
	Study   *Study            `json:"study,omitempty"`   // The design and the runs, if it is a study
	Summary map[string]Figure `json:"summary"`           // The figures that sum it up, by name
	Verdict *Verdict          `json:"verdict,omitempty"` // What the referee says, in a game or a puzzle
	Notes   []string          `json:"notes,omitempty"`   // Warnings, caveats, and how a data file was read
}

// Verdict is what the referee of a game says of the counts.
type Verdict struct {
	Text string `json:"text"` // The verdict in words
	Won  bool   `json:"won"`  // Whether the game is won, or the puzzle solved
}

// Errors says how a run's errors were found.
type Errors string

// The sources of errors.
const (
	FromCounting Errors = "counting"    // the binomial formula, for independent events
	FromBatches  Errors = "batches"     // the scatter between stretches of the run
	FromSeeds    Errors = "seeds"       // the scatter between runs
	LowerBound   Errors = "lower bound" // the binomial formula, for want of batches
)

// LowerBoundNote goes with LowerBound.
const LowerBoundNote = "The errors are a lower bound. Memories tie the clicks together, " +
	"and there are too few events to measure by how much. Send more, or merge 8 seeds or more."

// Panel is data that share an x axis.
type Panel struct {
	X      Axis     `json:"x"`                // The x axis
	Series []Series `json:"series"`           // The counts, and what follows from them
	Curves []Curve  `json:"curves,omitempty"` // Other references, such as a fit or the classical walk
	Views  []View   `json:"views,omitempty"`  // Which series are plotted together
}

// Axis is the x axis.
type Axis struct {
	Name   string   `json:"name"`             // What the axis measures
	Unit   string   `json:"unit"`             // Its unit
	Values Numbers  `json:"values"`           // The place of each point
	Labels []string `json:"labels,omitempty"` // The name of each point, if the values stand for categories
	Log    bool     `json:"log,omitempty"`    // Whether it is drawn in equal ratios
	Period float64  `json:"period,omitempty"` // That of the finest fringes, if there are any
	Fine   Numbers  `json:"fine,omitempty"`   // A denser grid, to draw smooth theory on
}

// Kind says how a series' values come about.
type Kind string

// The kinds of series.
const (
	Rate     Kind = "rate"     // count/trials
	Mean     Kind = "mean"     // of ±1 values: 2·count/trials − 1
	Derived  Kind = "derived"  // from other series
	Sampled  Kind = "sampled"  // count/trials, sampled from theory
	Solution Kind = "solution" // of a wave equation, with no counts
	Measured Kind = "measured" // read from a laboratory file
)

// Series is one quantity at every point. NaN marks what is undefined.
type Series struct {
	Name        string      `json:"name"`                   // Its name in files, formulas and --series
	Label       string      `json:"label,omitempty"`        // Its name for readers, if that differs
	Kind        Kind        `json:"kind,omitempty"`         // How the value came about
	Count       Counts      `json:"count"`                  // The clicks at each point
	Trials      Counts      `json:"trials"`                 // The number that each count is out of
	Value       Numbers     `json:"value"`                  // The rate, mean or other value at each point
	Error       Numbers     `json:"error"`                  // One standard error of each value
	Theory      Numbers     `json:"theory"`                 // What theory says at each point
	FineTheory  Numbers     `json:"fine_theory,omitempty"`  // The same on the axis' fine grid
	TheoryLabel string      `json:"theory_label,omitempty"` // The name of its theory, where more than one is in play
	Kept        string      `json:"kept,omitempty"`         // The series of the share of pairs kept, if a window drops some
	Batches     []Batches   `json:"batches,omitempty"`      // The sums behind each error, if it comes from plain batches
	Keys        [][2]string `json:"keys,omitempty"`         // The last bits of Alice's key and of Bob's at each point, in a key exchange
	Early       *Stretch    `json:"early,omitempty"`        // The counts of the first eighth or so of the run
	Gap         *Gap        `json:"gap,omitempty"`          // How far it is from theory, and why
}

// Counted reports whether the series has counts of its own.
func (s Series) Counted() bool { return s.Kind != Derived && s.Kind != Solution }

// Stretch is what a part of a run counted.
type Stretch struct {
	Count  Counts `json:"count"`  // The clicks at each point
	Trials Counts `json:"trials"` // The number that each count is out of
}

// Batches sums a point's counts over equal, independent stretches of a run.
type Batches struct {
	Number  int64   `json:"number"`  // How many batches there are
	Trials  int64   `json:"trials"`  // The trials in each
	Sum     float64 `json:"sum"`     // The sum of their counts
	Squares float64 `json:"squares"` // The sum of the squares of their counts
}

// Curve is a reference to compare a series with, other than its theory.
type Curve struct {
	Name  string  `json:"name"`            // Its name in files
	Label string  `json:"label,omitempty"` // Its name for readers, if that differs
	Of    string  `json:"of"`              // The series that it is drawn beside
	Value Numbers `json:"value"`           // Its value at each point
	Fine  Numbers `json:"fine,omitempty"`  // The same on the axis' fine grid
}

// View is a set of series that belong in one plot.
type View struct {
	Label   string   `json:"label"`             // That of the y axis
	Series  []string `json:"series"`            // The names of the series in the plot
	Bars    bool     `json:"bars,omitempty"`    // Whether it is a histogram
	Guides  []Guide  `json:"guides,omitempty"`  // Level lines, such as Bell's bound
	Summary []string `json:"summary,omitempty"` // The names of the figures to show with it
	Note    string   `json:"note,omitempty"`    // One line that must stand under it
}

// Guide is a level worth marking.
type Guide struct {
	Label string  `json:"label"` // The words beside the line
	Value float64 `json:"value"` // Its height
}

// Figure is one number of the summary.
type Figure struct {
	Value  Number `json:"value"`            // The number
	Error  Number `json:"error"`            // One standard error of it
	Label  string `json:"label,omitempty"`  // Its name for readers
	Unit   string `json:"unit,omitempty"`   // Its unit; a fraction is shown as a percentage
	Kept   string `json:"kept,omitempty"`   // The figure of the share of pairs kept, if a window drops some
	Hidden bool   `json:"hidden,omitempty"` // Set if it is there for programs, and reports leave it out
}

// Find returns the series with a name, or nil.
func (p Panel) Find(name string) *Series {
	i := slices.IndexFunc(p.Series, func(s Series) bool { return s.Name == name })
	if i < 0 {
		return nil
	}
	return &p.Series[i]
}

// NewSeries returns a series with nothing counted and no theory.
func NewSeries(name string, kind Kind, points int) Series {
	s := Series{
		Name: name, Kind: kind, Count: make(Counts, points), Trials: make(Counts, points),
		Value: Undefined(points), Error: Undefined(points), Theory: Undefined(points),
	}
	if !s.Counted() {
		s.Count, s.Trials = slices.Repeat(Counts{None}, points), slices.Repeat(Counts{None}, points)
	}
	return s
}

// Undefined returns n NaNs.
func Undefined(n int) Numbers { return slices.Repeat(Numbers{math.NaN()}, n) }

// New returns an empty result of this release.
func New(experiment, title string) Result {
	return Result{
		Format: Format, Version: Version, Experiment: experiment, Title: title,
		Params: param.Values{}, Units: map[string]string{}, Summary: map[string]Figure{},
	}
}
