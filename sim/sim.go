// Package sim simulates quantum-optics experiments one event at a time, after Hans De Raedt's
// "Simulating Quantum Physics Experiments One Event at a Time".
//
// Find an [Experiment], start a [Run] of it with some [Values], advance the run, and take its
// [Result] at any time. The counts depend on the values and the seed alone, for one release on
// one family of processors.
//
// A result has an x axis, and a [Series] of values, errors and theory for each counter. Its Summary
// holds single numbers, such as the visibility:
//
//	mzi, _ := sim.Find("mzi")
//	run, _ := mzi.Start(sim.Values{"gamma": {Number: 0.9}})
//	run.Advance(ctx, math.MaxInt64, 0)
//	r := run.Result()
//	fmt.Println(r.X.Values, r.Find("D2").Value, r.Summary["visibility"])
//
// Measurements give results too: see [Fit], [BellTable], [BellTags] and [Correlate] for files, and
// [FitData] and its like for slices. [Write] saves any result.
package sim

import (
	"ebes/sim/internal/result"
	"ebes/sim/internal/text"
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
