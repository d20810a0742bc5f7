package sim_test

import (
	"context"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ebes/sim"
)

func cell(column, row int) sim.Cell { return sim.Cell{Column: column, Row: row} }

// workbench makes edits that must succeed.
type workbench struct {
	fataler
	sim.Table
}

func atTable(t fataler, e sim.Experiment) *workbench {
	t.Helper()
	table, is := e.Table()
	if !is {
		t.Fatalf("%s is no table", e.Title())
	}
	return &workbench{t, table}
}

func builtInTable(t fataler, name string) *workbench {
	t.Helper()
	e, _ := sim.Find(name)
	return atTable(t, e)
}

func (w *workbench) do(next sim.Table, err error) {
	w.Helper()
	if err != nil {
		w.Fatalf("%v", err)
	}
	w.Table = next
}

func (w *workbench) find(name string) sim.Cell {
	pieces := w.Apparatus(0).Layout.Pieces
	return pieces[slices.IndexFunc(pieces, func(p sim.Piece) bool { return p.Name == name })].At
}

func (w *workbench) has(texts ...string) {
	w.Helper()
	for _, text := range texts {
		if !strings.Contains(w.Text(), text) {
			w.Fatalf("no %q in\n%s", text, w.Text())
		}
	}
}

// reopened reads a table's text as a saved result would have it read.
func reopened(t fataler, table sim.Table) sim.Table {
	t.Helper()
	e, err := sim.ExperimentOf(sim.Result{Experiment: "bench", Title: table.Experiment().Title(), Bench: table.Text()})
	if err != nil {
		t.Fatalf("%v\n%s", err, table.Text())
	}
	return atTable(t, e).Table
}

func TestAnEditChangesOnlyItsOwnLines(t *testing.T) {
	w := builtInTable(t, "mzi")
	before := w.Text()
	if before != w.Experiment().Source() || w.Experiment().Name() != "mzi" {
		t.Fatal("an untouched table is not its experiment")
	}
	w.do(w.Move(w.find("D3"), cell(12, 4)))
	w.do(w.Set(cell(0, 0), "gamma", sim.Value{Number: .9}))
	want := strings.Replace(before, "[11, 4]", "[12, 4]", 1)
	if got := strings.Replace(w.Text(), "gamma = 0.9\n", "gamma = 0.98\n", 1); got != want {
		t.Errorf("got\n%s", got)
	}
	if e := w.Experiment(); e.Name() != "bench" || e.Bench() == "" {
		t.Error("the results of an edited table would not hold it")
	}
}

func TestANewNameReachesEveryMention(t *testing.T) {
	w := builtInTable(t, "delayed-choice")
	w.do(w.Rename(w.find("D2"), "left one"))
	w.do(w.Rename(w.find("BS2"), "out"))
	w.do(w.Rename(w.find("delay"), "glass"))
	w.has(`"closed.left one" = "D2, splitter in"`, `["closed.left one", "open.left one"]`, `removes = "out"`,
		`param = "delay"`, `turns = "delay"`)

	w = atTable(t, benchOf(t, pieces("s source 0 0", "A counter 4 0", "AA tap 1 0", "grey absorber 2 0")+
		"[[series]]\nname = 'x'\nvalue = 'A/AA + A'\n[labels]\nA = 'first'\n"+
		"[[preset]]\nname = 'p'\nset = {grey.transmission = 1}\n"+
		"[[try]]\ntext = 'A'\n[try.set]\n'grey.transmission' = 0\n"))
	w.do(w.Rename(w.find("A"), "Z"))
	w.do(w.Rename(w.find("grey"), "fog"))
	w.has("'Z/AA + Z'", `"Z" = 'first'`, "{fog.transmission = 1}", "'fog.transmission' = 0", "text = 'A'")
	for _, name := range []string{"", "AA", "x.1", `a"b`, "two words", strings.Repeat("n", 65)} {
		if _, err := w.Rename(w.find("Z"), name); err == nil {
			t.Errorf("the name %q was taken", name)
		}
	}
}

