package sim_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"ebes/sim"
	"ebes/sim/internal/event/random"
)

// narrow is a row of few detectors, far from doors that are far apart, so that a clock tells its place.
var narrow = sim.Values{
	"distance": {Number: 1e7}, "separation": {Number: 2e5}, "half-width": {Number: 100}, "points": {Number: 21},
	"events": {Number: 2e5},
}

const arrow = "x = x + (cos(clock) - x)*weight\ny = y + (sin(clock) - y)*weight\n"

func TestOnlyARuleThatComparesAndForgetsWinsYoung(t *testing.T) {
	farthest := math.Mod(360*math.Hypot(1e7, 1e5), 360) // the clock in the middle of the row
	for _, c := range []struct{ text, want string }{
		{fmt.Sprintf("click = random() < cos(clock - %.1f)^2", farthest), "With every clock turned"},
		{"weight = 1/n\n" + arrow + "click = random() < x^2 + y^2", "After a door has opened"},
		{"weight = max(1/n, 0.01)\n" + arrow + "click = random() < x^2 + y^2", "Won."},
	} {
		e, err := playing(t, "young-game", "detector", "x = 0, y = 0, n = 0", "n = n + 1\n"+c.text)
		if err != nil {
			t.Fatal(err)
		}
		r := finish(t, start(t, e, narrow))
		if !strings.Contains(r.Verdict.Text, c.want) || r.Verdict.Won != (c.want == "Won.") || !r.Complete {
			t.Errorf("%s: %+v", c.text, r.Verdict)
		}
		if scenes, err := r.Select([]string{"control.clicks"}); !r.Verdict.Won && (err != nil ||
			!strings.Contains(scenes[0].View.Label, c.want)) {
			t.Errorf("%s: the control's plot is %v, %v", c.text, scenes, err)
		}
	}
}

func TestARuleThatReadsOnePathLosesNeutron(t *testing.T) {
	e, err := playing(t, "neutron-game", "splitter", "",
		"turn = cos(clock) > 0 and random() < sqrt(0.3)\n"+
			"exit = if(port, random() < 0.42*(1 + cos(clock)), turn)\nclock = if(turn, 0, 180)")
	if err != nil {
		t.Fatal(err)
	}
	if r := finish(t, start(t, e, eventsOf(2e4))); r.Verdict.Won || !strings.Contains(r.Verdict.Text, "hidden delay") {
		t.Errorf("%+v", r.Verdict)
	}
	coin := pieces("s source 0 0", "BS splitter 2 0 slant='falling'", "M mirror 4 0 slant='falling'",
		"N mirror 2 2 slant='falling'", "J splitter 4 2 slant='falling' transmission=0.9999", "A counter 6 2") +
		"\n[sweep]\nunit = 'BS'\nkey = 'transmission'\nfrom = 0\nto = 1\n[splitter]\nrule = 'exit = if(random() < transmission, port, 1 - port)'\n"
	e, _ = readBench(t, coin)
	if r := finish(t, start(t, e, nil)); r.Verdict.Won {
		t.Errorf("a coin wins where nothing interferes: %+v", r.Verdict)
	}
}

func TestTheBooksSplitterPassesTheControlsOnOtherBenches(t *testing.T) {
	for _, name := range []string{"mzi", "michelson", "delayed-choice", "neutron"} {
		e, err := readBench(t, withTheBooksSplitter(t, find(t, name).Source()))
		if err != nil {
			t.Fatal(err)
		}
		values := sim.Values{"events": {Number: 5e4}, "points": {Number: 9}, "gamma": {Number: .99}}
		if r := finish(t, start(t, e, values)); !r.Verdict.Won {
			t.Errorf("%s: %+v", name, r.Verdict)
		}
	}
}

func TestNoWinStandsBeforeItsControls(t *testing.T) {
	e, values := parse(t, "neutron-book events=2e4 points=9")
	whole := finish(t, start(t, e, values))
	run := start(t, e, values)
	run.Advance(t.Context(), whole.Sent-1, 1)
	run.Step(8)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	run.Advance(ended, 1, 1)
	early := run.Result()
	if sent, total := run.Progress(); early.Verdict.Won || early.Complete || early.Sent != total || sent == total {
		t.Errorf("%d of %d events: %+v", sent, total, early.Verdict)
	}
	for sent, total := run.Progress(); sent < total; sent, _ = run.Progress() {
		run.Step(0)
	}
	if stepped := run.Result(); !whole.Verdict.Won || !reflect.DeepEqual(stepped.Verdict, whole.Verdict) {
		t.Errorf("stepped: %+v; whole: %+v", stepped.Verdict, whole.Verdict)
	}
	for want, part := range map[bool]sim.Result{true: whole, false: early} {
		var pool sim.Pool
		pool.Add("part", part)
		if sum, err := pool.Result(); err != nil || sum.Verdict.Won != want {
			t.Errorf("merged from %+v: %+v, %v", part.Verdict, sum.Verdict, err)
		}
	}
}

