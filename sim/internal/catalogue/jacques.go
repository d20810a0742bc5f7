package catalogue

import (
	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/param"
	"ebes/sim/internal/run"
)

func jacques() run.Definition {
	return run.Definition{
		Name: "jacques", Title: "Jacques' delayed choice", Blurb: "The delayed choice as it was done, with polarization",
		Topic: topicPaths,
		About: withTries(run.About{
			Happens: "A photon polarized at 45° is split by polarization, delayed on one path and recombined. While it is inside, a coin switches a modulator (EOM) off or on. Off, the last polarizing splitter tells which path it took. On, the modulator acts as a half-wave plate and mixes the two paths. This wiring is ours.",
			LookFor: "Closed (modulator on) gives fringes and open gives a flat ½. Other modulator angles θ trade visibility |sin 4θ| against knowledge of the path |cos 4θ|, whose squares add up to 1.",
		},
			try{"Set eom-angle to 11.25. The visibility falls to 0.71.", "eom-angle=11.25"},
			try{"Use the lab preset, with as few photons as the real experiment.", "events=2600"},
			try{"Step photons through the apparatus, and follow their polarization.", "show=apparatus"},
		),
		Params: sweptParams(10000, delaySweep(81),
			param.Angle("eom-angle", 22.5, "Axis of the modulator when it is on."), removal("Chance that the modulator is off (open)."),
		),
		Presets: []run.Preset{{Name: "lab", Help: "2600 photons a point, as measured", Values: numbers(map[string]float64{"events": 2600})}},
		Plan: func(s run.Settings) run.Plan {
			plan := NetworkPlan(s, delayAxis(s), func(delay float64) wiring.Wiring {
				w := wire(
					place("source", wiring.Source, 45, "PBS1"),
					place("PBS1", wiring.PolarizingSplitter, 0, "delay", "PBS2.1"),
					place("delay", wiring.Delay, delay, "PBS2"),
					place("PBS2", wiring.PolarizingSplitter, 0, "EOM", ""),
					place("EOM", wiring.HalfWave, s.Number("eom-angle"), "PBS3"),
					place("PBS3", wiring.PolarizingSplitter, 0, "D0", "D1"),
					counter("D0"), counter("D1"),
				)
				w.Choice = &wiring.Choice{After: w.Index("PBS1"), Target: w.Index("EOM"), Removal: s.Number("removal")}
				return w
			})
			return withFringes(plan, "clicks per photon", []string{"closed.D0", "open.D0"}, []string{"closed.D1", "open.D1"})
		},
	}
}
