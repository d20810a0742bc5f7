package catalogue

import (
	"math"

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

func sternGerlach() run.Definition {
	return run.Definition{
		Title: "Stern and Gerlach", Blurb: "Two spots, where Newton expects a band",
		Topic: topicSpin,
		About: planner.WithTries(run.About{
			Happens: "Stern and Gerlach (1922) sent silver atoms through an uneven magnetic field, " +
				"and found two spots where spins that point anywhere should leave a band. " +
				"Here a particle is deflected by its spin's part along the field, as Newton would have it. " +
				"But first the magnet turns that spin up or down. That turning rule is put in by hand, " +
				"not learned. It follows De Raedt, Jin and Michielsen (2022); the rules are ours.",
			LookFor: "Two spots, and nothing between them. Lower the alignment, and Newton's band comes back. " +
				plateNote,
		}, []planner.Try{
			{Text: "Switch the turning off. The counts fall on Newton's band.", Setup: "alignment=0"},
			{Text: "Send spins at 60° to the field. Three quarters go up, " +
				"and hardly any lands where Newton puts them all.", Setup: "tilt=60"},
			{Text: "Step a particle through, and watch its spin.", Setup: "show=apparatus"},
		}),
		Params: []param.Param{
			param.Fraction("alignment", 1, "Chance that the magnet turns a spin up or down."),
			param.Events(1e5, "Particles sent, in all."),
			{Name: "tilt", Unit: "deg", Help: "Angle of the spins from the field.", Default: param.Word("random"),
				Words: []string{"random"}, Max: 360, Step: 15},
			{Name: "spread", Help: "Standard deviation of the beam on the screen.",
				Default: param.Number(.15), Max: 10, Step: .05},
			param.Points(101, "Counters, from −2 to 2."), param.Seed(),
		},
		Presets: []run.Preset{
			{Name: "classical", Help: "a magnet that turns no spin",
				Values: numbers(map[string]float64{"alignment": 0})},
		},
		Plan: planSternGerlach,
	}
}

func planSternGerlach(s run.Settings, _ *giveway.Patience) run.Plan {
	// A beam of no width is the limit of a narrow one, which an edge between two counters halves.
	layout := rig.MagnetLayout{
		Tilt:      s.Number("tilt"),
		Alignment: s.Number("alignment"),
		Spread:    max(s.Number("spread"), 1e-9),
		Counters:  s.Int("points"),
	}
	if s.Word("tilt") == "random" {
		layout.Tilt = math.NaN()
	}
	reach, half := rig.Reach*min(1, float64(layout.Counters-1)), layout.Spacing()/2
	axis := result.Axis{Name: "deflection", Values: result.Spread(-reach, reach, layout.Counters)}
	beam := theory.Beam{Tilt: layout.Tilt, Spread: layout.Spread}
	counts := planner.Predicted("counts", result.Rate, axis, func(x float64) float64 {
		return beam.Quantum(x-half, x+half)
	})
	band := result.Tabulate(axis.Values, func(x float64) float64 { return beam.Newton(x-half, x+half) })
	return run.Plan{
		Panel: result.Panel{
			X: axis, Series: []result.Series{counts},
			Curves: []result.Curve{{Name: "Newton", Of: "counts", Value: band}},
			Views: []result.View{
				{Label: "clicks per particle", Series: []string{"counts"}, Bars: true,
					Summary: []string{"up", "between"}, Note: "The turning rule is put in by hand, not learned."},
			},
		},
		Cost:    4,
		NewLane: func(int) run.Lane { return magnetLane{rig.NewMagnet(layout, s.Seed())} },
		Apparatus: func(int) trace.Apparatus {
			apparatus := screenApparatus(trace.Part{Name: "magnet", Kind: "magnet"}, "counters", "counts", []bool{true})
			apparatus.Parts[2].Learns = false
			return apparatus
		},
		Summarise: func(r *result.Result) {
			share := func(low, high float64) stats.Estimate {
				var count int64
				for k, x := range axis.Values {
					if low < x && x < high {
						count += r.Series[0].Count[k]
					}
				}
				return stats.Rate(float64(count), float64(r.Series[0].Trials[0]))
			}
			r.Summary["up"], r.Summary["between"] = share(.5-1e-9, math.Inf(1)).Figure("up", ""),
				share(-.5+1e-9, .5-1e-9).Figure("between", "")
		},
		Causes: func(string, float64) []stats.Cause { return cause.Magnet(layout.Alignment, counts.Theory, band) },
	}
}

type magnetLane struct{ *rig.Magnet }

func (l magnetLane) Tally(series []result.Series) {
	for k, count := range l.Counts {
		series[0].Count[k], series[0].Trials[k] = count, l.Sent
	}
}
