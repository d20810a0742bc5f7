package catalogue

import (
	"cmp"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/shipped"
	"ebes/sim/internal/event/interpreter"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/giveway"
)

// Game is one of the book's games: its start, whose rule is naive, and the known rules, the book's first.
type Game struct {
	Start Entry
	Known []Entry
}

// Games lists the three.
var Games = []Game{
	game("young", "book"), game("neutron", "book"),
	game("eprb", "book", "local", "bell", "pearle", "gisin", "larsson-gill"),
}

func game(name string, known ...string) Game {
	entry := func(file string) Entry {
		return inGo(file, func() run.Definition {
			d, _, err := Read(shipped.Text(file), file)
			if err != nil {
				panic("game " + file + ": " + err.Error())
			}
			d.Topic = topicGames
			return d
		})
	}
	g := Game{Start: entry(name + "-game")}
	for _, author := range known {
		g.Known = append(g.Known, entry(name+"-"+author))
	}
	return g
}

// Read makes a user's file an experiment like any other. The title is used if it has none.
func Read(data []byte, title string) (run.Definition, bench.File, error) {
	return read(bench.Parse(data, title))
}

// ReadUnchecked is Read, but leaves a bench's formulas to be tried when it is run.
func ReadUnchecked(data []byte, title string) (run.Definition, bench.File, error) {
	return read(bench.ParseUnchecked(data, title))
}

func read(file bench.File, err error) (run.Definition, bench.File, error) {
	if err != nil {
		return run.Definition{}, nil, err
	}
	if game, is := file.(*bench.Game); is {
		d, err := defineGame(game)
		return d, game, err
	}
	return planner.Define(file.(bench.Bench)), file, nil
}

func defineGame(b *bench.Game) (run.Definition, error) {
	d := youngGame(b)
	if b.Apparatus == bench.EPRB {
		d = eprbGame(b)
	}
	if err := b.Settle(d.Params); err != nil {
		return d, err
	}
	plan := d.Plan
	d.Plan = func(s run.Settings, waiting *giveway.Patience) run.Plan {
		p := plan(s, waiting)
		p.Notes = append(p.Notes, b.Notes...)
		return p
	}
	d.Name, d.Title, d.Params, d.Rules = planner.BenchName, b.Title, b.Params, b.Rules
	d.Source, d.Bench = b.Source, b.Source
	d.Blurb = cmp.Or(b.Blurb, d.Blurb)
	d.About.Happens, d.About.LookFor = cmp.Or(b.About, d.About.Happens), cmp.Or(b.LookFor, d.About.LookFor)
	_, err := run.Resolve(d, nil)
	return d, err
}

func compile(r *rule.Rule, s run.Settings) *interpreter.Program {
	return interpreter.Compile(r, s.Number)
}
