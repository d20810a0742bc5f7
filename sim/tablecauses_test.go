package sim_test

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"ebes/sim"
	"ebes/sim/internal/result"
)

var firstTable = flag.Uint64("tables", 0, "the seed of the first random table")

// runs holds the results of one table. Its counters often propose the same test.
type runs struct {
	sim.Experiment
	done map[string]*sim.Result
}

// at returns nil if a particle gets trapped.
func (r runs) at(t *testing.T, values sim.Values) *sim.Result {
	key := fmt.Sprint(values)
	if _, known := r.done[key]; !known {
		r.done[key] = nil
		run := start(t, r.Experiment, values)
		if run.Advance(context.Background(), math.MaxInt64, 1) == nil {
			finished := run.Result()
			r.done[key] = &finished
		}
	}
	return r.done[key]
}

func realGaps(r *sim.Result) (series []*sim.Series) {
	for k, s := range r.Series {
		if s.Gap != nil && s.Gap.Real {
			series = append(series, &r.Series[k])
		}
	}
	return series
}

func changed(values, changes sim.Values) sim.Values {
	values = maps.Clone(values)
	maps.Copy(values, changes)
	return values
}

// checkOneWay fails if a gap has no cause, or if its test could be part of a circle: every change must
// raise a value, or else set it to 0, and none may raise a value that an earlier one has set to 0.
func checkOneWay(t *testing.T, r *sim.Result, earlier sim.Values) {
	t.Helper()
	for _, s := range realGaps(r) {
		if s.Gap.Cause == result.Unexplained {
			t.Errorf("%v: %s: %s", r.Params, s.Name, s.Gap)
		}
		if s.Gap.Remedy == nil {
			continue
		}
		for name, value := range s.Gap.Remedy.Set {
			last, wasSet := earlier[name]
			if wasSet && last.Number == 0 || value.Number != 0 && value.Number <= r.Params[name].Number {
				t.Errorf("%v: %s proposes %s, after %v", r.Params, s.Name, s.Gap.Remedy.Changes(), earlier)
			}
		}
	}
}

func TestSlowRandomTablesHaveCausesAndTestsThatWork(t *testing.T) {
	const tables, mostEvents = 600, 1.5e6
	tested := map[string]int{}
	for seed := *firstTable; seed < *firstTable+tables; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			e, values := randomTable(seed)
			table := runs{e, map[string]*sim.Result{}}
			before := table.at(t, values)
			if before == nil {
				t.Skip("a particle is trapped")
			}
			checkOneWay(t, before, nil)
			for _, s := range realGaps(before) {
				if s.Gap.Remedy != nil && s.Gap.Remedy.Advice == result.OnlyWithoutMemory {
					forgetful := table.at(t, changed(before.Params, sim.Values{"gamma": {}}))
					if now := forgetful.Find(s.Name); !shrank(s, now) && now.Gap.Cause != result.PartPeriod {
						t.Errorf("%v: %s: %s. With γ = 0: %s", values, s.Name, s.Gap, now.Gap)
					}
				}
				if s.Gap.Remedy == nil || s.Gap.Remedy.Set == nil {
					continue
				}
				proposed := changed(before.Params, s.Gap.Remedy.Set)
				if size, err := e.Size(proposed); err == nil && size > mostEvents {
					continue
				}
				after := table.at(t, proposed)
				if after == nil {
					t.Fatalf("%v: %s traps a particle", values, s.Gap.Remedy.Changes())
				}
				checkOneWay(t, after, s.Gap.Remedy.Set)
				if now := after.Find(s.Name); !shrank(s, now) {
					t.Errorf("%v: %s: %s. With %s: %s", values, s.Name, s.Gap, s.Gap.Remedy.Changes(), now.Gap)
				}
				tested[s.Gap.Cause]++
			}
			if t.Failed() {
				t.Log(e.Bench())
			}
		})
	}
	t.Log(tested)
	for _, cause := range []string{
		"still learning", "finite γ", "the path is known", "the shutter outruns the memory",
		"frequencies are mixed in the memory", "part of a period",
	} {
		if tested[cause] < 5 {
			t.Errorf("%q was tested only %d times", cause, tested[cause])
		}
	}
}

// miscounted judges a result again, after a bug has given a counter a share of the particles too many.
func miscounted(t *testing.T, r sim.Result, counter int, share float64) *sim.Gap {
	r = r.Clone()
	s := &r.Series[counter]
	for i := range s.Count {
		extra := math.Copysign(share, .5-s.Value[i]) // it stays a rate
		s.Count[i] += int64(extra * float64(s.Trials[i]))
		if s.Early != nil {
			s.Early.Count[i] += int64(extra * float64(s.Early.Trials[i]))
		}
	}
	var pool sim.Pool
	if err := pool.Add("miscounted", r); err != nil {
		t.Fatal(err)
	}
	judged, err := pool.Result()
	if err != nil {
		t.Fatal(err)
	}
	return judged.Series[counter].Gap
}

// hasRoughCause reports whether a table has a spread of frequencies, a choice or blocks. What those do is
// known only roughly, so they can hide a bug.
func hasRoughCause(values sim.Values) bool {
	for name, value := range values {
		if name == "choice.block" || value.Number > 0 && (name == "u1.sigma" || strings.HasSuffix(name, ".block")) {
			return true
		}
	}
	return false
}

