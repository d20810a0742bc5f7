package sim_test

import (
	"bytes"
	"context"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

// sigmas is the tolerance of every statistical check. With about 1e4 checks in the suite,
// chance would fail one for one choice of seeds in 200.
const sigmas = 5

// parse reads "name key=value ...".
func parse(t testing.TB, command string) (sim.Experiment, sim.Values) {
	t.Helper()
	words := strings.Fields(command)
	e, err := sim.Find(words[0])
	if err != nil {
		t.Fatal(err)
	}
	values := sim.Values{}
	for _, word := range words[1:] {
		name, typed, _ := strings.Cut(word, "=")
		i := slices.IndexFunc(e.Params(), func(p sim.Param) bool { return p.Name == name })
		if i < 0 {
			t.Fatalf("%s has no %s", words[0], name)
		}
		values[name], err = e.Params()[i].Parse(typed)
		if err != nil {
			t.Fatal(err)
		}
	}
	return e, values
}

// fataler is what testing and rapid have in common.
type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func start(t fataler, e sim.Experiment, values sim.Values) *sim.Run {
	t.Helper()
	run, err := e.Start(values)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return run
}

func finish(t fataler, run *sim.Run) sim.Result {
	t.Helper()
	if err := run.Advance(context.Background(), math.MaxInt64, 0); err != nil {
		t.Fatalf("%v", err)
	}
	return run.Result()
}

func simulate(t testing.TB, command string) sim.Result {
	t.Helper()
	e, values := parse(t, command)
	return finish(t, start(t, e, values))
}

func loadBench(t testing.TB, name string) sim.Experiment {
	t.Helper()
	e, err := sim.LoadBench(filepath.Join("..", "testdata", "bench", name))
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func encode(t testing.TB, r sim.Result, format string) string {
	t.Helper()
	var out bytes.Buffer
	if err := sim.Write(&out, r, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func near(t fataler, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s is %g, want %g ± %g", what, got, want, tolerance)
	}
}

// binomial is the standard error of a rate p over n trials, and at least one count.
func binomial(p float64, n int64) float64 {
	return math.Sqrt((max(0, p*(1-p)) + 1/float64(n)) / float64(n))
}

func cosDegrees(angle float64) float64 { return math.Cos(angle * math.Pi / 180) }
