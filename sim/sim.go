// Package sim simulates quantum-optics experiments one event at a time, after Hans De Raedt's
// "Simulating Quantum Physics Experiments One Event at a Time".
//
// Find an [Experiment], start a [Run] of it with some [Values], advance the run, and take its
// [Result] at any time. The counts depend on the values and the seed alone, for one release on
// one family of processors.
package sim

import (
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/text"
)

// Version is the release of ebes.
const Version = result.Version

// The settings of an experiment.
type (
	// Param declares one setting: its name, unit, range, default and help.
	Param = param.Param
	// Value is a number, or a word if Word is set.
	Value = param.Value
	// Values holds settings by name.
	Values = param.Values
	// ParamError names a setting that is wrong and says what is allowed.
	ParamError = param.Error
	// Preset is a named set of changes to the defaults.
	Preset = run.Preset
	// About explains an experiment.
	About = run.About
	// Setup carries out one of the things that an About suggests.
	Setup = run.Setup
)

// What a run or an analysis yields. The fields are those of the result file.
type (
	// Result is an immutable snapshot of counts, theory and summary.
	Result = result.Result
	// Panel is the series that share an Axis.
	Panel = result.Panel
	// Axis is an x axis.
	Axis = result.Axis
	// Series is one quantity at every point, with NaN where it is undefined.
	Series = result.Series
	// View is a set of series that belong in one plot.
	View = result.View
	// Remedy is the change that would shrink a Series' gap to theory.
	Remedy = result.Remedy
	// Scene is a View with its Panel.
	Scene = result.Scene
)

// The kinds of Series, by how their values come about.
const (
	KindRate     = result.Rate     // count/trials
	KindMean     = result.Mean     // of ±1 values: 2·count/trials − 1
	KindDerived  = result.Derived  // from other series
	KindSampled  = result.Sampled  // from theory, as a foil
	KindSolution = result.Solution // of a wave equation
	KindMeasured = result.Measured // in a laboratory
)

// What happens to single particles.
type (
	// Apparatus lists the parts of an experiment and how they connect.
	Apparatus = trace.Apparatus
	// Part is one device of an Apparatus.
	Part = trace.Part
	// Hop is one particle's meeting with one Part.
	Hop = trace.Hop
	// Memory is what a Part remembers at one moment.
	Memory = trace.Memory
	// Click is one detection.
	Click = trace.Click
)

// What a Memory holds.
const (
	HoldsNothing      = trace.Nothing
	HoldsArrow        = trace.Arrow
	HoldsInputs       = trace.Inputs
	HoldsPolarization = trace.Polarization
)

// The shapes of an Apparatus.
const (
	ShapeNetwork  = trace.Network
	ShapeScreen   = trace.Screen
	ShapeStations = trace.Stations
	ShapeGates    = trace.Gates
)

// Suggest returns ` (did you mean "x"?)` for the known name nearest to a mistyped one, or ""
// when none is near.
func Suggest(typed string, known []string) string { return text.Suggest(typed, known) }

// Ticks returns at most so many round numbers from low to high, to label an axis.
func Ticks(low, high float64, most int) []float64 { return result.Ticks(low, high, most) }

// WithError writes a value and its error to the digits that the error supports.
func WithError(value, err float64) string { return result.WithError(value, err) }

// Percent writes a fraction as a percentage.
func Percent(fraction float64) string { return result.Percent(fraction) }
