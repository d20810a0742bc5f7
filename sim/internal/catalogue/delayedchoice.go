package catalogue

import (
	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/run"
)

func delayedChoice() run.Definition {
	return run.Definition{
		Name: "delayed-choice", Title: "Wheeler's delayed choice", Blurb: "Pull out the second splitter in mid-flight",
		Topic: topicPaths,
		About: withTries(run.About{
			Happens: "A photon enters a Mach-Zehnder interferometer. Only after it has left the first splitter does a coin decide whether the second stays in (closed) or is pulled out (open). A splitter that is out neither sees the photon nor learns from it. The counts are sorted by that choice.",
			LookFor: "The closed counts show fringes and the open ones are flat, as quantum theory says. Nothing reaches back in time: the photon has one path either way, and the fringes come from what the second splitter remembers.",
		},
			try{"Step a photon through the apparatus, and watch when the choice falls.", "show=apparatus"},
			try{"Set removal to 0.98. The few closed photons must teach the splitter alone.", "removal=0.98"},
			try{"Set transmission to 0.8. The open counts follow T and 1 − T.", "transmission=0.8"},
		),
		Params: sweptParams(10000, delaySweep(81), removal("Chance that the second splitter is pulled out."), transmission(.5)),
		Plan: func(s run.Settings) run.Plan {
			t := s.Number("transmission")
			plan := NetworkPlan(s, delayAxis(s), func(delay float64) wiring.Wiring {
				w := wire(
					place("source", wiring.Source, 0, "BS1"),
					place("BS1", wiring.Splitter, t, "delay", "BS2.1"),
					place("delay", wiring.Delay, delay, "BS2"),
					place("BS2", wiring.Splitter, t, "D2", "D3"),
					counter("D2"), counter("D3"),
				)
				w.Choice = &wiring.Choice{After: w.Index("BS1"), Target: w.Index("BS2"), Removal: s.Number("removal")}
				return w
			})
			return withFringes(plan, "clicks per photon", []string{"closed.D2", "open.D2"}, []string{"closed.D3", "open.D3"})
		},
	}
}
