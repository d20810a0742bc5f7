package sim_test

import (
	"fmt"
	"math"
	"testing"

	"ebes/sim"
)

// perEvent times events on one run that never ends, so set-up is left out.
func perEvent(b *testing.B, e sim.Experiment, values sim.Values, workers int) {
	values["events"] = sim.Value{Number: 1e12}
	run, err := e.Start(values)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	b.ResetTimer()
	if err := run.Advance(b.Context(), int64(b.N), workers); err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "events/s")
}

// BenchmarkEvent is every experiment at its defaults, on one worker.
func BenchmarkEvent(b *testing.B) {
	for _, e := range sim.Experiments() {
		b.Run(e.Name(), func(b *testing.B) { perEvent(b, e, sim.Values{}, 1) })
	}
}

// BenchmarkRules has the book's rules at the same settings, written as rules, and Pearle's.
func BenchmarkRules(b *testing.B) {
	for _, command := range []string{"young-book", "neutron-book gamma=0.6 points=1", "eprb-book", "eprb-pearle"} {
		e, values := parse(b, command)
		b.Run(e.Name(), func(b *testing.B) { perEvent(b, e, values, 1) })
	}
}

// BenchmarkBaseline has the settings of the book's three listings, and the Bell test on a table.
func BenchmarkBaseline(b *testing.B) {
	for _, command := range []string{"young", "neutron gamma=0.6 points=1", "eprb from=22.5 points=1", "weihs"} {
		e, values := parse(b, command)
		b.Run(e.Name(), func(b *testing.B) { perEvent(b, e, values, 1) })
	}
}

func BenchmarkWorkers(b *testing.B) {
	for _, name := range []string{"mzi", "neutron", "eprb"} {
		for _, workers := range []int{1, 2} {
			e, values := parse(b, name)
			b.Run(fmt.Sprintf("%s/%d", name, workers), func(b *testing.B) { perEvent(b, e, values, workers) })
		}
	}
}

// BenchmarkDefaultRun is a whole default run on all cores, from start to result.
func BenchmarkDefaultRun(b *testing.B) {
	for _, e := range sim.Experiments() {
		b.Run(e.Name(), func(b *testing.B) {
			for b.Loop() {
				run, _ := e.Start(nil)
				if run.Advance(b.Context(), math.MaxInt64, 0) != nil || !run.Result().Complete {
					b.Fatal("the run did not finish")
				}
			}
		})
	}
}
