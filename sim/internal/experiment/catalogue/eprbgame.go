package catalogue

import (
	"fmt"
	"math"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/event/interpreter"
	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/referee"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

// eprbGame has a source and two stations that follow the file's rules.
func eprbGame(b *bench.Game) run.Definition {
	window := windowParam()
	window.Help = "A pair is kept if its two delays differ by no more than this."
	return run.Definition{
		Blurb: "Can two stations that never talk reach S = 2√2, and keep most pairs?",
		About: run.About{
			Happens: "The source sends one message to Alice and to Bob. For every pair, each station draws one of " +
				"16 settings. Its rule sees that setting, the message and its own memory, and gives +1, −1 or no " +
				"click, after a delay if it likes. The referee keeps the pairs in which both click within the window.",
			LookFor: "A correlation is the mean of Alice's outcome times Bob's. S adds three of them and takes away a " +
				"fourth, from two settings on each side. Quantum theory gives 2√2 = 2.83. " +
				"S over every pair can never pass 2: that is Bell's theorem. S over the pairs kept can, if " +
				"the rule chooses which to lose. The standing challenge is to reach 2√2 and keep the most pairs. " +
				"Larsson and Gill proved that no rule can do so with more than 87.9%.",
		},
		Params: []param.Param{window, param.Events(4e6, "Pairs sent, in all."), param.Seed()},
		Plan:   func(s run.Settings, _ *giveway.Patience) run.Plan { return planEPRBGame(b, s, s.Seed()) },
		Window: true,
	}
}

// planEPRBGame draws the rules' random numbers from a seed, and the stations' settings from that of the run.
func planEPRBGame(b *bench.Game, s run.Settings, rulesSeed int64) run.Plan {
	const steps = rig.Settings / 2
	widest := 90.0 // at which the target is +1
	if b.Particle == "neutron" {
		widest = 180
	}
	axis := result.EvenAxis("angle", "deg", 0, widest, steps+1, 2*widest)
	figures := []string{"S", "S.all", "kept", "bound"}
	panel := result.Panel{X: axis, Views: []result.View{
		{Label: "correlation", Series: []string{"E", "E.all"}, Summary: figures},
		{Label: "share of pairs kept", Series: []string{"kept"}, Summary: figures},
		{Label: "correlation", Series: []string{"E", "E.clicked"}, Summary: []string{"S", "S.clicked"}},
	}}
	panel.Series = []result.Series{
		planner.Predicted("E", result.Mean, axis, func(x float64) float64 { return -math.Cos(math.Pi * x / widest) }),
		result.NewSeries("E.all", result.Mean, steps+1), result.NewSeries("E.clicked", result.Mean, steps+1),
		result.NewSeries("kept", result.Rate, steps+1),
	}
	panel.Series[0].Kept = "kept"
	planner.Label(panel, map[string]string{"E": "pairs kept", "E.all": "every pair", "E.clicked": "both clicked"})

	plan := run.Plan{Panel: panel, Summarise: summariseEPRBGame, OwnRule: true, Referee: referee.Bell}
	plan.Controls = func(first *result.Result) []run.Control {
		if !referee.Foreseen(first) {
			return nil
		}
		return []run.Control{{
			Clause: "With other settings", Settings: s.ForControl(1, 1), Judge: referee.OtherSettings(first),
			Plan: func(other run.Settings, _ *giveway.Patience) run.Plan {
				control := planEPRBGame(b, other, rulesSeed)
				control.Controls = nil
				return control
			},
		}}
	}
	var programs [3]*interpreter.Program
	for i, r := range b.Rules {
		programs[i] = compile(r, s)
		plan.Cost += programs[i].Cost() / 4
		plan.Memory = max(plan.Memory, min(1, float64(len(r.Starts)))) // of unknown length, so batches must tell
	}
	plan.Cost++
	plan.NewLane = func(int) run.Lane {
		return eprbGameLane{rig.NewEPRBGame(programs, widest/steps, s.Number("window"), rulesSeed, s.Seed())}
	}
	plan.Apparatus = func(int) trace.Apparatus {
		window := trace.Part{Name: "referee", Kind: "window", Setting: fmt.Sprintf("%.4g ns", s.Number("window"))}
		apparatus := stationApparatus([2]string{"one of 16", "one of 16"}, window)
		apparatus.Parts[1].Name, apparatus.Parts[2].Name = "Alice", "Bob"
		return apparatus
	}
	return plan
}

type eprbGameLane struct{ *rig.EPRBGame }

func (l eprbGameLane) Tally(series []result.Series) {
	for steps := range series[0].Count {
		score := l.Score(steps)
		for k, pairs := range []rig.Agreement{score.Kept, score.All, score.Clicked} {
			series[k].Count[steps], series[k].Trials[steps] = pairs.Equal, pairs.Pairs
		}
		series[3].Count[steps], series[3].Trials[steps] = score.Kept.Pairs, score.All.Pairs
	}
}

// gameS returns |3E(near) − E(far)|.
func gameS(s *result.Series) stats.Estimate {
	return stats.Estimate{
		Value: math.Abs(3*s.Value[referee.Near] - s.Value[referee.Far]),
		Error: math.Hypot(3*s.Error[referee.Near], s.Error[referee.Far]),
	}
}

func summariseEPRBGame(r *result.Result) {
	kept := stats.At(r.Find("kept"), referee.Near)
	if other := stats.At(r.Find("kept"), referee.Far); !(other.Value >= kept.Value) {
		kept = other
	}
	if kept.Value == 0 || kept.Value == 1 {
		kept = stats.Exact(kept.Value)
	}
	r.Summary["S"] = gameS(r.Find("E")).Figure("S, pairs kept", "")
	r.Summary["S.all"] = gameS(r.Find("E.all")).Figure("S, every pair", "")
	r.Summary["S.clicked"] = gameS(r.Find("E.clicked")).Figure("S, both clicked", "")
	r.Summary["kept"] = kept.Figure("share kept", "")
	r.Summary["bound"] = stats.LocalBound(kept).Figure("local bound", "")
}
