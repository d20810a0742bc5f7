package sim_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

// bellTable has a pair source at column 8, a polarizing splitter and two counters on each side, and some more
// pieces. The first photon goes east.
func bellTable(head string, more ...string) string {
	text := pieces(append([]string{
		"crystal pair-source 8 1", "PBS1 polarizing-splitter 14 1 slant='falling'", "A0 counter 16 1", "A1 counter 14 3",
		"PBS2 polarizing-splitter 2 1 slant='rising'", "B0 counter 0 1", "B1 counter 2 3",
	}, more...)...)
	return strings.Replace(text, "format = 3", "format = 4\n"+head, 1)
}

var chshStations = []string{"alice modulator 12 1 settings=2", "bob modulator 4 1 angle=22.5 settings=2"}

func openText(t testing.TB, text string) sim.Experiment {
	t.Helper()
	e, err := sim.ReadBench([]byte(text), "pairs")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return e
}

func runText(t testing.TB, text string) sim.Result {
	t.Helper()
	return finish(t, start(t, openText(t, text), nil))
}

// The experiment eprb has the same rule, in code that shares nothing with the table's.
func TestATableKeepsThePairsThatEPRBDoesWithoutMemory(t *testing.T) {
	for _, angle := range []float64{0, 22.5, 60} {
		table := runText(t, bellTable("window = 20", "alice modulator 12 1", fmt.Sprint("bob modulator 4 1 angle=", angle)))
		loop := simulate(t, fmt.Sprintf("eprb memory=off window=20 points=1 from=%g", angle))
		near(t, "theory", table.Find("E").Theory[0], -cosDegrees(2*angle), 1e-12)
		for own, other := range map[string]string{"E": "coincidence", "kept": "coincidence.kept"} {
			a, b := table.Find(own), loop.Find(other)
			near(t, own, a.Value[0], b.Value[0], sigmas*math.Hypot(a.Error[0], b.Error[0]))
		}
	}
}

func TestPairsOnATableFollowTheirClosedForms(t *testing.T) {
	sin := func(angle float64) float64 { return cosDegrees(angle - 90) }
	for name, c := range map[string]struct {
		text          string
		theory, model float64
	}{
		"no modulator": {bellTable("", "H half-wave 10 1 angle=15"), -.5, -.25},
		"every pair kept": {
			bellTable("window = 5000", "alice modulator 12 1 angle=10", "bob modulator 4 1 angle=25"),
			-cosDegrees(30), -cosDegrees(30) / 2,
		},
		"a Faraday rotator in a beam going west": {
			bellTable("", "F faraday 6 1 angle=10", "bob modulator 4 1 angle=40 max-delay=0"), -.5, -.25,
		},
		"quarter-wave plates": {
			bellTable("window = 50", "Q1 quarter-wave 10 1 angle=45", "Q2 quarter-wave 6 1 angle=45",
				"alice modulator 12 1", "bob modulator 4 1"), -1, 0,
		},
		"a known polarization": {
			strings.Replace(bellTable("window = 50", "alice modulator 12 1 angle=20", "bob modulator 4 1 angle=80"),
				"at = [8, 1]", "at = [8, 1]\npolarization = 45", 1), -sin(40) * sin(160), -sin(40) * sin(160),
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := runText(t, c.text).Find("E")
			near(t, "theory", e.Theory[0], c.theory, 1e-12)
			near(t, "E", e.Value[0], c.model, sigmas*e.Error[0])
		})
	}
}

// Light that comes back through a Faraday rotator at 45° is at right angles to what went in.
func TestAFaradayRotatorTurnsLightTwiceThatARotatorTurnsBack(t *testing.T) {
	for piece, want := range map[string]float64{"faraday 4 1": 1, "rotator 4 1 axis='y' angle=90": 0} {
		r := runText(t, strings.Replace(pieces("s source 0 1", "PBS polarizing-splitter 2 1 slant='rising'",
			"turner "+piece, "M mirror 6 1 slant='upright'", "dump counter 2 3"), "format = 3", "format = 4", 1))
		near(t, piece, r.Find("dump").Theory[0], want, 1e-12)
		near(t, piece, r.Find("dump").Value[0], want, 0)
	}
}

