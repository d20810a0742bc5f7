// Package catalogue lists the experiments. Each network is a shipped bench. Each of the others has
// a file here, which names its devices, its theory and its words.
package catalogue

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/shipped"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/text"
)

// Entry is an experiment that is defined when it is first wanted, which keeps the program's start quick.
type Entry struct {
	Name       string
	Definition func() run.Definition
}

// All lists the built-in experiments, in the book's order and then ours.
var All = []Entry{
	inGo("young", young),
	builtIn("neutron", topicWaves),
	builtIn("mzi", topicWaves),
	builtIn("one-splitter", topicFails),
	builtIn("delayed-choice", topicPaths),
	builtIn("jacques", topicPaths),
	inGo("grating", grating),
	inGo("eprb", eprb),
	inGo("chsh", chsh),
	builtIn("eraser", topicPaths),
	inGo("walk", walk),
	inGo("hbt", hbt),
	builtIn("quantum-choice", topicPaths),
	builtIn("plate", topicWaves),
	inGo("ghosh-mandel", ghoshMandel),
	inGo("extended-eprb", extendedEPRB),
	builtIn("spinor", topicSpin),
	builtIn("chopper", topicSpin),
	builtIn("cheshire", topicSpin),
	builtIn("spin-bell", topicSpin),
	builtIn("uncertainty", topicSpin),
	inGo("stern-gerlach", sternGerlach),
	inGo("bb84", bb84),
	inGo("circuit", quantumCircuit),
	builtIn("switched-phase", topicFails),
	builtIn("measured-twice", topicFails),
	builtIn("white-light", topicFails),
	builtIn("fast-shutter", topicFails),
	builtIn("michelson", topicWaves),
	builtIn("sagnac", topicWaves),
	builtIn("weihs", topicPairs),
	builtIn("ekert", topicBits),
	builtIn("leggett-garg", topicPaths),
	builtIn("circular-pairs", topicFails),
}

// Examples lists the benches that are there to be copied and changed.
var Examples = []Entry{example("bomb"), example("polarizers"), example("nested"), example("zeno")}

// Empty is a table with a source and nothing else.
var Empty = inGo("empty", func() run.Definition { return planner.Define(shipped.Bench("empty")) })

// Puzzles lists the puzzles, from the easiest.
var Puzzles = puzzles(14)

// Find returns the built-in experiment, example, game, known rule or puzzle with a name.
func Find(name string) (run.Definition, error) {
	var names []string
	entries := slices.Concat(All, Examples)
	for _, game := range Games {
		entries = append(append(entries, game.Start), game.Known...)
	}
	entries = append(append(entries, Empty), Puzzles...)
	for _, entry := range entries {
		if entry.Name == name {
			return entry.Definition(), nil
		}
		names = append(names, entry.Name)
	}
	firstPuzzle := len(names) - len(Puzzles)
	return run.Definition{}, fmt.Errorf("unknown experiment %s%s; allowed: %s to %s, or a file", text.Quote(name),
		text.Suggest(name, names), strings.Join(names[:firstPuzzle+1], ", "), names[len(names)-1])
}

func puzzles(n int) (entries []Entry) {
	for i := range n {
		name := "puzzle-" + strconv.Itoa(i+1)
		entries = append(entries, inGo(name, func() run.Definition {
			puzzle := shipped.Bench(name).(*bench.Puzzle)
			d := planner.Define(puzzle)
			d.Topic, d.Blurb = topicPuzzles, puzzle.Challenge.Goal
			return d
		}))
	}
	return entries
}

func inGo(name string, define func() run.Definition) Entry {
	return Entry{name, sync.OnceValue(func() run.Definition {
		d := define()
		d.Name = name
		return d
	})}
}

func builtIn(name, topic string) Entry {
	return inGo(name, func() run.Definition {
		d := planner.Define(shipped.Bench(name))
		d.Topic, d.Bench = topic, ""
		return d
	})
}

// example is a bench whose results hold its file, as those of a user's bench do.
func example(name string) Entry {
	return inGo(name, func() run.Definition {
		d := planner.Define(shipped.Bench(name))
		d.Topic = topicExamples
		d.Blurb, _, _ = strings.Cut(d.About.Happens, ". ")
		return d
	})
}
