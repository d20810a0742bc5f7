package catalogue

import (
	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/param"
	"ebes/sim/internal/run"
)

func eraser() run.Definition {
	return run.Definition{
		Name: "eraser", Title: "Quantum eraser", Blurb: "Mark the path, lose the fringes, get them back",
		Topic: topicPaths,
		About: withTries(run.About{
			Happens: "Horizontal photons enter a Mach-Zehnder interferometer. On path 0 a half-wave plate, the marker, turns their polarization, so that it tells the path. Behind one output an analyser sorts them along a direction α into D0, and across it into D1. This wiring is ours.",
			LookFor: "With the analyser at 0 each counter sees one path, and there are no fringes. At 45° each sees both, and they show opposite fringes whose sum is flat. Nothing is undone: the same photons are sorted another way.",
		},
			try{"Turn the analyser to 0, and the fringes fade out.", "analyser=0"},
			try{"Set marker and analyser to 0. Unmarked paths give fringes in D0 alone.", "marker=0 analyser=0"},
			try{"Set marker to 22.5 with analyser 0: a weak mark, and weaker fringes.", "marker=22.5 analyser=0"},
		),
		Params: sweptParams(10000, delaySweep(81),
			param.Angle("analyser", 45, "Direction α of the polarization sent to D0."),
			param.Angle("marker", 45, "Axis of the plate on path 0. At 45 it marks fully."),
		),
		Plan: func(s run.Settings) run.Plan {
			plan := NetworkPlan(s, delayAxis(s), func(delay float64) wiring.Wiring {
				return wire(
					place("source", wiring.Source, 0, "BS1"),
					place("BS1", wiring.Splitter, .5, "marker", "BS2.1"),
					place("marker", wiring.HalfWave, s.Number("marker"), "delay"),
					place("delay", wiring.Delay, delay, "BS2"),
					place("BS2", wiring.Splitter, .5, "", "plate"),
					place("plate", wiring.HalfWave, s.Number("analyser")/2, "PBS"),
					place("PBS", wiring.PolarizingSplitter, 0, "D0", "D1"),
					counter("D0"), counter("D1"),
				)
			})
			return withFringes(plan, "clicks per photon", []string{"D0", "D1"})
		},
	}
}
