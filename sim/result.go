package sim

import "ebes/sim/internal/result"

// Result is what a run, a study or an analysis has found, with the fields of the result file. It is
// the caller's own: it shares no memory with the run or with another result.
//
//   - Panel holds the data, and lends the result its fields X, Series, Curves and Views. Panels holds
//     further data on other axes, such as a Bell test's time differences.
//   - Summary holds a [Figure] for each name, such as "visibility" or "S".
//   - Experiment and Title say what it is of. Params are all its settings, with their Units, and Bench
//     is the text of its bench file, if it has one.
//   - Seed is that of the run. A merged result lists all its Seeds.
//   - Sent counts the events over all points, and Complete says whether that is all of them.
//   - Errors says where the errors come from, and Notes holds caveats.
//   - Study is set if the result is of a study, and Verdict if it is of a game or a puzzle.
//   - Format and Version are those of the file, and of the ebes that made it.
//
// Find returns a series by its name. Scenes and Select return plots, Headline a view's figures as
// text, Settings the parameters as text, and Warnings the notes that put a figure in doubt.
// RerunCaveat says why the same seed may now give other counts. Clone makes a copy.
type Result = result.Result

// Verdict is the Text in which the referee of a game judges the counts. YOUNG, NEUTRON and puzzles
// can be Won. If a control has failed, the result's Panels hold its counts.
type Verdict = result.Verdict

// Panel is the [Series] that share the axis X. Curves are further references, and Views say which
// series are plotted together. Find returns a series by its name, or nil.
type Panel = result.Panel

// Axis is an x axis, with a Name, a Unit and Values.
//
//   - Labels name the values, if they stand for categories. Log asks for a logarithmic scale.
//   - Period is that of the finest fringes, or 0.
//   - Fine is a denser grid for smooth theory, or empty.
//
// Nearest returns the point nearest to an x. Title, Label, Scale and Ticks help to draw it.
type Axis = result.Axis

// Series is one quantity at every point of an axis. NaN marks what is undefined.
//
//   - Name is what files and flags call it. Title returns its Label if it has one, and else the name;
//     Legend adds a warning if it is no simulation.
//   - Value, Error and Theory have one number for each point. An error is one standard error.
//     FineTheory is the theory on the axis' fine grid. TheoryLabel names it, where more than one is in play.
//   - Kind says how the value comes of Count and Trials. Counted reports whether it has those.
//   - Gap compares it with its theory, and is nil if that cannot be done.
//   - Kept names the series of the share of pairs that its window keeps.
//   - Early is what the first eighth of the run counted, and Batches the sums behind hbt's errors.
//   - Keys holds the last bits of Alice's and Bob's keys, in a key exchange.
type Series = result.Series

// Kind says how the values of a [Series] come about.
type Kind = result.Kind

// The kinds of Series.
const (
	KindRate     = result.Rate     // count/trials
	KindMean     = result.Mean     // of ±1 values: 2·count/trials − 1
	KindDerived  = result.Derived  // from other series
	KindSampled  = result.Sampled  // from theory, as a foil
	KindSolution = result.Solution // of a wave equation
	KindMeasured = result.Measured // in a laboratory
)

// Errors says where the errors of a [Result] come from.
type Errors = result.Errors

// The sources of errors.
const (
	ErrorsFromCounting = result.FromCounting // the binomial formula, for independent events
	ErrorsFromBatches  = result.FromBatches  // the scatter between stretches of the run
	ErrorsFromSeeds    = result.FromSeeds    // the scatter between runs
	ErrorsLowerBound   = result.LowerBound   // the run is too short, and the true errors may be larger
)

// Gap compares a [Series] with its theory.
//
//   - RMS is the root mean square of value − theory, and Ratio the same in units of the noise.
//   - Real is set if noise would give so much less than once in 1000 runs. Otherwise Early is set if
//     the data are too few to tell.
//   - A real gap has a Cause, perhaps a second in Also, and a Remedy that would shrink it.
//   - Learning and Lasting are the parts that the early events add and that the late ones still have.
//
// String gives the verdict in words, and Surprising reports whether the model fails to explain it.
type Gap = result.Gap

// Remedy is the change that would shrink a [Gap]: the parameters to Set, or else Advice in words.
// Changes lists the former as text, and String says either.
type Remedy = result.Remedy

// Figure is one number of a summary: a Value and its Error, with a Label and a Unit for readers. The
// unit "fraction" is shown as a percentage. Kept names the figure of the share that its window keeps,
// and Hidden marks one that reports leave out.
type Figure = result.Figure

// Curve is a reference other than theory, such as a fit. It has a Name, perhaps a Label, and a Value at
// each point, and is drawn beside the series that Of names. Fine is its values on the fine grid.
type Curve = result.Curve

// View is one plot: the names of its Series, the Label of its y axis, and whether they are Bars. Guides
// mark levels, Summary names the figures to show with it, and Note is a line to stand under it.
type View = result.View

// Guide is a level worth marking, with a Label and a Value.
type Guide = result.Guide

// Scene is a View with its Panel. WorstGap returns the series in it that is furthest from its theory,
// and Categories turns a scene that sweeps nothing into bars.
type Scene = result.Scene

// Stretch is the Count and Trials of a part of a run.
type Stretch = result.Stretch

// Batches sums one point's counts over equal stretches of a run: their Number, the Trials in each, and
// the Sum and Squares of their counts.
type Batches = result.Batches

// StudyRecord is what a study did.
//
//   - Vary and Seeds are those of its [Design].
//   - Runs holds each finished run, with a number for each of the Quantities.
//   - Parts lists the shares that it holds, of so many as Of says. Both are empty if it has all.
//   - MainViews is how many of the views a report shows.
type StudyRecord = result.Study

// StudyRun is one finished run of a study. Run counts through the seeds, then the first parameter's
// values, then the second's. It has the events Sent, and a Value and Theory for each quantity; with
// one seed, an Error too.
type StudyRun = result.Record

// Number is a float64 that is NaN where undefined.
type Number = result.Number

// Numbers is a slice of float64, with NaN where undefined.
type Numbers = result.Numbers

// Counts is a slice of int64, with −1 for what is no count.
type Counts = result.Counts
