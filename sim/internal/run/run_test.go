package run

import (
	"strings"
	"testing"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

type brokenLane struct{}

func (brokenLane) Send(int64, *trace.Watcher) { panic("out of photons") }
func (brokenLane) Tally([]result.Series)      {}

// An uncaught panic on a worker would end the program with the terminal still in raw mode.
func TestAPanicOnAnyWorkerComesBackAsAnError(t *testing.T) {
	broken := Definition{Sets: 8, Plan: func(Settings, *giveway.Patience) Plan {
		return Plan{
			Panel:   result.Panel{X: result.Axis{Values: result.Numbers{0}}},
			Cost:    1,
			NewLane: func(int) Lane { return brokenLane{} },
		}
	}}
	for _, workers := range []int{1, 4} {
		r, _ := NewRun(broken, Settings{"events": param.Number(10)})
		err := r.Advance(t.Context(), 80, workers)
		if err == nil || !strings.Contains(err.Error(), "out of photons") {
			t.Errorf("%d workers: got %v", workers, err)
		}
	}
}
