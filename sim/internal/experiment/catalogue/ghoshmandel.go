package catalogue

import (
	"slices"
	"sync"

	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/experiment/cause"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

func ghoshMandel() run.Definition {
	return run.Definition{
		Title: "Ghosh and Mandel", Blurb: "Two-photon fringes deeper than waves allow",
		Topic: topicPairs,
		About: planner.WithTries(run.About{
			Happens: "Ghosh and Mandel (1987) let the two photons of a pair fall on two detectors, " +
				"and saw fringes in the coincidences. Classical waves allow such fringes a visibility of ½, " +
				"and photon pairs one of 1. Here two sources with random phases send one particle each to " +
				"different learning detectors. A detector whose memory is short clicks late. " +
				"Each point has two sets of devices, half a turn apart, and the plot is the first set's share " +
				"of the coincidences. It follows Michielsen, Jin and De Raedt (2013); the rules are ours.",
			LookFor: "All coincidences together have the visibility of classical waves. " +
				"Those within a time window reach about 0.96. They get there by selection, " +
				"so the share that is kept stands beside them. The match with the cosine holds only near this " +
				"window: a narrower one makes the fringe square.",
		}, []planner.Try{
			{Text: "Widen the window to 1000 ns. Nearly all are kept, and the visibility falls to ½.",
				Setup: "window=1000"},
			{Text: "Narrow the window to 0.001 ns. The fringe turns square, and leaves quantum theory again.",
				Setup: "window=0.001"},
			{Text: "Look at the share that the window keeps.", Setup: "series=kept"},
		}),
		Params: slices.Concat([]param.Param{
			windowParam(), param.Gamma(.98), param.Events(5e5, "Pairs sent to each of the two sets at each point."),
			holdParam(500),
			{Name: "exponent", Help: "Power d in a click's delay, which goes as (1 − |x|²)^d.",
				Default: param.Number(8), Max: 100, Step: 1},
			{Name: "max-delay", Unit: "ns", Help: "Mean delay T₀ of a blank detector's click.",
				Default: param.Number(1000), Max: 1e9},
		}, delaySweep(21), []param.Param{param.Seed()}),
		Sets: 2, Plan: planGhoshMandel,
	}
}

// The series of ghosh-mandel: three that are derived, and then for each set two that are counted.
const (
	sharedAll = iota
	sharedWindow
	sharedKept
	firstSet
)

func planGhoshMandel(s run.Settings, _ *giveway.Patience) run.Plan {
	axis, gamma, hold := planner.DelayAxis(s), s.Number("gamma"), s.Number("hold")
	points, sets := len(axis.Values), []string{"first", "second"}
	timing := rig.Timing{Exponent: s.Number("exponent"), MaxDelay: s.Number("max-delay"), Window: s.Number("window")}
	series := []result.Series{
		sharedAll: planner.Predicted("all", result.Derived, axis, func(delay float64) float64 {
			return theory.Fringe(.5, delay)
		}),
		sharedWindow: planner.Predicted("window", result.Derived, axis, func(delay float64) float64 {
			return theory.Fringe(1, delay)
		}),
		sharedKept: result.NewSeries("kept", result.Derived, points),
	}
	series[sharedWindow].Kept = "kept"
	series[sharedWindow].TheoryLabel, series[sharedAll].TheoryLabel = "quantum theory", "classical theory"
	for _, set := range sets {
		series = append(series, result.NewSeries(set+".all", result.Rate, points),
			result.NewSeries(set+".window", result.Rate, points))
	}
	planner.Label(result.Panel{Series: series}, map[string]string{
		"all": "all coincidences", "window": "in the window", "kept": "share kept",
		"first.all": "set 1, all", "first.window": "set 1, in window",
		"second.all": "set 2, all", "second.window": "set 2, in window",
	})
	delayOf := func(lane int) float64 { return axis.Values[lane%points] + float64(lane/points)/2 }
	shape := sync.OnceValue(func() stats.Cause { return cause.WindowShape(param.Values(s), axis.Values) })
	plan := planner.WithFringes(run.Plan{
		Panel: result.Panel{X: axis, Series: series}, Cost: 5, Memory: hold + 1/(1-gamma),
		Notes: []string{
			"The window passes the classical visibility of ½ by selection: " +
				"it keeps the clicks of well-trained detectors.",
		},
		NewLane: func(lane int) run.Lane {
			apparatus := rig.NewHBT(delayOf(lane), gamma, int64(hold), s.Seed(), lane).Timed(timing, s.Seed(), lane)
			apparatus.Point, apparatus.Prefix = lane%points, sets[lane/points]+"."
			return timedLane{apparatus, firstSet + 2*(lane/points)}
		},
		Apparatus: func(lane int) trace.Apparatus {
			apparatus := hbtApparatus(delayOf(lane))
			apparatus.Cases, apparatus.Case = sets, lane/points
			apparatus.Parts[rig.HBTDetector0].Series, apparatus.Parts[rig.HBTDetector1].Series = nil, nil
			return apparatus
		},
		Causes: func(name string, events float64) []stats.Cause {
			if name == "window" {
				return append(cause.GhoshMandel(param.Values(s), series[sharedWindow].Theory, events), shape())
			}
			return cause.GhoshMandel(param.Values(s), series[sharedAll].Theory, events)
		},
	}, "share of coincidences", []string{"window", "all"})
	plan.Panel.Views[0].Note = "The window passes ½ by selection."
	plan.Panel.Views = append(plan.Panel.Views,
		result.View{Label: "share of coincidences kept", Series: []string{"kept"}, Summary: []string{"kept"}},
		result.View{
			Label:   "coincidences per pair",
			Series:  []string{"first.all", "second.all", "first.window", "second.window"},
			Summary: []string{"kept"},
		})
	visibilities := plan.Summarise
	plan.Summarise = func(r *result.Result) {
		kept := shareCoincidences(r.Series)
		visibilities(r)
		if theory := r.Series[sharedWindow].Theory; slices.Max(theory)-slices.Min(theory) > 1-1e-9 {
			// The windowed fringe is squarer than a cosine, whose fit would overstate its depth.
			r.Summary["visibility"] = stats.Contrast(&r.Series[sharedWindow]).Figure("", "")
		}
		windowed := r.Summary["visibility"]
		windowed.Label, windowed.Kept = "visibility in the window", "kept"
		r.Summary["visibility"], r.Summary["kept"] = windowed, kept.Figure("kept", "fraction")
	}
	return plan
}

// shareCoincidences fills in the derived series, and returns the share that is kept over all points.
func shareCoincidences(series []result.Series) stats.Estimate {
	var sums [2]float64
	for i := range series[0].Value {
		set := func(k int, e stats.Estimate) { series[k].Value[i], series[k].Error[i] = e.Value, e.Error }
		var both [2]float64
		for k := range both {
			first, second := &series[firstSet+k], &series[firstSet+2+k]
			both[k] = float64(first.Count[i] + second.Count[i])
			share := stats.Rate(float64(first.Count[i]), both[k])
			// the two may have had unequal numbers of pairs so far
			share.Value = first.Value[i] / (first.Value[i] + second.Value[i])
			set(sharedAll+k, share)
			sums[k] += both[k]
		}
		set(sharedKept, stats.Rate(both[1], both[0]))
	}
	return stats.Rate(sums[1], sums[0])
}

type timedLane struct {
	*rig.HBT
	series int // the first of its two
}

func (l timedLane) Tally(series []result.Series) {
	for k, count := range [2]int64{l.Counts[2], l.Timing.Within} {
		series[l.series+k].Count[l.Point], series[l.series+k].Trials[l.Point] = count, l.Pairs
	}
}
