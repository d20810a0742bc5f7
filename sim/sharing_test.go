package sim_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

// Each of these plans for seconds. It must stop at the very yield in which it is cancelled.
func TestLongWorkYieldsAndStops(t *testing.T) {
	for _, command := range []string{
		"young profile=gaussian slit-width=200 separation=300 distance=1 points=1001",
		"white-light points=1001 sigma=0.2", "spin-bell points=1001",
	} {
		e, values := parse(t, command)
		for _, work := range []func(sim.Experiment) error{
			func(e sim.Experiment) error {
				_, err := e.Start(values)
				return err
			},
			func(e sim.Experiment) error {
				vary, _ := e.Vary("events=1,2")
				_, err := e.Study(sim.Design{Values: values, Vary: []sim.Variation{vary}})
				return err
			},
		} {
			const last = 20
			ctx, cancel := context.WithCancel(t.Context())
			yields := 0
			err := work(e.Within(ctx, func() {
				yields++
				if yields == last {
					cancel()
				}
			}))
			if cancel(); !errors.Is(err, context.Canceled) || yields != last {
				t.Errorf("%s: %v after %d yields", command, err, yields)
			}
		}
	}
}

func TestAResultThatIsCutShortKeepsItsCounts(t *testing.T) {
	e, values := parse(t, "mzi gamma=0.5 points=5")
	want := finish(t, start(t, e, values))
	for name, yield := range map[string]func(){"shared": func() {}, "alone": nil} {
		ctx, cancel := context.WithCancel(t.Context())
		run := start(t, e.Within(ctx, yield), values)
		if encode(t, finish(t, run), "json") != encode(t, want, "json") {
			t.Errorf("%s: yielding changed the result", name)
		}
		cancel()
		got := run.Result()
		if cause := got.Find("D2").Gap.Cause; !slices.Equal(got.Find("D2").Count, want.Find("D2").Count) ||
			yield != nil && !strings.Contains(cause, "stopped before") {
			t.Errorf("%s: the cause is %q", name, cause)
		}
	}
}

func TestASharedMachineRefusesWhatItCannotDivide(t *testing.T) {
	e, values := benchOf(t, pieces("s source 0 0 sigma=1", "a delay 1 0 turns=1000", "b delay 2 0 turns=1000",
		"c delay 3 0 turns=1000", "A counter 4 0")), sim.Values{}
	if _, err := e.Resolve(values); err != nil {
		t.Fatal(err)
	}
	if _, err := e.Within(t.Context(), func() {}).Resolve(values); err == nil {
		t.Error("it was allowed")
	}
}

func heapBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestSlowFootprintsAreNoUnderestimate(t *testing.T) {
	for _, command := range []string{
		"mzi", "spin-bell", "cheshire", "jacques", "neutron-book", "eprb", "extended-eprb", "ghosh-mandel", "young",
	} {
		e, values := parse(t, command+" points=201 events=1e9")
		before := heapBytes()
		run := start(t, e, values)
		run.Advance(t.Context(), 200_000, 1)
		r := run.Result()
		used := heapBytes() - before
		runtime.KeepAlive(run)
		if devices, _ := e.Footprint(sim.Design{Values: values}); used > devices {
			t.Errorf("%s takes %d bytes, and claims %d", r.Title, used, devices)
		}
	}
	young, _ := parse(t, "young maxwell=on")
	vary, _ := young.Vary("separation=2,99")
	_, solving := young.Footprint(sim.Design{Values: sim.Values{"maxwell": {Word: "on"}}, Vary: []sim.Variation{vary}})
	near(t, "megabytes for the widest slits", float64(solving)/1e6, 190, 20)
}
