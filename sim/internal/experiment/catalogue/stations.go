package catalogue

import (
	"math"

	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

// What the Bell tests share.

func stationParams() []param.Param {
	return []param.Param{
		param.Choice("polarizer", "Outcomes by Malus' law, or by Bell's fixed threshold.", "malus", "bell"),
		{Name: "exponent", Help: "Power d in the delay, which goes as |sin 2(ψ−a)|^d.",
			Default: param.Number(4), Max: 100, Step: 1},
		{Name: "max-delay", Unit: "ns", Help: "Longest delay T₀ in a station.", Default: param.Number(5000), Max: 1e9},
		param.Choice("memory", "Whether a station's last particle shortens the next delay.", "on", "off"),
		{
			Name: "source-angle", Unit: "deg", Help: "Polarization sent to station 1.",
			Default: param.Word("random"), Words: []string{"random"}, Max: 360, Step: 7.5,
		},
	}
}

func angleSweep() []param.Param {
	angle := param.Angle("angle", 0, "")
	angle.Step = 11.25
	return param.Sweep(angle, 0, 180, 17)
}

func windowParam() param.Param { return param.Window("Half-width W of the time windows.") }

func bellPreset() []run.Preset {
	return []run.Preset{{
		Name: "bell", Help: "Bell's polarizer with exponent 2",
		Values: param.Values{"polarizer": param.Word("bell"), "exponent": param.Number(2)},
	}}
}

func pairSetup(s run.Settings) rig.PairSetup {
	setup := rig.PairSetup{Seed: s.Seed(), SourceAngle: s.Number("source-angle"), Rule: unit.StationRule{
		Malus: s.Word("polarizer") == "malus", Memory: s.Word("memory") == "on",
		Exponent: s.Number("exponent"), MaxDelay: s.Number("max-delay"),
	}}
	if s.Word("source-angle") == "random" {
		setup.SourceAngle = math.NaN()
	}
	return setup
}

// pairTheory predicts the mean outcomes of the two stations and their correlation.
type pairTheory func(a, b float64) (x1, x2, correlation float64)

// quantumPairs is the singlet for a random source, and a product state for a fixed one.
func quantumPairs(setup rig.PairSetup) pairTheory {
	if math.IsNaN(setup.SourceAngle) {
		return func(a, b float64) (float64, float64, float64) { return 0, 0, theory.Singlet(a - b) }
	}
	return fixedPairs(setup.SourceAngle, theory.Malus)
}

// everyPair is what the polarizers give when no pair is dropped.
func everyPair(setup rig.PairSetup) pairTheory {
	random := math.IsNaN(setup.SourceAngle)
	switch {
	case random && setup.Rule.Malus:
		return func(a, b float64) (float64, float64, float64) { return 0, 0, theory.Singlet(a-b) / 2 }
	case random:
		return func(a, b float64) (float64, float64, float64) { return 0, 0, theory.Triangle(a - b) }
	case setup.Rule.Malus:
		return quantumPairs(setup)
	}
	return fixedPairs(setup.SourceAngle, theory.Threshold)
}

func fixedPairs(phi float64, mean func(theta float64) float64) pairTheory {
	return func(a, b float64) (float64, float64, float64) {
		x1, x2 := mean(phi-a), mean(phi+90-b)
		return x1, x2, x1 * x2
	}
}

func stationApparatus(settings [2]string, windows ...trace.Part) trace.Apparatus {
	return trace.Apparatus{Shape: trace.Stations, Pairs: true, Parts: append([]trace.Part{
		{Name: "source", Kind: "source", To: []int{1, 2}},
		{Name: "station 1", Kind: "station", Learns: true, Setting: settings[0], Point: -1},
		{Name: "station 2", Kind: "station", Learns: true, Setting: settings[1], Point: -1},
	}, windows...)}
}
