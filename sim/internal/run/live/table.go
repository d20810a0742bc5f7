package live

import (
	"context"
	"slices"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench/editor"
	"ebes/sim/internal/event/network"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/theory"
)

// Table is an optical table with its source on. Each case has devices and particles of its own.
type Table struct {
	table    *editor.Table
	networks []network.Devices // nil while the table has a flaw
	memories memories
	theory   []float64 // of each counted series
	sent     int64
	lanes    int // used so far; each new network has random streams of its own
	read     totals
	analysis *analysis // nil unless it has pairs or is a puzzle
	scorer   scorer
}

// totals are the counts since the last change.
type totals struct {
	rates []Rate
	flows [][][2]network.Flow // by case and part
}

// Set changes the table, between two particles. Every device that remains keeps its memory.
func (t *Table) Set(next *editor.Table) {
	t.memories = t.memories.updated(t.table, t.networks).carried(t.table, next)
	t.table, t.networks, t.theory, t.analysis = next, nil, nil, nil
	if next.Flaw != nil {
		return
	}
	var predicted []func(wiring.Measure) float64
	for index, w := range next.Wirings {
		t.networks = append(t.networks, network.New(w, network.Setup{
			Gamma:    next.Values["gamma"].Number,
			NoDice:   next.Values["dice"].Word == "off",
			Seed:     int64(next.Values["seed"].Number),
			Lane:     t.lanes,
			Clicked:  func(int, int) (int, string) { return 0, "" },
			Handover: &network.Handover{Sent: t.sent, Kept: t.memories.of(next, index)},
		}))
		t.lanes++
		predicted = append(predicted, theory.Predict(w))
	}
	for _, counted := range next.Bench.Counted {
		t.theory = append(t.theory, predicted[counted.Case](counted.Measure))
	}
	t.read = t.totals()
	if _, isPuzzle := next.Puzzle(); isPuzzle || next.Bench.SendsPairs() {
		t.analysis = newAnalysis(next)
	}
	t.scorer = newScorer(next, t.analysis)
}

// pairsToSettle give S to about 0.06, in the window that a new table has.
const pairsToSettle = 100_000

// Memory returns 1/(1−γ). It is at least such that a puzzle's verdict, or a correlation, is not long in coming.
func (t *Table) Memory() float64 {
	memory := max(1/(1-t.table.Values["gamma"].Number), float64(t.scorer.batch)/4)
	if t.table.Bench.SendsPairs() {
		return max(memory, pairsToSettle)
	}
	return memory
}

// Send sends as many particles into each case.
func (t *Table) Send(ctx context.Context, particles int64) (r Reading) {
	if t.networks == nil {
		return r
	}
	stride := int64(1024)
	if t.table.Wirings[0].Returns() != nil {
		stride = 4 // any of them may go round for long
	}
	for r.Sent < particles-1 && ctx.Err() == nil && t.err() == nil {
		n := min(stride, particles-1-r.Sent)
		for _, devices := range t.networks {
			devices.Send(n, nil)
		}
		r.Sent += n
	}
	journeys := make([]trace.Watcher, len(t.networks))
	if particles > 0 && t.err() == nil {
		for index, devices := range t.networks {
			journeys[index].Tracing = true
			devices.Send(1, &journeys[index])
		}
		r.Sent++
	}
	t.sent += r.Sent

	now := t.totals()
	latest := slices.Clone(now.rates)
	for k := range latest {
		latest[k].Count -= t.read.rates[k].Count
		latest[k].Trials -= t.read.rates[k].Trials
		if t.table.Bench.Counted[k].Of == wiring.Clicks {
			r.Rates = append(r.Rates, latest[k])
		}
	}
	if t.table.Bench.SendsPairs() {
		r.Correlations = t.analysis.correlations(now.rates)
	}
	for index := range t.networks {
		r.Cases = append(r.Cases, t.traffic(index, now, journeys[index].Hops))
	}
	t.read = now
	r.Won, r.Err = t.scorer.judge(r.Sent, latest), t.err()
	return r
}

func (t *Table) err() error {
	for _, devices := range t.networks {
		if err := devices.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) totals() (now totals) {
	for k, counted := range t.table.Bench.Counted {
		count, trials := t.networks[counted.Case].Read(counted.Measure)
		now.rates = append(now.rates, Rate{
			Name: counted.Name, Label: t.table.Bench.Labels[counted.Name], Case: counted.Case,
			Piece: t.table.Wirings[counted.Case].Units[counted.Unit].ID,
			Count: count, Trials: trials, Theory: t.theory[k],
		})
	}
	for index, devices := range t.networks {
		flows := make([][2]network.Flow, len(t.table.Wirings[index].Units))
		for part := range flows {
			flows[part] = devices.Flows(part)
		}
		now.flows = append(now.flows, flows)
	}
	return now
}

func (t *Table) traffic(index int, now totals, journey []trace.Hop) Traffic {
	devices := t.networks[index]
	traffic := Traffic{Beams: map[grid.Ray]Flow{}, Journey: journey}
	for part := range now.flows[index] {
		traffic.Memories = append(traffic.Memories, devices.Memory(part))
	}
	for _, beam := range t.table.Layouts[index].Beams {
		meter, flow := now.flows[index][beam.Part][beam.Exit], traffic.Beams[beam.Ray]
		if passed := meter.Count - t.read.flows[index][beam.Part][beam.Exit].Count; passed > 0 {
			flow.Count += passed // two ways through a switch may share a beam
			flow.Last = devices.Carrying(trace.Hop{}, meter.Last)
		}
		traffic.Beams[beam.Ray] = flow
	}
	return traffic
}
