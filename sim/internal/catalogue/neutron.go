package catalogue

import (
	"math"

	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
)

func neutron() run.Definition {
	phase := param.Param{Name: "phase", Unit: "deg", Min: -360000, Max: 360000, Step: 15}
	return run.Definition{
		Name: "neutron", Title: "Neutron interferometer", Blurb: "Four crystal plates, one neutron at a time",
		Topic: topicWaves,
		About: withTries(run.About{
			Happens: "A neutron meets three of four identical splitters, cut from one crystal. Most leave the interferometer at the second. The rest pass a phase shifter and reach the last splitter, which remembers how often each input is used and the last clock it saw on each. From those alone it sends the neutron to the O or the H counter.",
			LookFor: "O and H swing in opposition and their sum stays level. Quantum theory lets O fall to zero. The model does too as γ nears 1, and with a short memory it loses contrast much as a real crystal does.",
		},
			try{"Use the lab preset. The model lands close to the book's fit to measured counts, though not on it.", "gamma=0.6 events=35145"},
			try{"Set transmission to 0.5. H then swings as deeply as O.", "transmission=0.5"},
			try{"Pin this curve and lower gamma to 0.5, to see what the memory does.", "gamma=0.5 show=pinned"},
		),
		Params:  sweptParams(50000, param.Sweep(phase, 0, 720, 33), transmission(.78)),
		Presets: []run.Preset{{Name: "lab", Help: "matched to measured counts, with their fit drawn", Values: numbers(map[string]float64{"gamma": .6, "events": labNeutrons})}},
		Plan: func(s run.Settings) run.Plan {
			axis := SweptAxis(s, "phase", "deg", 360)
			plan := NetworkPlan(s, axis, func(phase float64) wiring.Wiring { return Neutron(s.Number("transmission"), phase/360) })
			if s.Number("events") == labNeutrons {
				plan.Panel.Curves = []result.Curve{labFit("O", axis, 2781, .74), labFit("H", axis, 4951, -.42)}
			}
			return withFringes(plan, "clicks per neutron", []string{"O", "H"})
		},
	}
}

// labNeutrons is the number sent at each point of the measurement that the book fits. The fit
// is drawn whenever a run sends as many, so it stays in view while γ and T are varied.
const labNeutrons = 35145

func labFit(beam string, axis result.Axis, mean, visibility float64) result.Curve {
	rate := func(phase float64) float64 { return mean * (1 + visibility*math.Cos(phase*math.Pi/180)) / labNeutrons }
	return result.Curve{Name: beam + " lab fit", Of: beam, Value: tabulate(axis.Values, rate), Fine: tabulate(axis.Fine, rate)}
}

// Neutron wires the crystal interferometer for a phase in turns.
func Neutron(t, turns float64) wiring.Wiring {
	return wire(
		place("source", wiring.Source, 0, "BS0"),
		place("BS0", wiring.Splitter, t, "BS1", "BS2.1"),
		place("BS1", wiring.Splitter, t, "", "-φ/2"),
		place("BS2", wiring.Splitter, t, "+φ/2", ""),
		place("-φ/2", wiring.Delay, 0-turns/2, "BS3"),
		place("+φ/2", wiring.Delay, turns/2, "BS3.1"),
		place("BS3", wiring.Splitter, t, "H", "O"),
		counter("H"), counter("O"),
	)
}