func TestNothingAtOneStationChangesAClickAtTheOther(t *testing.T) {
	clicksOf := func(station string, more ...string) []sim.Click {
		clicks := start(t, openText(t, bellTable("", more...)), nil).ClicksAt(0, 500)
		return slices.DeleteFunc(clicks, func(c sim.Click) bool { return c.Station != station })
	}
	alice, bob := clicksOf("alice", chshStations...), clicksOf("bob", chshStations...)
	if len(alice) != 500 || len(bob) != 500 {
		t.Fatalf("the stations have %d and %d clicks", len(alice), len(bob))
	}
	if !slices.Equal(alice, clicksOf("alice", chshStations[0], "P polarizer 6 1", "bob modulator 4 1 settings=3")) {
		t.Error("a change at Bob's station changed Alice's clicks")
	}
	if !slices.Equal(bob, clicksOf("bob", chshStations[1], "block absorber 10 1")) {
		t.Error("a change at Alice's station changed Bob's clicks")
	}
}

func TestTheTagsOfATableGiveItsS(t *testing.T) {
	text := bellTable("window = 20\nevents = 100000", append(chshStations, "P absorber 10 1 transmission=0.9", "T tap 6 1")...)
	run := start(t, openText(t, text), nil)
	var alice, bob bytes.Buffer
	write, err := run.TagWriter(&alice, &bob)
	if err != nil {
		t.Fatal(err)
	}
	if err := run.Record(context.Background(), math.MaxInt64, write); err != nil {
		t.Fatal(err)
	}
	paths := []string{filepath.Join(t.TempDir(), "alice.csv"), filepath.Join(t.TempDir(), "bob.csv")}
	os.WriteFile(paths[0], alice.Bytes(), 0o644)
	os.WriteFile(paths[1], bob.Bytes(), 0o644)
	analysed, err := sim.BellTags(context.Background(), paths[0], paths[1], sim.TagOptions{Window: "20ns", Offset: "0s"})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "S from the tags", float64(analysed.Summary["S"].Value), float64(run.Result().Summary["S"].Value), 1e-12)
	near(t, "S unrecorded", float64(runText(t, text).Summary["S"].Value), float64(run.Result().Summary["S"].Value), 0)
}

func TestTheKeptShareStandsBesideEveryWindowedFigure(t *testing.T) {
	for _, command := range []string{"weihs", "ekert", "circular-pairs", "puzzle-13", "puzzle-14"} {
		r := simulate(t, command+" events=1e5")
		for _, scene := range r.Scenes() {
			for _, name := range scene.View.Summary {
				if s := r.Find(name); s != nil && s.Kept != "" && r.Summary[r.Summary[name].Kept].Value == 0 {
					t.Errorf("%s: the figure %s has no kept share", command, name)
				}
			}
			shown := scene.Categories()
			if r.Find(scene.View.Series[0]).Kept != "" && shown.Panel.Find(shown.Panel.Find(shown.View.Series[0]).Kept) == nil {
				t.Errorf("%s: the plot of %v has no kept share", command, scene.View.Series)
			}
		}
	}
}

func TestTheErrorsOfDerivedPairSeriesAreTheirScatter(t *testing.T) {
	const seeds = 200
	e := openText(t, bellTable("window = 200\nevents = 20000", chshStations...)+
		"[[series]]\nname = 'alike'\nvalue = 'A0.B0 + A1.B1'\n")
	sums := map[string]*[3]float64{"S": {}, "alike": {}}
	for seed := range seeds {
		r := finish(t, start(t, e, sim.Values{"seed": {Number: float64(seed)}}))
		for name, sum := range sums {
			s := r.Find(name)
			sum[0], sum[1], sum[2] = sum[0]+s.Value[0]/seeds, sum[1]+s.Value[0]*s.Value[0]/seeds, sum[2]+s.Error[0]/seeds
		}
	}
	for name, sum := range sums {
		near(t, name, math.Sqrt(sum[1]-sum[0]*sum[0])/sum[2], 1, sigmas/math.Sqrt(2*seeds))
	}
}

