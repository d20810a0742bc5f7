package catalogue

import (
	"cmp"
	"fmt"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/experiment/circuit"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

func quantumCircuit() run.Definition {
	return run.Definition{
		Title: "Quantum circuits", Blurb: "Grover's search and Shor's factoring, by splitters",
		Topic: topicBits,
		About: planner.WithTries(run.About{
			Happens: "Laboratories have entangled three qubits (GHZ), found one item in eight by Grover's " +
				"search, and factored 15 by Shor's method. Here one particle stands for all n qubits, " +
				"by being in one of 2ⁿ paths. A Hadamard gate is a learning splitter for each pair of paths, " +
				"a phase gate is a delay, and a CNOT only reroutes. It follows Michielsen, " +
				"De Raedt and De Raedt (2005); the rules are ours.",
			LookFor: "Grover's search puts 94% of the particles on the marked outcome. " +
				"Shor's peaks are 8/r apart, where r is the period of baseˣ mod 15, and r gives the factors. " +
				"The number of devices doubles with each qubit, so this is no quantum computer.",
		}, []planner.Try{
			{Text: "Factor 15. The four peaks give the period 4, and so 3 and 5.", Setup: "algorithm=shor"},
			{Text: "Entangle three qubits. Only 000 and 111 come out, as they would for a tossed coin.",
				Setup: "algorithm=ghz"},
			{Text: "Read them in the basis x. Nearly all have an even number of 1s, where a coin would give half.",
				Setup: "algorithm=ghz basis=x"},
			{Text: "Take the memory away (gamma 0). The search finds nothing.", Setup: "gamma=0"},
			{Text: "Follow one particle from gate to gate.", Setup: "show=apparatus"},
		}),
		Params: []param.Param{
			param.Choice("algorithm", "What the circuit computes.", "grover", "ghz", "shor"),
			param.Gamma(.98), param.Events(2e5, "Particles sent, in all."),
			{Name: "marked", Help: "The item that grover searches for.", Default: param.Number(5),
				Max: circuit.Outcomes - 1, Whole: true, Step: 1},
			{Name: "base", Help: "The number whose period shor finds. It shares no factor with 15.",
				Default: param.Number(7), Min: 1, Max: 1001, Whole: true, Step: 1},
			param.Choice("basis", "How ghz is read: as it is, or after a Hadamard gate on each qubit.", "z", "x"),
			param.Dice(), param.Seed(),
		},
		Check: func(s run.Settings, _ *giveway.Patience) error {
			return circuit.CheckBase(s.Int("base"))
		},
		Plan: planCircuit,
	}
}

func planCircuit(s run.Settings, _ *giveway.Patience) run.Plan {
	var a circuit.Algorithm
	switch s.Word("algorithm") {
	case "grover":
		a = circuit.Searching(s.Int("marked"))
	case "shor":
		a = circuit.Factoring(s.Int("base"))
	default:
		a = circuit.Entangling(s.Word("basis") == "x")
	}
	qubits, gates := a.Size()
	w := a.Wire()
	plan := planner.Histogram(s, w, "outcome", circuit.Outcomes)
	plan.Panel.Curves = a.Curves
	plan.Panel.Views[0].Summary = a.Figures
	plan.Panel.Views[0].Note = cmp.Or(a.Note, "Devices double with each qubit: no quantum computer.")
	plan.Notes = []string{
		fmt.Sprintf("This circuit of %d qubits has %d devices. Their number doubles with each qubit, "+
			"so it is no quantum computer.", qubits, len(w.Units)-1),
	}
	plan.Summarise, plan.Cost = a.Summarise, 3*gates
	plan.Apparatus = func(int) trace.Apparatus { return a.Apparatus() }
	devices := plan.NewLane
	plan.NewLane = func(index int) run.Lane { return circuitLane{devices(index), a} }
	return plan
}

type circuitLane struct {
	run.Lane
	algorithm circuit.Algorithm
}

func (l circuitLane) Send(particles int64, w *trace.Watcher) {
	l.Lane.Send(particles, w)
	if w != nil && w.Tracing { // a traced run sends one particle
		w.Hops = l.algorithm.Retell(w.Hops)
	}
}
