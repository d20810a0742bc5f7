package catalogue

import (
	"fmt"
	"math"
	"strconv"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

func walk() run.Definition {
	return run.Definition{
		Title: "Quantum walk", Blurb: "A Galton board that learns, beside a classical one",
		Topic: topicWaves,
		About: planner.WithTries(run.About{
			Happens: "A particle falls through a triangle of splitters, one row at a time, " +
				"and lands in one of the counters below. Each splitter inside the triangle learns from the two " +
				"above it. This wiring is ours.",
			LookFor: "Coin flips would pile up in the middle, as the classical curve shows. " +
				"The learning splitters push the particles outwards and to one side, as quantum theory does, " +
				"so the spread grows with the number of steps instead of its square root.",
		}, []planner.Try{
			{Text: "Set gamma to 0. With no memory the counts fall on the classical curve.", Setup: "gamma=0"},
			{Text: "Raise steps to 20. The spread pulls further ahead of the classical one.", Setup: "steps=20"},
			{Text: "Lower events to 1000, too few for the deep rows to learn.", Setup: "events=1000"},
		}),
		Params: []param.Param{
			param.Gamma(.98), param.Events(2e5, "Particles sent, in all."),
			{Name: "steps", Help: "Rows of splitters.", Default: param.Number(8),
				Min: 1, Max: 60, Whole: true, Step: 1},
			param.Fraction("transmission", .5, "Share T that a splitter lets straight through."),
			param.Dice(), param.Seed(),
		},
		Plan: planWalk,
	}
}

func planWalk(s run.Settings, _ *giveway.Patience) run.Plan {
	steps, t := s.Int("steps"), s.Number("transmission")
	w := triangle(steps, t)
	first := len(w.Units) - steps - 1 // the counters come last
	plan := planner.Histogram(s, w, "position", steps+1)
	classical := theory.ClassicalWalk(steps, t)
	plan.Panel.Curves = []result.Curve{{Name: "binomial", Label: "classical walk", Of: "counts", Value: classical}}
	plan.Panel.Views[0].Summary, plan.Cost = []string{"spread", "binomial.spread"}, 3*steps
	plan.Apparatus = func(int) trace.Apparatus {
		apparatus := planner.Schematic(w)
		for j := range steps + 1 {
			apparatus.Parts[first+j].Series, apparatus.Parts[first+j].Point = []string{"counts"}, j
		}
		return apparatus
	}
	plan.Summarise = func(r *result.Result) {
		r.Summary["spread"] = spreadOf(r.Series[0].Value, r.Series[0].Trials[0]).Figure("spread", "")
		r.Summary["binomial.spread"] = stats.Exact(spreadOf(classical, 1).Value).Figure("classical spread", "")
	}
	return plan
}

// triangle wires the rows. Splitter j is named by its row's letters and j, and counter j is Dj.
func triangle(steps int, t float64) wiring.Wiring {
	name := func(row, j int) string {
		if row == steps {
			return "D" + strconv.Itoa(j)
		}
		if row < 26 {
			return fmt.Sprintf("%c%d", 'a'+row, j)
		}
		return fmt.Sprintf("%c%c%d", 'a'+row/26-1, 'a'+row%26, j)
	}
	units := []wiring.Unit{{ID: "source", Kind: wiring.Source, To: [2]wiring.Link{{Unit: 1}}}}
	for row := range steps {
		for j := range row + 1 {
			below := len(units) + row + 1
			units = append(units, wiring.Unit{
				ID:       name(row, j),
				Kind:     wiring.Splitter,
				Settings: wiring.Settings{Transmission: t, Vertical: t},
				To:       [2]wiring.Link{{Unit: below}, {Unit: below + 1, Port: 1}},
			})
		}
	}
	for j := range steps + 1 {
		units = append(units, wiring.Unit{ID: name(steps, j), Kind: wiring.Counter})
	}
	return wiring.Wiring{Units: units}
}

// spreadOf returns the standard deviation σ of the position, with error √((μ₄ − σ⁴)/n)/2σ.
func spreadOf(shares []float64, trials int64) stats.Estimate {
	var mean, variance, fourth float64
	for j, p := range shares {
		mean += p * float64(j)
	}
	for j, p := range shares {
		square := (float64(j) - mean) * (float64(j) - mean)
		variance += p * square
		fourth += p * square * square
	}
	return stats.Estimate{
		Value: math.Sqrt(variance),
		Error: math.Sqrt((fourth - variance*variance) / (4 * variance * float64(trials))),
	}
}