func TestAFailedControlIsSavedAndMerged(t *testing.T) {
	e, _ := playing(t, "young-game", "detector", "x = 0, y = 0, n = 0",
		"n = n + 1\nweight = 1/n\n"+arrow+"click = random() < x^2 + y^2")
	var file bytes.Buffer
	sim.Write(&file, finish(t, start(t, e, narrow)), "json")
	path := filepath.Join(t.TempDir(), "r.json")
	os.WriteFile(path, file.Bytes(), 0o600)
	saved, err := sim.LoadResult(path)
	if err != nil {
		t.Fatal(err)
	}
	var pool sim.Pool
	pool.Add("part", saved)
	if sum, err := pool.Result(); err != nil || *sum.Verdict != *saved.Verdict || len(sum.Panels) != 1 {
		t.Errorf("%+v became %+v, %v", saved.Verdict, sum.Verdict, err)
	}
}

// memorised returns a source that knows the first settings of one station at seed 1, as it would from the clicks.
func memorised(station, pairs int) string {
	const perNumber = 12
	coins, picks := random.NewWide(1, 0, station), make([]float64, pairs)
	coins.Fill(picks)
	text := fmt.Sprintf("row = floor(n/%d)\ncode = 0\n", perNumber)
	for row := range pairs / perNumber {
		code := 0
		for k := range perNumber {
			code |= int(16*picks[row*perNumber+k]) << (4 * k)
		}
		text += fmt.Sprintf("code = if(row == %d, %d, code)\n", row, code)
	}
	return text + fmt.Sprintf("hers = 11.25*mod(floor(code/16^mod(n, %d)), 16)\nn = n + 1\n", perNumber)
}

func TestForeseenSettingsAreNoLoophole(t *testing.T) {
	const pairs = 1800
	e, err := playing(t, "eprb-game", "source", "n = 0", memorised(1, pairs),
		"alice", "", "outcome = 1", "bob", "", "outcome = if(cos(2*(setting - hers)) > 0, -1, 1)")
	if err != nil {
		t.Fatal(err)
	}
	r := finish(t, start(t, e, eventsOf(pairs)))
	if text := r.Verdict.Text; r.Summary["S.all"].Value != 4 || strings.Contains(text, "loophole") ||
		!strings.Contains(text, "foreseen") || !strings.Contains(text, "With other settings, S is 0.") {
		t.Errorf("S.all is %v: %s", r.Summary["S.all"].Value, text)
	}
}

func TestAVerdictNeverClaimsMoreThanTheBoundAllows(t *testing.T) {
	for timed := .38; timed < .45; timed += .005 { // Larsson and Gill's rule is at its limit at √2 − 1
		r := simulate(t, fmt.Sprintf("eprb-larsson-gill events=1e6 timed=%.3f", timed))
		claims := strings.Contains(r.Verdict.Text, "within noise") || strings.Contains(r.Verdict.Text, "beyond 2√2")
		if claims && r.Summary["bound"].Value < 2*math.Sqrt2 {
			t.Errorf("kept %v: %s", r.Summary["kept"].Value, r.Verdict.Text)
		}
	}
}

func TestARunSaysWhetherAPuzzleIsSolved(t *testing.T) {
	for command, want := range map[string]string{
		"puzzle-11": "Not solved. B gets", "puzzle-11 gamma=0": "Solved.", "puzzle-11 gamma=0 events=3": "Solved.",
		"puzzle-11 BS1.transmission=1": "BS1.transmission is fixed",
	} {
		if verdict := simulate(t, command).Verdict; !strings.Contains(verdict.Text, want) || verdict.Won != (want == "Solved.") {
			t.Errorf("%s: %+v", command, verdict)
		}
	}
	bomb := find(t, "puzzle-10").Source()
	for kind, places := range map[string][]string{"splitter": {"2, 1", "8, 4"}, "mirror": {"8, 1", "2, 4"}} {
		for i, at := range places {
			bomb += fmt.Sprintf("[[unit]]\nid = '%s%d'\nkind = '%[1]s'\nat = [%[3]s]\nslant = 'falling'\nloose = true\n", kind, i, at)
		}
	}
	solved, _ := readBench(t, bomb)
	if r := finish(t, start(t, solved, nil)); !r.Verdict.Won {
		t.Errorf("devices that are slow to learn: %+v", r.Verdict)
	}
	if gap := simulate(t, "puzzle-11 gamma=0").Find("B").Gap; gap.Cause != "finite γ" {
		t.Errorf("a puzzle's gap has lost its cause: %+v", gap)
	}
}

func TestAnAngleThatIsSeenFromBehindGetsANote(t *testing.T) {
	for facing, at := range map[string][2]int{"west": {3, 1}, "east": {7, 9}} {
		e, err := readBench(t, pieces(fmt.Sprintf("s source 5 0 polarization=45 facing='%s'", facing),
			fmt.Sprintf("P polarizer %d 0 angle=45", at[0]), fmt.Sprintf("A counter %d 0", at[1])))
		if err != nil {
			t.Fatal(err)
		}
		r := finish(t, start(t, e, eventsOf(100)))
		table, _ := e.Table()
		inPanel := strings.Contains(table.Apparatus(0).Layout.Pieces[1].Help, "as -45°")
		if dark := r.Find("A").Count[0] == 0; dark != (facing == "west") || dark != inPanel ||
			dark != strings.Contains(strings.Join(r.Notes, ""), "as -45°") {
			t.Errorf("going %s: %d clicks, with the notes %q", facing, r.Find("A").Count[0], r.Notes)
		}
	}
}
