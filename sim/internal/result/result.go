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
	Format     int               `json:"format"`
	Version    string            `json:"version"`
	Experiment string            `json:"experiment"`
	Title      string            `json:"title"`
	Seed       int64             `json:"seed"`
	Seeds      []int64           `json:"seeds,omitempty"` // of all parts, if merged
	Complete   bool              `json:"complete"`
	Sent       int64             `json:"sent"` // particles or pairs, over all points and parts
	Params     param.Values      `json:"params"`
	Units      map[string]string `json:"param_units,omitempty"`
	Bench      string            `json:"bench,omitempty"`  // the bench file's text
	Errors     Errors            `json:"errors,omitempty"` // where they come from, in a run
	Panel
	Panels  []Panel           `json:"panels,omitempty"` // further data, on other axes
	Study   *Study            `json:"study,omitempty"`  // if the result is of many runs at varied settings
	Summary map[string]Figure `json:"summary"`
	Verdict *Verdict          `json:"verdict,omitempty"` // of a game
	Notes   []string          `json:"notes,omitempty"`
}

// Verdict is what the referee of a game says of the counts.
type Verdict struct {
	Text string `json:"text"`
	Won  bool   `json:"won"`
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
	X      Axis     `json:"x"`
	Series []Series `json:"series"`
	Curves []Curve  `json:"curves,omitempty"`
	Views  []View   `json:"views,omitempty"`
}

// Axis is the x axis.
type Axis struct {
	Name   string   `json:"name"`
	Unit   string   `json:"unit"`
	Values Numbers  `json:"values"`
	Labels []string `json:"labels,omitempty"` // if the values stand for categories
	Log    bool     `json:"log,omitempty"`
	Period float64  `json:"period,omitempty"` // of the finest fringes, if any
	Fine   Numbers  `json:"fine,omitempty"`   // a denser grid, to draw smooth theory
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
	Name        string      `json:"name"`
	Label       string      `json:"label,omitempty"` // for readers, if the name will not do
	Kind        Kind        `json:"kind,omitempty"`
	Count       Counts      `json:"count"`
	Trials      Counts      `json:"trials"`
	Value       Numbers     `json:"value"`
	Error       Numbers     `json:"error"`
	Theory      Numbers     `json:"theory"`
	FineTheory  Numbers     `json:"fine_theory,omitempty"`  // on Axis.Fine
	TheoryLabel string      `json:"theory_label,omitempty"` // for readers, where more than one theory is in play
	Kept        string      `json:"kept,omitempty"`         // the series of its kept fraction, if windowed
	Batches     []Batches   `json:"batches,omitempty"`      // if its errors come from scatter
	Keys        [][2]string `json:"keys,omitempty"`         // of a key exchange: the last bits of Alice's and of Bob's
	Early       *Stretch    `json:"early,omitempty"`        // the first eighth or so of the run
	Gap         *Gap        `json:"gap,omitempty"`
}

// Counted reports whether the series has counts of its own.
func (s Series) Counted() bool { return s.Kind != Derived && s.Kind != Solution }

// Stretch is what a part of a run counted.
type Stretch struct {
	Count  Counts `json:"count"`
	Trials Counts `json:"trials"`
}

// Batches sums a point's counts over equal, independent stretches of a run.
type Batches struct {
	Number  int64   `json:"number"`
	Trials  int64   `json:"trials"` // in each
	Sum     float64 `json:"sum"`
	Squares float64 `json:"squares"`
}

// Curve is a reference to compare a series with, other than its theory.
type Curve struct {
	Name  string  `json:"name"`
	Label string  `json:"label,omitempty"` // for readers, if the name will not do
	Of    string  `json:"of"`
	Value Numbers `json:"value"`
	Fine  Numbers `json:"fine,omitempty"`
}

// View is a set of series that belong in one plot.
type View struct {
	Label   string   `json:"label"` // of the y axis
	Series  []string `json:"series"`
	Bars    bool     `json:"bars,omitempty"`
	Guides  []Guide  `json:"guides,omitempty"`
	Summary []string `json:"summary,omitempty"` // the figures to show with it
	Note    string   `json:"note,omitempty"`    // one line that must stand under it
}

// Guide is a level worth marking.
type Guide struct {
	Label string  `json:"label"`
	Value float64 `json:"value"`
}

// Figure is one number of the summary.
type Figure struct {
	Value Number `json:"value"`
	Error Number `json:"error"`
	Label string `json:"label,omitempty"`
	Unit  string `json:"unit,omitempty"` // "fraction" is shown as a percentage
	Kept  string `json:"kept,omitempty"` // the figure of its kept fraction, if windowed
	// Hidden marks a figure that is kept for programs, and that would tell a reader nothing.
	Hidden bool `json:"hidden,omitempty"`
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
