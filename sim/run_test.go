package sim_test

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

func everything() []sim.Experiment { return slices.Concat(sim.Experiments(), sim.Examples()) }

func small(e sim.Experiment, events float64) sim.Values {
	values := sim.Values{"events": {Number: events}}
	for name, value := range map[string]float64{"points": 5, "hold": 100, "sigma": .1} {
		if _, has := e.Defaults()[name]; has {
			values[name] = sim.Value{Number: value}
		}
	}
	return values
}

func TestResultsDependOnSettingsAndSeedAlone(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, e := range everything() {
		values := small(e, 30000)
		want := encode(t, finish(t, start(t, e, values)), "json")
		run := start(t, e, values)
		for sent, total := run.Progress(); sent < total; sent, _ = run.Progress() {
			events := rng.Int64N(total / 10)
			switch rng.IntN(4) {
			case 0:
				for range 20 {
					run.Step(rng.IntN(5))
				}
			case 1:
				run.Record(t.Context(), events, func(sim.Click) error { return nil })
			default:
				run.Advance(t.Context(), events, 1+rng.IntN(7))
				if now, _ := run.Progress(); now != min(sent+events, total) {
					t.Fatalf("%s: %d events took it from %d to %d", e.Name(), events, sent, now)
				}
			}
		}
		if encode(t, run.Result(), "json") != want {
			t.Errorf("%s: workers, pace or stepping changed the result", e.Name())
		}
		values["seed"] = sim.Value{Number: 2}
		if slices.Equal(finish(t, start(t, e, values)).Series[0].Value, run.Result().Series[0].Value) {
			t.Errorf("%s: the seed changes nothing", e.Name())
		}
	}
}

func TestSnapshotsDoNotChange(t *testing.T) {
	for _, e := range everything() {
		run := start(t, e, small(e, 5000))
		run.Advance(t.Context(), 100, 1)
		snapshot := run.Result()
		before := encode(t, snapshot, "json")
		finish(t, run)
		if snapshot.Complete || encode(t, snapshot, "json") != before {
			t.Errorf("%s: a snapshot moved on with its run", e.Name())
		}
	}
}

func TestTracedOddsDecideTheOutcome(t *testing.T) {
	e, values := parse(t, "delayed-choice from=0.2 points=1")
	run, clicks := start(t, e, values), int64(0)
	for want := int64(1); want <= 200; want++ {
		event, hops := run.Step(0)
		if event != want || hops[1].Name != "BS1" || hops[2].Name != "choice" {
			t.Fatalf("event %d: the choice does not follow the first splitter: %+v", event, hops)
		}
		second := hops[len(hops)-2]
		if hops[2].Removed != (second.Odds == nil) || hops[2].Removed && second.Before != second.After {
			t.Fatalf("a removed splitter acts, or one in place does not: %+v", second)
		}
		if second.Odds != nil && (second.Drawn < second.Odds[0].Odds) != (second.Exit == 0) {
			t.Fatalf("the exit contradicts the number drawn: %+v", second)
		}
		if hops[len(hops)-1].Name == "D2" {
			clicks++
		}
	}
	if r := run.Result(); r.Find("closed.D2").Count[0]+r.Find("open.D2").Count[0] != clicks {
		t.Errorf("the traces show %d clicks at D2, and the result others", clicks)
	}
}

func TestTracedMemoryFollowsItsRule(t *testing.T) {
	for _, command := range []string{"young points=1 gamma=0.9", "mzi from=0.3 points=1 gamma=0.9"} {
		e, values := parse(t, command)
		run, last := start(t, e, values), sim.Memory{}
		for event := range 50 {
			_, hops := run.Step(0)
			hop := hops[len(hops)-1]
			if hop.Now.Holds == sim.HoldsNothing {
				hop = hops[len(hops)-2]
			}
			if event > 0 && hop.Was != last || hop.After != hop.Now.String() {
				t.Fatalf("%s: the memory jumps from %+v to %+v", command, last, hop)
			}
			last = hop.Now
			if last.Holds == sim.HoldsArrow {
				near(t, "the arrow", cmplx.Abs(last.Arrow-.9*hop.Was.Arrow-cmplx.Rect(.1, 2*math.Pi*hop.Clock)),
					0, 1e-9)
			} else {
				idle := 1 - int(strings.TrimPrefix(hop.Outcome, "in by port ")[0]-'0')
				near(t, "the idle input's rate", last.Rates[idle], .9*hop.Was.Rates[idle], 1e-12)
				near(t, "the sum of the rates", last.Rates[0]+last.Rates[1], 1, 1e-12)
			}
		}
	}
}

func TestExtraEventsMeetTrainedDevicesAndAreNotCounted(t *testing.T) {
	e, values := parse(t, "young points=1 events=5000")
	run := start(t, e, values)
	run.Advance(t.Context(), 3000, 1)
	before := encode(t, run.Result(), "json")
	for range 20 {
		near(t, "the trained arrow", cmplx.Abs(run.Extra(0)[2].Was.Arrow), 1, 1e-9)
	}
	run.Step(0)
	if encode(t, finish(t, run), "json") != before {
		t.Error("the result moved")
	}
}

