package sim_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

// send returns the rate of a series over so many more particles.
func send(live *sim.Live, particles int64, series string) (rate, theory float64) {
	rates := live.Send(context.Background(), particles).Rates
	r := rates[slices.IndexFunc(rates, func(r sim.Rate) bool { return r.Name == series })]
	return float64(r.Count) / float64(r.Trials), r.Theory
}

// A blocked path leaves BS2 a rate x = ½·γⁿ for it after n more arrivals, and the dark port has the odds
// ½ − √(x(1−x)).
func TestTheoryJumpsAndTheCountsLearn(t *testing.T) {
	const gamma, batch = .9999, 10000
	for _, path := range []sim.Cell{cell(7, 1), cell(6, 4)} {
		w := builtInTable(t, "mzi")
		w.do(w.With(sim.Values{"gamma": {Number: gamma}}))
		var live sim.Live
		live.SetTable(w.Table)
		send(&live, 20*batch, "D2")
		w.do(w.Rename(w.find("BS2"), "joiner"))
		live.SetTable(w.Table)
		w.do(w.Add("counter", path))
		live.SetTable(w.Table)
		for k := range 8 {
			want := 0.0
			for n := range batch {
				x := math.Pow(gamma, float64(k*batch+n)/2) / 2
				want += (.5 - math.Sqrt(x*(1-x))) / 2 / batch
			}
			rate, theory := send(&live, batch, "D2")
			near(t, "theory", theory, .25, 1e-12)
			near(t, "D2", rate, want, sigmas*math.Sqrt2*binomial(want, batch))
		}
	}
}

func TestASplitterKeepsItsMemoryInTheDark(t *testing.T) {
	w := builtInTable(t, "mzi")
	w.do(w.With(sim.Values{"gamma": {Number: .9999}}))
	whole := w.Table
	var live sim.Live
	live.SetTable(whole)
	send(&live, 200_000, "D2")
	w.do(w.Turn(w.find("source")))
	live.SetTable(w.Table)
	send(&live, 1000, "D2")
	live.SetTable(whole)
	if rate, _ := send(&live, 1000, "D2"); rate > .01 {
		t.Errorf("D2 has %v after a spell in the dark", rate)
	}
	w.do(whole.Remove(w.find("BS2")))
	live.SetTable(w.Table)
	live.SetTable(whole)
	if rate, _ := send(&live, 1000, "D2"); rate < .25 {
		t.Errorf("D2 has %v behind a new splitter", rate)
	}
}

// With one door, a detector's arrow goes from 0 to 1 − γⁿ in n arrivals.
func TestStripesFadeAndReturn(t *testing.T) {
	young, _ := sim.Find("young")
	var live sim.Live
	for _, stage := range []struct {
		doors       string
		first, last float64
	}{{"both", 0, 0}, {"upper", 0, 1}, {"both", 1, 0}} {
		if err := live.SetDoors(young, sim.Values{"doors": {Word: stage.doors}}); err != nil {
			t.Fatal(err)
		}
		first, theory := send(&live, 2000, "dark stripes")
		send(&live, int64(10*live.Memory()), "dark stripes")
		last, _ := send(&live, 20000, "dark stripes")
		near(t, "theory", theory, stage.last, .1) // the dark stripes have up to a tenth of the light
		near(t, "at first", first, stage.first, .2)
		near(t, "at last", last, theory, sigmas*binomial(.05, 4000))
	}
}

func wins(table sim.Table) bool {
	var live sim.Live
	live.SetTable(table)
	for range 60 {
		if live.Send(context.Background(), max(250, int64(table.Values()["events"].Number)/25)).Won {
			return true
		}
	}
	return false
}

// move puts a piece on the table, turns it so many times and sets its first dial.
type move struct {
	kind        string
	column, row int
	turns       int
	dial        float64
}

