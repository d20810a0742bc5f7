package catalogue

import (
	"fmt"
	"slices"

	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

func bb84() run.Definition {
	return run.Definition{
		Title: "Key exchange (BB84)", Blurb: "An eavesdropper shows up as errors in the key",
		Topic: topicBits,
		About: planner.WithTries(run.About{
			Happens: "In Bennett and Brassard's scheme, which laboratories run over fibres and through the air, " +
				"Alice sends each bit as a photon's polarization, in one of two bases picked at random. " +
				"Bob measures in a basis of his own, and they keep the bits where the two agree. " +
				"Eve measures a share of the photons on the way, and sends on what she found. " +
				"Each measurement follows Malus' law, which is put in by hand. " +
				"It follows Zhao and De Raedt (2008); the rules are ours.",
			LookFor: "Half of the bits are kept, whatever Eve does. But she guesses the wrong basis half the " +
				"time, and so spoils a quarter of the bits that she taps. The ends of the two keys stand under " +
				"the plot; move the cursor to see them at each share.",
		}, []planner.Try{
			{Text: "Turn Bob's polarizer by 10°. Errors appear with no Eve at all.", Setup: "misalignment=10"},
			{Text: "Send only 200 photons. A light tap now hides in the noise.", Setup: "events=200"},
			{Text: "Step photons past Eve, who taps them all.", Setup: "from=1 to=0 show=apparatus"},
		}),
		Params: slices.Concat(
			[]param.Param{
				param.Angle("misalignment", 0, "Angle m by which Bob's polarizer is turned."),
				param.Events(1e5, "Photons sent at each point."),
			},
			param.Sweep(param.Fraction("tapped share", 0, ""), 0, 1, 11), []param.Param{param.Seed()},
		),
		Sets: 1, Plan: planBB84,
	}
}

func planBB84(s run.Settings, _ *giveway.Patience) run.Plan {
	axis, turned := planner.SweptAxis(s, "share tapped", "", 0), s.Number("misalignment")
	errors := planner.Predicted("errors", result.Rate, axis, func(tapped float64) float64 {
		return theory.KeyErrors(tapped, turned)
	})
	errors.Keys = make([][2]string, len(axis.Values))
	const byHand = "Malus' law is put in by hand; nothing learns."
	last := len(axis.Values) - 1
	return run.Plan{
		Panel: result.Panel{
			X: axis, Series: []result.Series{
				planner.Predicted("sifted", result.Rate, axis, func(float64) float64 { return .5 }), errors,
			},
			Views: []result.View{
				{Label: "errors per sifted bit", Series: []string{"errors"}, Summary: []string{"errors"}, Note: byHand},
				{Label: "sifted bits per photon", Series: []string{"sifted"},
					Summary: []string{"sifted"}, Note: byHand},
			},
		},
		Cost: 4,
		NewLane: func(point int) run.Lane {
			return keyLane{rig.NewBB84(axis.Values[point], turned, s.Seed(), point), point}
		},
		Apparatus: func(point int) trace.Apparatus {
			return trace.Apparatus{Shape: trace.Network, Parts: []trace.Part{
				rig.KeyAlice: {Name: "Alice", Kind: "source", To: []int{rig.KeyLine}},
				rig.KeyLine: {Name: "line", Kind: "switch", Setting: fmt.Sprintf("p %.3g", axis.Values[point]),
					To: []int{rig.KeyBob, rig.KeyEve}},
				rig.KeyEve: {Name: "Eve", Kind: "station", To: []int{rig.KeyBob}},
				rig.KeyBob: {Name: "Bob", Kind: "station",
					Setting: fmt.Sprintf("%.4g°", turned), To: []int{rig.KeyBases}},
				rig.KeyBases: {Name: "bases", Kind: "sieve", To: []int{rig.KeySifted, -1}},
				rig.KeySifted: {Name: "sifted", Kind: "tap", Series: []string{"sifted"},
					Point: -1, To: []int{rig.KeyErrors}},
				rig.KeyErrors: {Name: "errors", Kind: "counter", Series: []string{"errors"}, Point: -1},
			}}
		},
		Summarise: func(r *result.Result) {
			for _, name := range []string{"sifted", "errors"} {
				r.Summary[name] = stats.At(r.Find(name),
					last).Figure(fmt.Sprintf("%s at %.4g:", name, axis.Values[last]), "")
			}
		},
		Causes: func(string, float64) []stats.Cause { return nil },
	}
}

type keyLane struct {
	*rig.BB84
	point int
}

func (l keyLane) Tally(series []result.Series) {
	sifted, errors := &series[0], &series[1]
	sifted.Count[l.point], sifted.Trials[l.point] = l.Sifted, l.Sent
	errors.Count[l.point], errors.Trials[l.point] = l.Errors, l.Sifted
	for k, key := range l.Keys {
		errors.Keys[l.point][k] = fmt.Sprintf("%064b", key)[64-min(l.Sifted, 64):]
	}
}