func TestClickRowsMatchTheCounts(t *testing.T) {
	for command, series := range map[string]string{
		"young points=5":   "clicks",
		"jacques points=3": "open.D1",
		"walk":             "counts",
		"hbt points=2":     "D0",
		"grating points=9": "counts",
	} {
		e, values := parse(t, command+" events=2000")
		run := start(t, e, values)
		counts := make([]int64, len(run.Result().X.Values))
		run.Record(t.Context(), math.MaxInt64, func(c sim.Click) error {
			if c.Detector == series {
				counts[c.Point]++
			}
			return nil
		})
		if want := run.Result().Find(series).Count; !slices.Equal(counts, []int64(want)) || slices.Max(counts) == 0 {
			t.Errorf("%s: clicks %v, counts %v", command, counts, want)
		}
	}
}

func TestAnEndedContextKeepsTheCounts(t *testing.T) {
	e, values := parse(t, "mzi events=1e12")
	run := start(t, e, values)
	run.Advance(t.Context(), 1000, 2)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := run.Advance(ctx, math.MaxInt64, 2); err != nil || run.Result().Sent != 1000 || run.Result().Complete {
		t.Errorf("%v after %d events", err, run.Result().Sent)
	}
}

func TestEventsAllocateNothing(t *testing.T) {
	for _, e := range everything() {
		run := start(t, e, small(e, 1e12))
		allocations := func(events int64) float64 {
			return testing.AllocsPerRun(2, func() { run.Advance(context.Background(), events, 1) })
		}
		if few, many := allocations(10), allocations(50_000); many > few {
			t.Errorf("%s: %v allocations for 10 events and %v for 50000", e.Name(), few, many)
		}
	}
}

var conflicts = regexp.MustCompile(`^slit-width: .* overlap|^points: 10001 is too many`)

var withoutTheory = regexp.MustCompile(`kept$|^maxwell$|^(first|second)\.`)

// Each parameter in turn goes to the ends of its range.
func TestSlowTheEdgesWork(t *testing.T) {
	for _, e := range everything() {
		for _, p := range e.Params() {
			edges := []sim.Value{{Number: p.Min}, {Number: p.Max}}
			if p.BelowMax {
				edges[1].Number = math.Nextafter(p.Max, 0)
			}
			for _, word := range p.Words {
				edges = append(edges, sim.Value{Word: word})
			}
			for _, edge := range edges {
				values := small(e, 50)
				values[p.Name] = edge
				run, err := e.Start(values)
				if p.Check(edge) != nil || err != nil && conflicts.MatchString(err.Error()) {
					continue
				}
				if err != nil || run.Advance(t.Context(), 250, 1) != nil {
					t.Fatalf("%s with %s = %v: %v", e.Name(), p.Name, edge, err)
				}
				run.Step(0)
				for _, s := range run.Result().Series {
					for i, value := range s.Value {
						if s.Counted() && (math.IsNaN(value) != (s.Trials[i] == 0) || math.Abs(value) > 1) ||
							math.IsInf(s.Theory[i], 0) {
							t.Fatalf("%s with %s = %v: %s is %v from %d trials",
								e.Name(), p.Name, edge, s.Name, value, s.Trials[i])
						}
					}
					undefined := math.IsNaN(s.Theory[0])
					if undefined != withoutTheory.MatchString(s.Name) && (s.Counted() || p.Name != "transmission") {
						// a ratio may be 0/0
						t.Fatalf("%s with %s = %v: %s has theory %v", e.Name(), p.Name, edge, s.Name, s.Theory[0])
					}
				}
			}
		}
	}
}

func TestBadValuesNameTheirField(t *testing.T) {
	e, _ := parse(t, "mzi")
	for name, value := range map[string]sim.Value{
		"gamma": {Number: 1}, "sigma": {Number: math.NaN()}, "to": {Number: math.Inf(1)}, "events": {Number: 1e12 + 1},
		"points": {Number: 10002}, "seed": {Number: 1.5}, "from": {Word: "left"}, "gama": {},
	} {
		var refusal *sim.ParamError
		_, err := e.Start(sim.Values{name: value})
		if !errors.As(err, &refusal) || refusal.Name != name || !strings.Contains(err.Error(), "allowed: ") {
			t.Errorf("%s = %v gives %v", name, value, err)
		}
	}
}

// The product's central claim: no device can reach the theory, even through other packages.
func TestImportRules(t *testing.T) {
	imports := func(packages ...string) string {
		out, err := exec.Command("go", append([]string{"list", "-deps"}, packages...)...).Output()
		if err != nil || !strings.Contains(string(out), "ebes/sim/internal/") {
			t.Fatalf("go list: %v", err)
		}
		return string(out)
	}
	for forbidden, list := range map[string]string{
		"ebes/sim/internal/theory":     imports("./internal/event/..."),
		"ebes/sim/internal/event/unit": imports("./internal/theory"),
		"ebes/tui":                     imports("./..."),
		"ebes/theme":                   imports("./..."),
		"charmbracelet":                imports("./..."),
	} {
		if strings.Contains(list, forbidden) {
			t.Errorf("%s is imported where it must not be", forbidden)
		}
	}
}