// Turning the first photon by 22.5° lines its settings up with the twin's, where S is 2.
func TestThePairsOfFormat4FollowTheirClosedForm(t *testing.T) {
	r := finish(t, start(t, loadBench(t, "format-4.toml"), nil))
	near(t, "plain.S", r.Find("plain.S").Theory[0], 2*math.Sqrt2, 1e-12)
	near(t, "turned.loss", r.Find("turned.loss").Theory[0], 2*math.Sqrt2-2, 1e-12)
	s := r.Find("plain.S")
	near(t, "plain.S", s.Value[0], 2.8, .03+sigmas*s.Error[0])
}

func TestTheShippedBenchesOfFormat4HaveTheirTheory(t *testing.T) {
	ekert := simulate(t, "ekert events=1000")
	for name, want := range map[string]float64{
		"safe.S": 2 * math.Sqrt2, "tapped.S": math.Sqrt2, "safe.errors": 0, "tapped.errors": .125,
	} {
		near(t, name, ekert.Find(name).Theory[0], want, 1e-12)
	}
	weihs := simulate(t, "weihs events=1000")
	for i, bias := range weihs.X.Values {
		near(t, "E10", weihs.Find("E10").Theory[i], -cosDegrees(2*(45+bias-22.5)), 1e-12)
	}
	k := simulate(t, "leggett-garg").Find("K")
	near(t, "the theory of K", k.Theory[0], 1.5, 1e-12)
	near(t, "K", k.Value[0], 1.497, sigmas*k.Error[0])
}

func TestMistakesWithPairsNameLineAndCause(t *testing.T) {
	sound := bellTable("window = 2", chshStations...)
	for _, c := range []struct{ old, replacement, want string }{
		{"format = 4\nwindow = 2", "format = 3", `line 5: unit "crystal": the kind pair-source needs format = 4`},
		{"window = 2", "window = -1", "line 2: window: -1 is out of range; allowed: 0 to 1e9 ns"},
		{`"pair-source"`, `"source"`, `line 2: window is for a bench whose source has kind = "pair-source"`},
		{`"photon"`, `"neutron"`, "a pair source sends photons"},
		{"[8, 1]", "[8, 1]\npolarization = 'randon'", "allowed: random or -360 to 360 deg"},
		{"[12, 1]\nsettings=2", "[12, 1]\nsettings=5", "allowed: whole numbers 1 to 4"},
		{"[12, 1]\nsettings=2", "[12, 1]\nsettings='1 + 1'", "allowed: whole numbers 1 to 4"},
		{"[4, 1]", "[10, 1]", `one photon can meet both "bob" and "alice"`},
		{`"A1"`, `"kept"`, `unit "kept": the pairs have a series called "kept"`},
		{`"A1"`, `"S"`, `unit "S": the pairs have a series called "S"`},
		{"window = 2", "window = 2\nparam = [{ name = 'window', default = 1 }]", "keep one of the two"},
		{"window = 2", "sweep = { unit = 'bob', key = 'settings', from = 1, to = 2 }", "cannot be swept"},
		{"window = 2", "case = [{ name = 'a' }]\nseries = [{ name = 'b.X', value = 'a.S' }]", `unknown case "b"`},
	} {
		e, err := readBench(t, strings.Replace(sound, c.old, c.replacement, 1))
		if err == nil {
			_, err = e.Start(nil)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
	meeting := bellTable("", "M1 mirror 10 1 slant='falling'", "M2 mirror 6 1 slant='rising'",
		"M3 mirror 6 4 slant='falling'", "BS splitter 10 4 slant='rising'")
	_, err := openText(t, meeting).Start(nil)
	if err == nil || !strings.Contains(err.Error(), `both photons of a pair can reach "BS"`) {
		t.Errorf("two photons that meet give %v", err)
	}
}

func TestAParameterCalledWindowCanBeSwept(t *testing.T) {
	r := runText(t, bellTable("events = 100000\nparam = [{ name = 'window', default = 1, min = 0 }]\n"+
		"sweep = { param = 'window', from = 50, to = 5000, points = 2 }", chshStations...))
	s := r.Find("S")
	near(t, "S in a narrow window", s.Value[0], 2.7, .05+sigmas*s.Error[0])
	near(t, "S with every pair", s.Value[1], math.Sqrt2, sigmas*s.Error[1])
}
