package catalogue

import (
	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/param"
	"ebes/sim/internal/run"
)

func mzi() run.Definition {
	return run.Definition{
		Name: "mzi", Title: "Mach-Zehnder interferometer", Blurb: "One path at a time, and yet fringes (Grangier)",
		Topic: topicWaves,
		About: withTries(run.About{
			Happens: "Both of Grangier's experiments run at once. A photon meets a splitter and takes one path, where D0 or D1 counts it without absorbing it. A delay on path 0 moves its clock. The second splitter, which remembers earlier photons from both paths, then sends it to D2 or D3.",
			LookFor: "D0 and D1 add up to the number sent, exactly: no photon ever splits. D2 and D3 show full fringes all the same. The dark port is not quite dark. It gets (1−γ)/(4(1+γ)) of the photons, however many are sent.",
		},
			try{"Look at D0 and D1, which the delay leaves alone.", "series=D0,D1"},
			try{"Set sigma to 0.2. Photons of many colours wash out the fringes at long delays.", "sigma=0.2"},
			try{"Send 20 times the events and plot the gap. The noise shrinks and the gap from γ stays.", "events=200k show=gap"},
		),
		Params: sweptParams(10000, delaySweep(81), transmission(.5), param.Param{
			Name: "sigma", Help: "Relative spread of the photons' frequency.", Max: 1, Step: .02,
		}),
		Plan: func(s run.Settings) run.Plan {
			plan := NetworkPlan(s, delayAxis(s), func(delay float64) wiring.Wiring {
				w := MachZehnder(s.Number("transmission"), delay)
				w.Units[0].Values[1] = s.Number("sigma")
				return w
			})
			return withFringes(plan, "clicks per photon", []string{"D2", "D3"}, []string{"D0", "D1"})
		},
	}
}

// MachZehnder wires the interferometer for a delay in turns.
func MachZehnder(t, delay float64) wiring.Wiring {
	return wire(
		place("source", wiring.Source, 0, "BS1"),
		place("BS1", wiring.Splitter, t, "D0", "D1"),
		place("D0", wiring.Tap, 0, "delay"),
		place("D1", wiring.Tap, 0, "BS2.1"),
		place("delay", wiring.Delay, delay, "BS2"),
		place("BS2", wiring.Splitter, t, "D2", "D3"),
		counter("D2"), counter("D3"),
	)
}
