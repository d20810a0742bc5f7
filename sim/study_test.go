package sim_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"ebes/sim"
)

func study(t *testing.T, command string, seeds int, vary ...string) *sim.Study {
	t.Helper()
	e, values := parse(t, command)
	design := sim.Design{Values: values, Seeds: seeds}
	for _, typed := range vary {
		v, err := e.Vary(typed)
		if err != nil {
			t.Fatal(err)
		}
		design.Vary = append(design.Vary, v)
	}
	s, err := e.Study(design)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func conclude(t *testing.T, s *sim.Study) sim.Result {
	t.Helper()
	if err := s.Advance(t.Context(), 0); err != nil {
		t.Fatal(err)
	}
	return s.Result()
}

func TestYoungsVisibilityIsGamma(t *testing.T) {
	r := conclude(t, study(t, "young events=2e5 points=41 half-width=100", 30, "gamma=0.2:0.8:4"))
	s := r.Find("visibility")
	for i, gamma := range r.X.Values {
		// Each detector misses 1.5/(1−γ) of its 4900 arrivals while it learns.
		near(t, "visibility", s.Value[i], gamma, 1.5/(1-gamma)/4900+sigmas*s.Error[i])
		near(t, "its theory", s.Theory[i], 1, 1e-9)
	}
}

func TestAStudyIsItsRuns(t *testing.T) {
	r := conclude(t, study(t, "mzi points=5 to=0.8 seed=7", 3, "gamma=0.5,0.9", "events=1000,2000"))
	var figures, gaps []float64
	for seed := 7; seed < 10; seed++ {
		run := simulate(t, fmt.Sprint("mzi points=5 to=0.8 gamma=0.9 events=2000 seed=", seed))
		figures = append(figures, float64(run.Summary["D3.visibility"].Value))
		gaps = append(gaps, run.Find("D2").Gap.RMS)
	}
	for name, values := range map[string][]float64{"D3.visibility[events=2000]": figures, "D2.gap[events=2000]": gaps} {
		near(t, name, r.Find(name).Value[1], stat.Mean(values, nil), 1e-12)
		near(t, name+"'s error", r.Find(name).Error[1], stat.StdDev(values, nil)/math.Sqrt(3), 1e-12)
	}
	if again, err := reload(t, encode(t, r, "json")); err != nil || encode(t, again, "json") != encode(t, r, "json") {
		t.Errorf("it does not reopen whole: %v", err)
	}
}

func TestAStudyCanBeLeftAndTakenUp(t *testing.T) {
	want, s := conclude(t, study(t, "walk events=5e4", 3, "steps=2:8:4")), study(t, "walk events=5e4", 3, "steps=2:8:4")
	for sent, total := s.Progress(); sent < total; sent, _ = s.Progress() {
		ctx, stop := context.WithTimeout(t.Context(), 300*time.Microsecond)
		s.Advance(ctx, 3)
		stop()
	}
	if encode(t, s.Result(), "json") != encode(t, want, "json") {
		t.Error("pauses changed the result")
	}
}

func TestSlowEveryFieldCanBeStudiedAndDrawn(t *testing.T) {
	for _, e := range everything() {
		values, _ := e.Resolve(small(e, 20))
		for i, p := range slices.DeleteFunc(e.Params(), func(p sim.Param) bool { return p.Name == "seed" }) {
			v := e.Around(p, values)
			if again, err := e.Vary(e.Typed(v)); err != nil || !slices.Equal(again.Values, v.Values) ||
				again.Log != v.Log || len(v.Values) < 2 {
				t.Errorf("%s: %s gives %v for %v, %v", e.Name(), e.Typed(v), again, v, err)
			}
			if i == 0 {
				s, err := e.Study(sim.Design{Values: values, Vary: []sim.Variation{v}, Seeds: 2})
				if err != nil {
					t.Fatal(err)
				}
				encode(t, conclude(t, s), "svg")
			}
		}
	}
}

func TestAStoppedPartCanBeRunAgain(t *testing.T) {
	e, values := parse(t, "mzi events=100 points=3")
	vary, _ := e.Vary("gamma=0,0.5,0.9")
	studied := func(part, parts int) sim.Result {
		s, _ := e.Study(sim.Design{Values: values, Vary: []sim.Variation{vary}, Seeds: 4, Part: part, Parts: parts})
		s.Advance(t.Context(), 1)
		return s.Result()
	}
	merged := func(parts ...sim.Result) sim.Result {
		t.Helper()
		var pool sim.Pool
		for _, part := range parts {
			if err := pool.Add("part", part); err != nil {
				t.Fatal(err)
			}
		}
		r, _ := pool.Result()
		return r
	}
	one, two, three, stopped := studied(1, 3), studied(2, 3), studied(3, 3), studied(2, 3)
	stopped.Study.Runs = stopped.Study.Runs[:1]
	all, some := merged(one, stopped, three), merged(one, stopped)
	if all.Complete {
		t.Fatal("a stopped part completes the study")
	}
	want := encode(t, studied(0, 0), "json")
	for i, parts := range [][]sim.Result{
		{all, two}, {two, all}, {some, two, three}, {three, two, some}, {one, two, three, stopped},
		{all, one, two, three},
	} {
		if encode(t, merged(parts...), "json") != want {
			t.Errorf("merge %d is not the whole study", i)
		}
	}
}

func TestMergingSaysWhichReleasesCounted(t *testing.T) {
	pooled := func(parts ...sim.Result) sim.Result {
		var pool sim.Pool
		for _, part := range parts {
			pool.Add("part", part)
		}
		r, _ := pool.Result()
		return r
	}
	old := simulate(t, "polarizers events=50 seed=1")
	old.Version = "0.1.0"
	two, three := simulate(t, "polarizers events=50 seed=2"), simulate(t, "polarizers events=50 seed=3")
	warnings := pooled(pooled(old, two), three).Warnings()
	if len(warnings) != 1 || !strings.Contains(warnings[0], "from ebes 0.1.0 and "+sim.Version) {
		t.Errorf("the warnings are %q", warnings)
	}
	if warnings := pooled(two, three).Warnings(); len(warnings) > 0 {
		t.Errorf("one release gives %q", warnings)
	}
}
