package catalogue

import (
	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/param"
	"ebes/sim/internal/run"
)

func oneSplitter() run.Definition {
	return run.Definition{
		Name: "one-splitter", Title: "One splitter and a switch", Blurb: "Fringes with nothing there to split the beam",
		Topic: topicWaves,
		About: withTries(run.About{
			Happens: "A plain switch takes the place of the first splitter and puts each particle on one path. The one splitter left learns from both paths, as in the Mach-Zehnder interferometer. The theory drawn is that of two coherent beams with the same intensities.",
			LookFor: "The fringes are as good as with two splitters, although every path is known. They come from the splitter's memory, so they depend on the order of arrival: feed it long blocks from one side and it forgets the other.",
		},
			try{"Feed the paths in blocks of 100. The model leaves the theory, by design.", "block=100"},
			try{"Keep the blocks and raise gamma to 0.999. A longer memory bridges them.", "block=100 gamma=0.999 events=100k"},
			try{"Lower probability to 0.1. Unequal beams give shallow fringes.", "probability=0.1"},
		),
		Params: sweptParams(10000, delaySweep(81),
			param.Fraction("probability", .5, "Chance that the switch picks path 0."),
			param.Param{Name: "block", Help: "If above 0, the paths take turns in blocks of this many.", Max: param.MostEvents, Whole: true},
			transmission(.5),
		),
		Presets: []run.Preset{{Name: "blocks", Help: "100 particles down each path in turn", Values: numbers(map[string]float64{"block": 100})}},
		Plan: func(s run.Settings) run.Plan {
			plan := NetworkPlan(s, delayAxis(s), func(delay float64) wiring.Wiring {
				w := wire(
					place("source", wiring.Source, 0, "switch"),
					place("switch", wiring.Switch, s.Number("probability"), "delay", "BS.1"),
					place("delay", wiring.Delay, delay, "BS"),
					place("BS", wiring.Splitter, s.Number("transmission"), "D2", "D3"),
					counter("D2"), counter("D3"),
				)
				w.Units[1].Values[1] = s.Number("block")
				return w
			})
			return withFringes(plan, "clicks per particle", []string{"D2", "D3"})
		},
	}
}
