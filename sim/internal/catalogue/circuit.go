package catalogue

import (
	"cmp"
	"fmt"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/param"
	"ebes/sim/internal/run"
)

func quantumCircuit() run.Definition {
	return run.Definition{
		Name: "circuit", Title: "Quantum circuits", Blurb: "Grover's search and Shor's factoring, by splitters",
		Topic: topicBits,
		About: withTries(run.About{
			Happens: "Laboratories have entangled three qubits (GHZ), found one item in eight by Grover's search, and factored 15 by Shor's method. Here one particle stands for all n qubits, by being in one of 2ⁿ paths. A Hadamard gate is a learning splitter for each pair of paths, a phase gate is a delay, and a CNOT only reroutes. It follows Michielsen, De Raedt and De Raedt (2005); the rules are ours.",
			LookFor: "Grover's search puts 94% of the particles on the marked outcome. Shor's peaks are 8/r apart, where r is the period of baseˣ mod 15, and r gives the factors. The number of devices doubles with each qubit, so this is no quantum computer.",
		},
			try{"Factor 15. The four peaks give the period 4, and so 3 and 5.", "algorithm=shor"},
			try{"Entangle three qubits. Only 000 and 111 come out, as they would for a tossed coin.", "algorithm=ghz"},
			try{"Read them in the basis x. Nearly all have an even number of 1s, where a coin would give half.", "algorithm=ghz basis=x"},
			try{"Take the memory away (gamma 0). The search finds nothing.", "gamma=0"},
			try{"Follow one particle from gate to gate.", "show=apparatus"},
		),
		Params: []param.Param{
			param.Choice("algorithm", "What the circuit computes.", "grover", "ghz", "shor"), param.Gamma(.98), param.Events(2e5, "Particles sent, in all."),
			{Name: "marked", Help: "The item that grover searches for.", Default: param.Number(5), Max: qubitOutcomes - 1, Whole: true, Step: 1},
			{Name: "base", Help: "The number whose period shor finds. It shares no factor with 15.", Default: param.Number(7), Min: 1, Max: 1001, Whole: true, Step: 1},
			param.Choice("basis", "How ghz is read: as it is, or after a Hadamard gate on each qubit.", "z", "x"),
			param.Dice(), param.Seed(),
		},
		Check: func(s run.Settings) error {
			if common := gcd(s.Int("base"), 15); common > 1 {
				return &param.Error{Name: "base", Problem: fmt.Sprintf("%s shares the factor %d with 15; allowed: 1 to 1001, but no multiple of 3 or 5", s["base"], common)}
			}
			return nil
		},
		Plan: planCircuit,
	}
}

func planCircuit(s run.Settings) run.Plan {
	var a algorithm
	switch s.Word("algorithm") {
	case "grover":
		a = searching(s.Int("marked"))
	case "shor":
		a = factoring(s.Int("base"))
	default:
		a = entangling(s.Word("basis") == "x")
	}
	c := a.circuit
	w := c.wire()
	plan := planHistogram(s, w, "outcome", qubitOutcomes)
	plan.Panel.Curves = a.curves
	plan.Panel.Views[0].Summary = a.figures
	plan.Panel.Views[0].Note = cmp.Or(a.note, "Devices double with each qubit: no quantum computer.")
	plan.Notes = []string{fmt.Sprintf("This circuit of %d qubits has %d devices. Their number doubles with each qubit, so it is no quantum computer.", c.qubits, len(w.Units)-1)}
	plan.Summarise, plan.Cost = a.summarise, 3*len(c.gates)
	plan.Apparatus = func(int) trace.Apparatus { return c.apparatus() }
	devices := plan.NewLane
	plan.NewLane = func(index int) run.Lane { return circuitLane{devices(index), c} }
	return plan
}

type circuitLane struct {
	run.Lane
	circuit circuit
}

func (l circuitLane) Send(particles int64, w *trace.Watcher) {
	if l.Lane.Send(particles, w); w != nil && w.Tracing { // a traced run sends one particle
		w.Hops = l.circuit.retell(w.Hops)
	}
}
