package planner

import (
	"slices"
	"sync"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/network"
	"ebes/sim/internal/experiment/cause"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

// Histogram starts the plan of one wiring whose last units are a row of counters, the series counts.
func Histogram(s run.Settings, w wiring.Wiring, axis string, counters int) run.Plan {
	first := len(w.Units) - counters
	row := make([]int, counters)
	for j := range row {
		row[j] = first + j
	}
	limits := sync.OnceValue(func() *cause.Network {
		only := slices.Values([]wiring.Wiring{w})
		return cause.NewNetwork(param.Values(s), cause.Fields{}, only, only, false)
	})
	counts := result.NewSeries("counts", result.Rate, counters)
	counts.Theory = theory.Network(w, false)[first:]
	plan := run.Plan{
		Panel: result.Panel{
			X:      result.Axis{Name: axis, Values: result.Spread(0, float64(counters-1), counters)},
			Series: []result.Series{counts},
			Views:  []result.View{{Label: "clicks per particle", Series: []string{"counts"}, Bars: true}},
		},
		NewLane: func(int) run.Lane {
			clicked := func(unit, _ int) (int, string) { return unit - first, "counts" }
			return histogramLane{network.New(w, networkSetup(s, 0, clicked)), first}
		},
		Certain: certain(s, w),
		Causes:  func(_ string, events float64) []stats.Cause { return limits().Causes(row, events) },
	}
	remember(&plan, s, w)
	return plan
}

type histogramLane struct {
	network.Devices
	first int
}

func (l histogramLane) Tally(series []result.Series) {
	for j := range series[0].Count {
		series[0].Count[j], series[0].Trials[j] = l.Read(wiring.Measure{Unit: l.first + j})
	}
}
