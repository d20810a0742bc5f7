package catalogue

import (
	"fmt"
	"slices"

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

func hbt() run.Definition {
	return run.Definition{
		Title: "Hanbury Brown and Twiss", Blurb: "Fringes in coincidences, none in either detector",
		Topic: topicPairs,
		About: planner.WithTries(run.About{
			Happens: "Two independent sources each hold a random phase for a while, then draw a new one. " +
				"In turn, each sends a particle to one of two learning detectors. " +
				"One of the four paths has a delay. A coincidence is a pair on which both detectors fired. " +
				"This rule is ours.",
			LookFor: "Each detector alone is flat at ¼, because its fringes move whenever the phases do. " +
				"The coincidences keep a fringe of visibility ½. The scatter depends on how many phases were " +
				"drawn, not on how many clicks, so the errors here are measured from batches of the run and are " +
				"far above the binomial ones.",
		}, []planner.Try{
			{Text: "Lower hold to 50. The phases change before the detectors have learned them.", Setup: "hold=50"},
			{Text: "Raise hold to 100000. Only ten phases are drawn at each point, and the scatter shows it.",
				Setup: "hold=1e5"},
			{Text: "Look at D0 and D1, which know nothing of the delay.", Setup: "series=D0,D1"},
		}),
		Params: slices.Concat([]param.Param{
			param.Gamma(.98), param.Events(1e6, "Pairs sent at each point."), holdParam(2000),
		}, delaySweep(21), []param.Param{param.Seed()}),
		Sets: 1, Plan: planHBT,
	}
}

func holdParam(pairs float64) param.Param {
	return param.Param{
		Name:    "hold",
		Help:    "Pairs for which a source keeps its phase. Keep it far above 1/(1−γ).",
		Default: param.Number(pairs),
		Min:     1,
		Max:     param.MostEvents,
		Whole:   true,
	}
}

func hbtApparatus(delay float64) trace.Apparatus {
	return trace.Apparatus{Shape: trace.Network, Pairs: true, Parts: []trace.Part{
		rig.HBTSource0: {Name: "source 0", Kind: "source", To: []int{rig.HBTDetector0, rig.HBTDetector1}},
		rig.HBTSource1: {Name: "source 1", Kind: "source", To: []int{rig.HBTDetector0, rig.HBTDelay}},
		rig.HBTDelay: {Name: "delay", Kind: "delay", Setting: fmt.Sprintf("%.6g turns", delay),
			To: []int{rig.HBTDetector1}},
		rig.HBTDetector0: {Name: "D0", Kind: "learning detector", Learns: true, Series: []string{"D0"}, Point: -1},
		rig.HBTDetector1: {Name: "D1", Kind: "learning detector", Learns: true, Series: []string{"D1"}, Point: -1},
	}}
}

func planHBT(s run.Settings, _ *giveway.Patience) run.Plan {
	axis, gamma, hold := planner.DelayAxis(s), s.Number("gamma"), s.Number("hold")
	quarter := func(float64) float64 { return .25 }
	series := []result.Series{
		planner.Predicted("D0", result.Rate, axis, quarter),
		planner.Predicted("D1", result.Rate, axis, quarter),
		planner.Predicted("coincidence", result.Rate, axis, theory.IntensityCorrelation),
	}
	for i := range series {
		series[i].Batches = make([]result.Batches, len(axis.Values))
	}
	plan := planner.WithFringes(run.Plan{
		Panel: result.Panel{X: axis, Series: series}, Cost: 3,
		Notes: []string{
			"Errors come from the scatter between batches of whole holds, and are undefined below 4 batches.",
		},
		NewLane: func(point int) run.Lane {
			return hbtLane{rig.NewHBT(axis.Values[point], gamma, int64(hold), s.Seed(), point)}
		},
		Apparatus: func(point int) trace.Apparatus { return hbtApparatus(axis.Values[point]) },
		Causes: func(name string, events float64) []stats.Cause {
			if name == "coincidence" {
				return cause.HBT(param.Values(s), series[2].Theory, 2, events)
			}
			return cause.HBT(param.Values(s), series[0].Theory, 1, events)
		},
	}, "clicks per particle", []string{"coincidence"}, []string{"D0", "D1"})
	plan.Panel.Views[0].Label = "coincidences per pair"
	return plan
}

type hbtLane struct{ *rig.HBT }

func (l hbtLane) Tally(series []result.Series) {
	for k, trialsPerPair := range []int64{2, 2, 1} {
		s := &series[k]
		s.Count[l.Point], s.Trials[l.Point] = l.Counts[k], trialsPerPair*l.Pairs
		s.Batches[l.Point] = result.Batches{
			Number:  l.Batches,
			Trials:  trialsPerPair * l.BatchSize,
			Sum:     l.Sums[k],
			Squares: l.Squares[k],
		}
	}
}