func TestSlowRandomTablesDoNotExplainABug(t *testing.T) {
	// A remainder must pass ten doubts, and a memory of γ = 0.99 leaves a doubt of up to 1 − γ.
	const tables, bug = 300, .1
	tried := 0
	for seed := *firstTable; seed < *firstTable+tables; seed++ {
		e, _ := randomTable(seed)
		if hasRoughCause(e.Defaults()) {
			continue
		}
		r := runs{e, map[string]*sim.Result{}}.at(t, sim.Values{"gamma": {Number: .99}, "events": {Number: 1e5}})
		if r == nil || r.Errors == result.LowerBound {
			continue // it has not finished learning
		}
		counter := int(seed) % len(r.Series)
		if gap := r.Series[counter].Gap; gap == nil || gap.Real {
			continue
		}
		tried++
		if gap := miscounted(t, *r, counter, bug); gap.Cause != result.Unexplained {
			t.Errorf("table %d: a bug at %s has %s", seed, r.Series[counter].Name, gap)
		}
	}
	t.Log(tried, "bugs")
	if tried < tables/5 {
		t.Errorf("only %d bugs were tried", tried)
	}
}

// wired returns a bench with a unit for each line, which has its id, its kind and its other keys.
func wired(t *testing.T, head string, units ...string) sim.Experiment {
	t.Helper()
	file := "format = 3\n" + head + "\n"
	for _, unit := range units {
		words := strings.Fields(unit)
		file += fmt.Sprintf("[[unit]]\nid = %q\nkind = %q\n%s\n", words[0], words[1], strings.Join(words[2:], "\n"))
	}
	e, err := sim.ReadBench([]byte(file), "wired")
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestALoopWithAFaintReturnLosesByFiniteGamma(t *testing.T) {
	e := wired(t, "events = 300000",
		`S source to=["B"]`, `B splitter transmission=0.95 to=["A","dim"]`,
		`dim absorber to=["turn"]`, `turn delay turns=0.25 to=["out"]`, `out splitter to=["B.1","C"]`,
		`A counter`, `C counter`)
	r := finish(t, start(t, e, nil))
	if gap := r.Find("A").Gap; gap.Cause != "finite γ" {
		t.Errorf("%+v", *gap)
	}
	if testRemedies(t, e, r) == 0 {
		t.Error("no test is proposed")
	}
	if gap := miscounted(t, r, 0, .1); gap.Cause != result.Unexplained {
		t.Errorf("a bug has %+v", *gap)
	}
}

func TestShuttersInStepAreNotBlamed(t *testing.T) {
	e := wired(t, "events = 100000",
		`S source to=["S1"]`, `S1 shutter period=18 to=["B1"]`, `B1 splitter to=["S2","B2.1"]`,
		`S2 shutter period=18 to=["B2"]`, `B2 splitter to=["dark","bright"]`, `dark counter`, `bright counter`)
	for _, gamma := range []float64{.5, .9, .99} {
		gap := finish(t, start(t, e, sim.Values{"gamma": {Number: gamma}})).Find("dark").Gap
		if gap.Cause != "finite γ" || strings.Contains(gap.String()+gap.Remedy.String(), "shutter") ||
			strings.Contains(gap.Remedy.String(), "period") {
			t.Errorf("γ = %v: %s. %s", gamma, gap, gap.Remedy)
		}
	}
}

func TestBlocksThatKeepStepWithAShutterAreNamed(t *testing.T) {
	e := wired(t, "", `S source to=["W"]`, `W switch block=9 to=["P",""]`, `P shutter period=18 to=["A"]`, `A counter`)
	r := finish(t, start(t, e, nil))
	if gap := r.Find("A").Gap; gap.Cause != "blocks keep step" || testRemedies(t, e, r) == 0 {
		t.Errorf("%s. %s", gap, gap.Remedy)
	}
}

// One counter would do without a memory, and another needs it. Pressing t on either must come to an end.
func TestTheMemoryIsNotTakenFromFringesThatNeedIt(t *testing.T) {
	e := wired(t, "", `S source to=["B0"]`, `B0 splitter to=["B1","W"]`,
		`B1 splitter to=["B2","B2.1"]`, `B2 splitter to=["dark",""]`, `dark counter`,
		`W analyser to=["J","J.1"]`, `J splitter to=["P",""]`, `P rotator angle=90 axis="x" to=["Z"]`,
		`Z polarizer to=["A"]`, `A counter`)
	for _, gamma := range []float64{0, .9} {
		r := finish(t, start(t, e, sim.Values{"gamma": {Number: gamma}}))
		checkOneWay(t, &r, nil)
		if remedy := r.Find("dark").Gap.Remedy; remedy.Set["gamma"].Number <= gamma {
			t.Errorf("γ = %v: the dark counter has %q", gamma, remedy)
		}
		if gap := r.Find("A").Gap; gamma > 0 && (gap.Cause != "the path is known" || gap.Remedy.Set != nil) {
			t.Errorf("γ = %v: %s. %s", gamma, gap, gap.Remedy)
		}
	}
}
