package sim_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"

	"ebes/sim"
)

// mostToTest is how many events the test of one remedy may take.
const mostToTest = 3e7

// testRemedies runs each remedy that a result offers for its first plot, as the key does, and
// returns how many it ran. The gap must then be smaller, or else no longer beyond the noise.
func testRemedies(t *testing.T, e sim.Experiment, r sim.Result) (tested int) {
	t.Helper()
	for _, s := range r.Series {
		if s.Gap != nil && s.Gap.Real &&
			(strings.Contains(s.Gap.Cause, "bug") || s.Gap.Remedy == nil && !s.Gap.Surprising()) {
			t.Errorf("%s %v: %s has %+v", e.Name(), r.Params, s.Name, *s.Gap)
		}
	}
	worst := r.Scenes()[0].WorstGap()
	if worst == nil || worst.Gap.Remedy == nil || worst.Gap.Remedy.Set == nil {
		return 0
	}
	values := maps.Clone(r.Params)
	maps.Copy(values, worst.Gap.Remedy.Set)
	size, err := e.Size(values)
	if err != nil {
		t.Fatalf("%s %v: %v", e.Name(), values, err)
	}
	if size > mostToTest {
		return 0
	}
	if changed := finish(t, start(t, e, values)).Find(worst.Name); !shrank(worst, changed) {
		t.Errorf("%s %v: %s: %s. With %s: %s", e.Name(), r.Params, worst.Name,
			worst.Gap, worst.Gap.Remedy.Changes(), changed.Gap)
	}
	return 1
}

// shrank reports whether a gap has become smaller, or is no longer beyond the noise.
func shrank(before, after *sim.Series) bool {
	// Noisy points can hide a gain at the precise ones, so it may also show in units of the old errors.
	var old, fresh float64
	for i, err := range before.Error {
		was, now := (before.Value[i]-before.Theory[i])/err, (after.Value[i]-after.Theory[i])/err
		if !math.IsNaN(was+now) && err > 0 {
			old, fresh = old+was*was, fresh+now*now
		}
	}
	return after.Gap == nil || !after.Gap.Real || after.Gap.RMS <= .9*before.Gap.RMS || fresh < old/2
}

func TestSlowGapsGetTheRightCause(t *testing.T) {
	for command, want := range map[string]string{
		"young":                                          "still learning",
		"young gamma=0.5 events=2e5":                     "finite γ",
		"young kappa=0.9995 events=5e5":                  "detectors forget (kappa)",
		"mzi points=21 events=5e4":                       "finite γ",
		"mzi points=5 gamma=0.9999":                      "still learning",
		"circuit gamma=0.999":                            "still learning",
		"circuit gamma=0.995":                            "still learning",
		"neutron":                                        "finite γ",
		"circuit gamma=0.9 events=2e4":                   "finite γ",
		"one-splitter points=9":                          "the path is known",
		"one-splitter points=9 block=100":                "the path is known",
		"measured-twice":                                 "the path is known",
		"switched-phase points=9":                        "the switching outruns the memory",
		"switched-phase points=9 block=4":                "the switching outruns the memory",
		"white-light points=9":                           "frequencies are mixed in the memory",
		"fast-shutter":                                   "the shutter outruns the memory",
		"chopper points=5 events=1e6":                    "the shutter outruns the memory",
		"chopper points=5 events=3e4":                    "part of a period",
		"grating distance=50 events=2e4":                 "near field",
		"eprb window=100 events=1e5 points=9":            "finite window",
		"eprb polarizer=bell exponent=2 to=20 points=3":  "this polarizer and exponent",
		"eprb polarizer=bell source-angle=15 events=1e4": "polarizer bell breaks Malus' law",
		"chsh events=1e6":                                "finite window",
		"chsh events=1e6 exponent=1":                     "this polarizer and exponent",
		"chsh events=1e6 exponent=2":                     "this polarizer and exponent",
		"chsh events=1e6 exponent=8 to=10":               "this polarizer and exponent",
		"hbt points=5 hold=50 events=1e5":                "relearning after each hold",
		"ghosh-mandel points=7 window=1e-3 events=1e5":   "the window shapes the fringe",
		"ghosh-mandel points=9 events=2000":              "learning from too few phases",
		"ghosh-mandel points=9 gamma=0.3 events=1e5":     "finite γ",
		"stern-gerlach alignment=0.5":                    "spins that are not turned",
		"polarizers":                                     "",
		"eprb source-angle=15 events=1e4":                "",
	} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			e, _ := parse(t, command)
			r := simulate(t, command)
			if gap := r.Scenes()[0].WorstGap().Gap; gap.Cause != want || gap.Real != (want != "") {
				t.Errorf("%+v, want %q", *gap, want)
			}
			testRemedies(t, e, r)
		})
	}
}

func TestEachCaseHasItsOwnCause(t *testing.T) {
	r := simulate(t, "chopper points=5 period=20 gamma=0.5")
	if gap := r.Find("absorber").Gap; gap.Cause != "finite γ" || strings.Contains(gap.Also, "shutter") {
		t.Errorf("the case without a shutter has %+v", *gap)
	}
	if gap := simulate(t, "chsh events=1e6 exponent=8").Find("S").Gap; gap.Cause != "finite window" ||
		gap.Also != "this polarizer and exponent" {
		t.Errorf("wide windows and a high exponent have %+v", *gap)
	}
}

// nudged returns settings that a user's arrow keys might lead to, in a small run.
func nudged(e sim.Experiment, chance *rand.Rand) sim.Values {
	values := e.Defaults()
	maps.Copy(values, small(e, []float64{500, 5000, 40000}[chance.IntN(3)]))
	for _, p := range e.Params() {
		nudges, direction := chance.IntN(12)*chance.IntN(2), 2*chance.IntN(2)-1
		switch p.Name {
		case "events", "points", "maxwell":
			nudges = 0
		case "gamma":
			nudges = chance.IntN(16 - 10*max(0, direction))
		}
		for range nudges {
			values[p.Name] = p.Nudge(values[p.Name], direction)
		}
	}
	return values
}

// Wherever a user's nudges lead, a gap is never blamed on a bug, and its remedy shrinks it.
func TestSlowEveryNamedCauseIsATestedOne(t *testing.T) {
	const rounds = 8
	var total atomic.Int64
	t.Cleanup(func() {
		if total.Load() < 100 {
			t.Errorf("only %d remedies were tested", total.Load())
		}
	})
	for k, e := range everything() {
		t.Run(e.Name(), func(t *testing.T) {
			t.Parallel()
			chance, tested := rand.New(rand.NewPCG(1, uint64(k))), 0
			for range rounds {
				values := nudged(e, chance)
				if _, err := e.Resolve(values); err == nil {
					tested += testRemedies(t, e, finish(t, start(t, e, values)))
				}
			}
			total.Add(int64(tested))
		})
	}
}
