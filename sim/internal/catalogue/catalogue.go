// Package catalogue lists the experiments. Each network is a shipped bench. Each of the others has
// a file here, which names its devices, its theory and its words.
package catalogue

import (
	"slices"
	"strings"
	"sync"

	"ebes/sim/internal/bench/shipped"
	"ebes/sim/internal/planner"
	"ebes/sim/internal/run"
)

// All returns the built-in experiments, in the book's order and then ours.
var All = sync.OnceValue(func() []run.Definition {
	return []run.Definition{
		young(),
		builtIn("neutron", topicWaves),
		builtIn("mzi", topicWaves),
		builtIn("one-splitter", topicFails),
		builtIn("delayed-choice", topicPaths),
		builtIn("jacques", topicPaths),
		grating(),
		eprb(),
		chsh(),
		builtIn("eraser", topicPaths),
		walk(),
		hbt(),
		builtIn("quantum-choice", topicPaths),
		builtIn("plate", topicWaves),
		ghoshMandel(),
		extendedEPRB(),
		builtIn("spinor", topicSpin),
		builtIn("chopper", topicSpin),
		builtIn("cheshire", topicSpin),
		builtIn("spin-bell", topicSpin),
		builtIn("uncertainty", topicSpin),
		sternGerlach(),
		bb84(),
		quantumCircuit(),
		builtIn("switched-phase", topicFails),
		builtIn("measured-twice", topicFails),
		builtIn("white-light", topicFails),
		builtIn("fast-shutter", topicFails),
	}
})

// Examples returns the benches that are there to be copied and changed. A result of one holds
// its file, as that of a user's bench does.
var Examples = sync.OnceValue(func() (list []run.Definition) {
	for _, name := range []string{"bomb", "polarizers", "nested", "zeno"} {
		d := builtIn(name, topicExamples)
		d.Bench = d.Source
		d.Blurb, _, _ = strings.Cut(d.About.Happens, ". ")
		list = append(list, d)
	}
	return slices.Clip(list)
})

func builtIn(name, topic string) run.Definition {
	d := planner.Define(shipped.Bench(name))
	d.Name, d.Topic, d.Bench = name, topic, ""
	return d
}
