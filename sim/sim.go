// Package sim simulates quantum-optics experiments one event at a time, after Hans De Raedt's
// "Simulating Quantum Physics Experiments One Event at a Time".
//
// # Running an experiment
//
// [Find] an [Experiment], start a [Run] of it with some [Values], advance the run, and take its
// [Result] at any time. The counts depend on the values and the seed alone, for one release on
// one family of processors.
//
// A result has an x [Axis], and a [Series] of values, errors and theory for each counter. Its Summary
// holds a [Figure] for each single number, such as the visibility:
//
//	mzi, _ := sim.Find("mzi")
//	run, _ := mzi.Start(sim.Values{"gamma": {Number: 0.9}})
//	run.Advance(ctx, math.MaxInt64, 0)
//	r := run.Result()
//	fmt.Println(r.X.Values, r.Find("D2").Value, r.Summary["visibility"])
//
// # What else a program may need
//
//   - [Experiments] lists what is built in, and [Experiment.Params] what can be set.
//   - [LoadBench] and [ReadBench] make an experiment of your own file.
//   - [Run.Record] passes on every [Click].
//   - [Experiment.Study] repeats an experiment over the values and seeds of a [Design].
//   - [Fit], [BellTableWith], [BellTags] and [Correlate] analyse a laboratory's files. [FitData],
//     [BellTableData], [BellTagsData] and [CorrelateData] do the same for [Data] in memory.
//   - [Write] saves any result, [LoadResult] reads one back, and a [Pool] merges several.
//
// # Names for the screen
//
// The rest is exported for the ebes command and its terminal interface. It keeps working in later
// releases too, but a program that wants numbers can skip it.
//
//   - Menus and help: [Topics], [Examples], [Puzzles], [Games], [About], [Setup], [Suggest].
//   - Plots and text: [Scene], [View], [Guide], [Field], [Ticks], [WithError], [Percent].
//   - Drawing devices: [Apparatus], [Shape], [Part], [Layout], [Piece], [Beam], [Ray], [Cell],
//     [Heading], [Slant].
//   - Following one particle: [Run.Step], [Run.Extra], [Hop], [Chance], [LineValue], [Memory], [Holds].
//   - Editing a table: [Table], [EmptyTable], [Hint], [Supply], [Puzzle], [Need].
//   - Editing rules: [Rule], [RuleWord], [RuleError], [LostComments].
//   - A source that stays on: [Live], [Reading], [Rate], [Correlation], [Traffic], [Flow].
//   - Teaching: [Course], [Tour], [LoadLesson], [Lesson], [Step], [Choice], [ExperimentAt], [Note], [Notebook],
//     [ReadNotebook].
//   - Handling files: [SaveFile], [CreateFileContext], [File], [SameFile], [CanWrite], [BellFiles],
//     [WithReadProgress], [Experiment.Encode].
//   - Options of the analyses: [DataFlag], [FitFlags], [TableFlags], [TagFlags], [CorrelateFlags].
//   - Sharing a server: [Experiment.Within], [Experiment.Footprint], [Table.CheckShared].
package sim

import (
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/text"
)

// Version is the release of ebes.
const Version = result.Version

// Suggest returns ` (did you mean "x"?)` for the known name nearest to a mistyped one, or ""
// when none is near.
func Suggest(typed string, known []string) string { return text.Suggest(typed, known) }

// Ticks returns at most so many round numbers from low to high, to label an axis.
func Ticks(low, high float64, most int) []float64 { return result.Ticks(low, high, most) }

// WithError writes a value and its error to the digits that the error supports.
func WithError(value, err float64) string { return result.WithError(value, err) }

// Percent writes a fraction as a percentage.
func Percent(fraction float64) string { return result.Percent(fraction) }