var solutions = map[string][]move{
	"puzzle-1":  {{"mirror", 7, 1, 0, 0}},
	"puzzle-2":  {{"splitter", 5, 3, 1, 0}},
	"puzzle-3":  {{"mirror", 3, 1, 0, 0}, {"mirror", 3, 3, 0, 0}, {"mirror", 11, 3, 1, 0}},
	"puzzle-4":  {{"splitter", 8, 4, 0, 0}},
	"puzzle-5":  {{"delay", 5, 1, 0, .5}},
	"puzzle-6":  {{"polarizer", 6, 3, 0, 45}},
	"puzzle-7":  {{"quarter-wave", 7, 2, 0, 45}},
	"puzzle-8":  {{"half-wave", 6, 1, 0, 45}},
	"puzzle-9":  {{"mirror", 8, 3, 3, 0}, {"mirror", 4, 0, 2, 0}},
	"puzzle-10": {{"splitter", 2, 1, 0, 0}, {"mirror", 8, 1, 0, 0}, {"mirror", 2, 4, 0, 0}, {"splitter", 8, 4, 0, 0}},
	"puzzle-11": {{"", 0, 0, 0, .1}},
	"puzzle-12": {{"delay", 5, 1, 0, .5}},
	"puzzle-13": {{"half-wave", 4, 1, 0, 45}},
	"puzzle-14": {{"", 3, 1, 0, 22.5}, {"", 0, 0, 0, 100}},
}

func TestEveryPuzzleIsWonByItsLastMove(t *testing.T) {
	for _, e := range sim.Puzzles() {
		w := atTable(t, e)
		for _, m := range solutions[e.Name()] {
			if wins(w.Table) {
				t.Errorf("%s is won before %+v", e.Name(), m)
			}
			at := cell(m.column, m.row)
			if m.kind != "" {
				w.do(w.Add(m.kind, at))
			}
			for range m.turns {
				w.do(w.Turn(at))
			}
			if m.dial != 0 {
				w.do(w.Set(at, w.Dials(at)[0].Name, sim.Value{Number: m.dial}))
			}
		}
		if !wins(w.Table) || !wins(reopened(t, w.Table)) {
			t.Errorf("%s is not won", e.Name())
		}
	}
}

func TestQuantumTheoryCannotWinTheTwelfthPuzzle(t *testing.T) {
	w := builtInTable(t, "puzzle-12")
	for k := range 14 * 7 * 4 {
		at := cell(k%14, k/14%7)
		table, err := w.Add("delay", at)
		if err != nil {
			continue
		}
		table, _ = table.Set(at, "turns", sim.Value{Number: float64(k/(14*7)) / 4})
		var live sim.Live
		live.SetTable(table)
		_, theory := send(&live, 1, "B")
		near(t, "theory", theory, .5, 1e-12)
	}
}

func TestAPuzzleHoldsWhatIsFixed(t *testing.T) {
	w := builtInTable(t, "puzzle-5")
	w.do(w.Add("delay", cell(4, 1)))
	refused := func(_ sim.Table, err error) {
		t.Helper()
		if err == nil {
			t.Error("it was allowed")
		}
	}
	splitter := w.find("BS1")
	refused(w.Add("delay", cell(5, 1)))
	refused(w.Add("mirror", cell(5, 1)))
	refused(w.Move(splitter, cell(3, 1)))
	refused(w.Turn(splitter))
	refused(w.Remove(splitter))
	refused(w.Rename(splitter, "mine"))
	refused(w.Set(splitter, "transmission", sim.Value{Number: 1}))
	for _, field := range []string{"BS1.transmission", "gamma", "events"} {
		refused(w.With(sim.Values{field: {Number: w.Values()[field].Number / 2}}))
	}
	w.do(w.Remove(cell(4, 1)))
	w.do(w.Add("delay", cell(5, 1)))
}

func TestMistakesInAPuzzleNameLineAndCause(t *testing.T) {
	sound := pieces("s source 0 0", "A counter 2 2", "M mirror 5 5 slant='flat' loose=true") +
		"[puzzle]\ngoal = 'g'\npieces = ['mirror']\nwin = [{series = 'A', least = 0.9}]\n"
	benchOf(t, sound)
	for _, c := range [][3]string{
		{"['mirror']", "['miror']", `line 19: puzzle: pieces: unknown kind "miror" (did you mean "mirror"?)`},
		{"['mirror']", "[]", `line 16: unit "M": the puzzle's pieces do not hold so many`},
		{"'A', least", "'B', least", `unknown counted series "B"`},
		{"0.9", "90", "allowed: 0 ≤ least < most ≤ 1"},
		{", least = 0.9", "", "give least, most or both"},
		{"{series = 'A', least = 0.9}", "", "win needs at least one range"},
		{"goal = 'g'", "", "goal is missing"},
		{"goal", "dials = ['gama']\ngoal", `(did you mean "gamma"?)`},
	} {
		_, err := readBench(t, strings.Replace(sound, c[0], c[1], 1))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v\nwant %s", err, c[2])
		}
	}
}
