package catalogue

import (
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/event/network"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/theory"
)

// outlet is what one series counts.
type outlet struct {
	name                string
	unit, configuration int
}

func outlets(w wiring.Wiring) []outlet {
	prefixes := []string{""}
	if w.Choice != nil {
		prefixes = wiring.ConfigurationPrefix[:]
	}
	var list []outlet
	for configuration, prefix := range prefixes {
		for i, u := range w.Units {
			if u.Kind.Counts {
				list = append(list, outlet{prefix + u.ID, i, configuration})
			}
		}
	}
	return list
}

// NetworkPlan plans any wiring that depends on x. Every counter becomes a series, and its
// theory comes from amplitudes passed through the same wiring.
func NetworkPlan(s run.Settings, axis result.Axis, build func(x float64) wiring.Wiring) run.Plan {
	first := build(axis.Values[0])
	counted := outlets(first)
	coarse, fine := predict(axis.Values, build, counted), predict(axis.Fine, build, counted)
	panel := result.Panel{X: axis}
	for k, o := range counted {
		series := result.NewSeries(o.name, result.Rate, len(axis.Values))
		series.Theory, series.FineTheory = coarse[k], fine[k]
		panel.Series = append(panel.Series, series)
	}
	panel.Views = result.DefaultViews("clicks per particle", panel.Series)
	causes := networkCauses(first, s.Number("gamma"))
	return run.Plan{
		Panel: panel, Lanes: len(axis.Values), Cost: len(first.Units),
		NewLane: func(point int) run.Lane {
			return networkLane{network.New(build(axis.Values[point]), network.Setup{Gamma: s.Number("gamma"), Seed: s.Seed(), Lane: point, Clicked: func(unit, configuration int) (int, string) {
				return point, counted[slices.IndexFunc(counted, func(o outlet) bool { return o.unit == unit && o.configuration == configuration })].name
			}}), counted, point}
		},
		Apparatus: func(point int) trace.Apparatus { return schematic(build(axis.Values[point])) },
		Causes:    causes,
	}
}

func predict(xs []float64, build func(x float64) wiring.Wiring, counted []outlet) []result.Numbers {
	curves := make([]result.Numbers, len(counted))
	for _, x := range xs {
		w := build(x)
		reached := [2][]float64{wiring.Closed: theory.Network(w, false)}
		if w.Choice != nil {
			reached[wiring.Open] = theory.Network(w, true)
		}
		for k, o := range counted {
			curves[k] = append(curves[k], reached[o.configuration][o.unit])
		}
	}
	return curves
}

type networkLane struct {
	*network.Network
	counted []outlet
	point   int
}

func (l networkLane) Tally(series []result.Series) {
	for k, o := range l.counted {
		series[k].Count[l.point], series[k].Trials[l.point] = l.Count(o.unit, o.configuration), l.Sent(o.configuration)
	}
}

// networkCauses sizes the causes on the Mach-Zehnder's dark port, which gets (1−γ)/(4(1+γ))
// for good and about 0.2/(1−γ) stray particles while its splitter learns.
func networkCauses(w wiring.Wiring, gamma float64) func(string, float64) []stats.Cause {
	learners := math.Sqrt(float64(w.Learners()))
	return func(series string, events float64) []stats.Cause {
		if w.Choice != nil && strings.HasPrefix(series, wiring.ConfigurationPrefix[wiring.Closed]) {
			events *= max(1e-12, 1-w.Choice.Removal)
		}
		causes := []stats.Cause{
			{Text: result.FiniteGamma, Size: learners * (1 - gamma) / (4 * (1 + gamma))},
			{Text: result.StillLearning, Size: learners * min(.5, .2/((1-gamma)*events))},
			{Text: result.MemoryScatter, Scatter: learners / 2},
		}
		for _, i := range w.All(wiring.Switch) { // the rates swing with each block, and the paths only meet at its start
			swing := w.Units[i].Values[1] * max(1-gamma, 1/events)
			causes = append(causes, stats.Cause{Text: result.LongBlocks, Size: min(.5, swing*swing/50)})
		}
		return causes
	}
}

func schematic(w wiring.Wiring) trace.Apparatus {
	parts := make([]trace.Part, len(w.Units))
	for i, u := range w.Units {
		parts[i] = trace.Part{Name: u.ID, Kind: u.Kind.String(), Point: -1, Learns: u.Kind.Learns, Removable: w.Choice != nil && w.Choice.Target == i}
		parts[i].Setting = u.Caption()
		for _, link := range u.To[:u.Kind.Outputs] {
			parts[i].To = append(parts[i].To, link.Unit)
		}
	}
	for _, o := range outlets(w) {
		parts[o.unit].Series = append(parts[o.unit].Series, o.name)
	}
	return trace.Apparatus{Shape: trace.Network, Parts: parts}
}