func TestWhatARemovalOrphansIsDroppedAndNamed(t *testing.T) {
	w := builtInTable(t, "delayed-choice")
	first := w.Text()
	w.do(w.Remove(w.find("D3")))
	w.has(`"open.D2" = "D2, splitter out"`, `["closed.D2", "open.D2"]`, "[choice]")
	if !slices.Equal(w.Dropped(), []string{"labels", "view"}) || strings.Contains(w.Text(), "D3") {
		t.Errorf("dropped %v, and left\n%s", w.Dropped(), w.Text())
	}
	w.do(w.Remove(w.find("BS2")))
	lost := sim.LostComments(first, w.Text())
	if len(lost) == 0 || !strings.HasPrefix(lost[0], "# As a photon leaves BS1") {
		t.Errorf("the lost comments are %q", lost)
	}
}

func TestTablesInEverySpellingCanBeEdited(t *testing.T) {
	w := atTable(t, benchOf(t, `format = 3 # mine
sweep.unit = "glass"
sweep . key = "turns"
sweep.from = 0
"sweep".to = 1
view = [{ series = ["A"] }]
# the pieces
unit = [
  { id = "s", kind = "source", at = [0, 0] }, # hot
  { id = """
     glass""", kind = 'delay', "at" = [ 2,
     0 ] },
]
  [[ 'unit' ]] # last
  id = "A"
  kind = "counter"
  at=[5,0]#here
`))
	first := w.Text()
	w.do(w.Move(cell(5, 0), cell(6, 0)))
	w.do(w.With(sim.Values{"points": {Number: 3}}))
	w.do(w.Set(cell(2, 0), "turns", sim.Value{Number: .25}))
	w.has("# mine", "# the pieces", "  at=[6, 0]#here", "points = 3", "turns = 0.25", `view = [{ series = ["A"] }]`)
	if lost := sim.LostComments(first, w.Text()); !slices.Equal(lost, []string{"# hot"}) {
		t.Errorf("the lost comments are %q", lost)
	}
	w.do(w.Remove(cell(2, 0)))
	w.do(w.Remove(cell(6, 0)))
	if strings.Contains(w.Text(), "sweep") || !slices.Equal(w.Dropped(), []string{"view"}) {
		t.Errorf("dropped %v, and left\n%s", w.Dropped(), w.Text())
	}
}

func TestADialBecomesTheAxis(t *testing.T) {
	w := builtInTable(t, "mzi")
	w.do(w.Set(w.find("delay"), "delay", sim.Value{Number: .5}))
	w.do(w.Sweep(w.find("BS1"), "transmission"))
	r := finish(t, start(t, w.Experiment(), w.Values()))
	for i, share := range r.X.Values {
		near(t, "D2", r.Find("D2").Theory[i], mziD2(share, 0)(.5), 1e-12)
	}
	if r.X.Name != "transmission" || r.X.Period != 0 {
		t.Errorf("the axis is %+v", r.X)
	}
}

// randomEdit may well be refused.
func randomEdit(t *rapid.T, table sim.Table) (sim.Table, error) {
	layout := table.Apparatus(0).Layout
	anywhere := cell(rapid.IntRange(-1, 6).Draw(t, "column"), rapid.IntRange(0, 4).Draw(t, "row"))
	if rapid.Bool().Draw(t, "on a beam") {
		beam := rapid.SampledFrom(layout.Beams).Draw(t, "beam")
		anywhere = beam.From.Next(beam.Heading)
	}
	at := rapid.SampledFrom(layout.Pieces).Draw(t, "piece").At
	dial := sim.Param{Name: "none"}
	if dials := table.Dials(at); len(dials) > 0 {
		dial = rapid.SampledFrom(dials).Draw(t, "dial")
	}
	switch rapid.IntRange(0, 11).Draw(t, "edit") {
	case 0:
		return table.Move(at, anywhere)
	case 1, 2:
		return table.Turn(at)
	case 3:
		return table.Remove(at)
	case 4:
		names := []string{"A", "D2", "x y", "é$1", "delay", "", "a.b", "E", "kept"}
		return table.Rename(at, rapid.SampledFrom(names).Draw(t, "name"))
	case 5:
		if dial.Name == "none" {
			return table, nil
		}
		return table.Set(at, dial.Name, dial.Nudge(dial.Default, rapid.SampledFrom([]int{-1, 1}).Draw(t, "way")))
	case 6:
		return table.Sweep(at, dial.Name)
	case 7, 8:
		return table.Add(rapid.SampledFrom([]string{"mirror", "splitter"}).Draw(t, "kind"), anywhere)
	}
	return table.Add(rapid.SampledFrom(table.Stock()).Draw(t, "supply").Kind, anywhere)
}

