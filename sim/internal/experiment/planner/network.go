package planner

import (
	"slices"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/event/network"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/experiment/cause"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

// Networks is a wiring for each x and case, and what is counted in them.
type Networks struct {
	Cases    []string // their names; one empty name if there are none
	Counted  []bench.Counted
	Wiring   func(x float64, index int) wiring.Wiring
	Fields   cause.Fields
	Patience *giveway.Patience
	// Layout, if set, gives the table that a case's wiring was traced from.
	Layout func(index int, w wiring.Wiring) *grid.Layout
}

// loopCost keeps a worker's share of a loop to a few particles, since any of them may be trapped.
const loopCost = 4000

// Plan gives every counter a series, whose theory comes from amplitudes passed through the same wiring.
func (n Networks) Plan(s run.Settings, axis result.Axis) run.Plan {
	points, byCase := len(axis.Values), make([][]int, len(n.Cases))
	for k, counted := range n.Counted {
		byCase[counted.Case] = append(byCase[counted.Case], k)
	}
	plan := run.Plan{Panel: result.Panel{X: axis}}
	coarse, fine := n.predict(axis.Values, byCase), n.predict(axis.Fine, byCase)
	for index := range n.Cases {
		var wirings []wiring.Wiring
		for _, x := range []float64{axis.Values[0], axis.Values[points/2], axis.Values[points-1]} {
			wirings = append(wirings, n.Wiring(x, index))
		}
		n.Patience.Tick()
		remember(&plan, s, wirings...)
		plan.Cost = max(plan.Cost, len(wirings[0].Units), loopCost*min(1, len(wirings[0].Returns())))
	}
	plan.Certain = n.certain(s, axis.Values)
	for k, counted := range n.Counted {
		series := result.NewSeries(counted.Name, result.Rate, points)
		series.Theory, series.FineTheory, series.Kept = coarse[k], fine[k], counted.Kept
		if counted.Of == wiring.Product {
			series.Kind = result.Mean
		}
		plan.Panel.Series = append(plan.Panel.Series, series)
	}
	plan.NewLane = func(index int) run.Lane {
		l := networkLane{all: n.Counted, own: byCase[index/points], point: index % points}
		setup := networkSetup(s, index, l.clicked)
		setup.Patience = n.Patience
		l.Devices = network.New(n.Wiring(axis.Values[l.point], index/points), setup)
		return l
	}
	plan.Apparatus = func(index int) trace.Apparatus {
		w := n.Wiring(axis.Values[index%points], index/points)
		apparatus := Schematic(w)
		if n.Layout != nil {
			apparatus.Layout = n.Layout(index/points, w)
		}
		if n.Cases[0] != "" {
			apparatus.Cases, apparatus.Case = n.Cases, index/points
		}
		for _, k := range byCase[index/points] {
			if part := &apparatus.Parts[n.Counted[k].Unit]; n.Counted[k].Of == wiring.Clicks {
				part.Series = append(part.Series, n.Counted[k].Name)
			}
		}
		return apparatus
	}
	plan.Causes = n.causes(s, axis.Values)
	return plan
}

// causes works out the model's limits only for a case that has a gap.
func (n Networks) causes(s run.Settings, xs []float64) run.Causes {
	networks, pairs := make([][2]*cause.Network, len(n.Cases)), make([]*cause.Pairs, len(n.Cases))
	sendsPairs := n.Wiring(xs[0], 0).SendsPairs()
	return func(series string, events float64) []stats.Cause {
		counted := n.Counted[slices.IndexFunc(n.Counted, func(c bench.Counted) bool { return c.Name == series })]
		wirings := n.wiringsOf(counted.Case, xs)
		if known := &pairs[counted.Case]; sendsPairs {
			if *known == nil {
				*known = cause.NewPairs(param.Values(s), n.Fields, wirings, len(xs))
			}
			return (*known).Causes(counted.Measure, events)
		}
		known := &networks[counted.Case][counted.Configuration]
		if *known == nil {
			removed := counted.Configuration == wiring.Open
			*known = cause.NewNetwork(param.Values(s), n.Fields, wirings, n.allWirings(xs), removed)
		}
		return (*known).Causes(slices.Repeat([]int{counted.Unit}, len(xs)), events)
	}
}

func (n Networks) certain(s run.Settings, xs []float64) bool {
	for _, x := range xs {
		for index := range n.Cases {
			n.Patience.Tick()
			if !certain(s, n.Wiring(x, index)) {
				return false
			}
		}
	}
	return true
}

// certain reports whether the splitters have no dice, and nothing else is left to chance.
func certain(s run.Settings, w wiring.Wiring) bool { return s.Word("dice") == "off" && !w.Chancy() }

func networkSetup(s run.Settings, lane int, clicked func(unit, configuration int) (int, string)) network.Setup {
	return network.Setup{
		Gamma:   s.Number("gamma"),
		NoDice:  s.Word("dice") == "off",
		Seed:    s.Seed(),
		Lane:    lane,
		Clicked: clicked,
	}
}

func (n Networks) predict(xs []float64, byCase [][]int) []result.Numbers {
	curves := make([]result.Numbers, len(n.Counted))
	for _, x := range xs {
		for index, own := range byCase {
			n.Patience.Tick()
			predicted := theory.Predict(n.Wiring(x, index))
			for _, k := range own {
				curves[k] = append(curves[k], predicted(n.Counted[k].Measure))
			}
		}
	}
	return curves
}

type networkLane struct {
	network.Devices
	all   []bench.Counted
	own   []int // of all, those of its case
	point int
}

func (l networkLane) clicked(unit, configuration int) (point int, detector string) {
	i := slices.IndexFunc(l.own, func(k int) bool {
		return l.all[k].Measure == wiring.Measure{Unit: unit, Configuration: configuration}
	})
	return l.point, l.all[l.own[i]].Name
}

func (l networkLane) Tally(series []result.Series) {
	for _, k := range l.own {
		series[k].Count[l.point], series[k].Trials[l.point] = l.Read(l.all[k].Measure)
	}
}

// remember lengthens a plan's memory and cycle to those of some wirings.
func remember(plan *run.Plan, s run.Settings, wirings ...wiring.Wiring) {
	for _, w := range wirings {
		if w.SendsPairs() {
			remember(plan, s, w.Alone(0), w.Alone(1))
			continue
		}
		var arrivals float64 // at splitters that learn, for each particle sent
		reached, learns := theory.Network(w, false), w.Learning()
		for i := range w.Units {
			if learns[i] {
				arrivals += reached[i]
			}
		}
		if w.Choice != nil {
			arrivals *= max(1-w.Choice.OpenShare(), .25)
		}
		plan.Cycle = max(plan.Cycle, w.Cycle())
		if plan.Cycle > 0 || s.Word("dice") == "off" {
			plan.Memory = max(plan.Memory, 1)
		}
		// Theory may leave a splitter dark, where the model still sends it a few.
		learners := float64(w.Learners())
		memory := learners / max(arrivals, .05) / (1 - s.Number("gamma"))
		plan.Memory, plan.Echo = max(plan.Memory, memory), max(plan.Echo, learners*memory)
	}
}

// Schematic returns a wiring as it is drawn.
func Schematic(w wiring.Wiring) trace.Apparatus {
	parts := make([]trace.Part, len(w.Units))
	for i, u := range w.Units {
		parts[i] = trace.Part{
			Name:      u.ID,
			Kind:      u.Kind.Name,
			Glyph:     u.Kind.Glyph,
			Setting:   u.Caption(),
			Point:     -1,
			Learns:    u.Kind.Learns,
			Removable: w.Removable(i),
		}
		if u.Kind == wiring.Source && w.Spin {
			parts[i].Setting = ""
		}
		for _, link := range u.Links() {
			parts[i].To = append(parts[i].To, link.Unit)
		}
	}
	return trace.Apparatus{Shape: trace.Network, Parts: parts, Pairs: w.SendsPairs()}
}