// accountFor checks that every piece gives out the particles that reach it, unless it absorbs, and that
// counters have theirs.
func accountFor(t *rapid.T, table sim.Table, r sim.Reading) {
	for index, traffic := range r.Cases {
		layout := table.Apparatus(index).Layout
		in, out := make([]int64, len(layout.Pieces)), make([]int64, len(layout.Pieces))
		seen := map[sim.Ray]bool{}
		for _, beam := range layout.Beams {
			if seen[beam.Ray] {
				continue
			}
			seen[beam.Ray] = true
			out[layout.PieceOf[beam.Part]] += traffic.Beams[beam.Ray].Count
			edgeOn := beam.Target >= 0 && layout.Pieces[beam.Target].Kind == "mirror" &&
				layout.Pieces[beam.Target].Slant.Reflect(beam.Heading) == beam.Heading
			if beam.Target >= 0 && !edgeOn {
				in[beam.Target] += traffic.Beams[beam.Ray].Count
			}
		}
		for i, piece := range layout.Pieces {
			var counted int64
			for _, rate := range r.Rates {
				if rate.Case == index && rate.Piece == piece.Name {
					counted += rate.Count
				}
			}
			balanced := in[i] == out[i]
			switch piece.Kind {
			case "source":
				balanced = out[i] == r.Sent
			case "pair-source":
				balanced = out[i] == 2*r.Sent
			case "counter":
				balanced = in[i] == counted
			case "absorber", "polarizer", "shutter":
				balanced = out[i] <= in[i]
			}
			if !balanced {
				t.Fatalf("%s took %d, gave %d and counted %d\n%s", piece.Name, in[i], out[i], counted, table.Text())
			}
		}
	}
	for _, rate := range r.Rates {
		if !(rate.Theory >= 0 && rate.Theory <= 1) {
			t.Fatalf("the theory of %s is %v\n%s", rate.Name, rate.Theory, table.Text())
		}
	}
}

func TestSlowRandomEditsAreSafeAndExact(t *testing.T) {
	names := []string{
		"empty", "empty", "mzi", "jacques", "bomb", "sagnac", "one-splitter", "neutron", "puzzle-10",
		"weihs", "ekert", "puzzle-13",
	}
	rapid.Check(t, func(t *rapid.T) {
		table := builtInTable(t, rapid.SampledFrom(names).Draw(t, "start")).Table
		var live sim.Live
		var earlier []sim.Table
		var texts []string
		for range 25 {
			next, err := randomEdit(t, table)
			if err != nil {
				continue
			}
			earlier, texts, table = append(earlier, table), append(texts, table.Text()), next
			live.SetTable(table)
			if r := live.Send(context.Background(), 100); r.Err == nil {
				accountFor(t, table, r)
			}
		}
		again := reopened(t, table)
		if again.Text() != table.Text() || !maps.Equal(again.Values(), table.Values()) ||
			!reflect.DeepEqual(again.Apparatus(0), table.Apparatus(0)) {
			t.Fatalf("it reopens otherwise:\n%s", table.Text())
		}
		for i, was := range earlier { // undo goes back to these
			if was.Text() != texts[i] {
				t.Fatalf("an edit changed an earlier table")
			}
		}
		values := table.Values()
		values["events"] = sim.Value{Number: 20}
		if run, err := table.Experiment().Start(values); err == nil {
			run.Advance(context.Background(), math.MaxInt64, 1)
			run.Result()
		} else if table.Hints(0) == nil {
			t.Fatalf("no hint says that %v\n%s", err, table.Text())
		}
	})
}
