package run

import (
	"math"
	"slices"

	"ebes/sim/internal/result"
)

const (
	// mostBatches gives an error to about 11%. Fewer than fewestBatches give none.
	mostBatches, fewestBatches = 48, 8
	// memoriesPerBatch makes batches nearly independent.
	memoriesPerBatch = 5
	// mostMarked bounds marks × series × points, to 50 MB, as long as that leaves 12 marks.
	mostMarked = 3_000_000
)

// tallies are the counts and trials of every series at one moment.
type tallies []result.Series

func newTallies(like []result.Series) tallies {
	t := make(tallies, len(like))
	for i, s := range like {
		if s.Counted() {
			t[i].Count, t[i].Trials = make(result.Counts, len(s.Count)), make(result.Counts, len(s.Count))
		}
	}
	return t
}

func (t tallies) add(series []result.Series) {
	for k := range t {
		for i := range t[k].Count {
			t[k].Count[i] += series[k].Count[i]
			t[k].Trials[i] += series[k].Trials[i]
		}
	}
}

// marks keeps the tallies at the ends of a run's batches, in constant memory. When its slots are
// full, every other mark is dropped and batches become twice as long. All lanes keep one schedule,
// and each writes only its own counts.
type marks struct {
	shortest int64 // events in a batch, before any doubling
	phases   int   // batches in one of the plan's cycles, or 1 if a batch is whole cycles
	slots    []tallies
}

// newMarks returns nil for a plan whose events are independent, or a run too short for batches.
func newMarks(plan Plan, events int64) *marks {
	if plan.Memory == 0 || plan.Memory*memoriesPerBatch*fewestBatches > float64(events) {
		return nil
	}
	most := int64(min(max(mostMarked/(len(plan.Panel.Series)*len(plan.Panel.X.Values))&^1, 12), mostBatches))
	least, cycle := max(int64(math.Ceil(plan.Memory*memoriesPerBatch)), 16), max(1, plan.Cycle)
	m := &marks{phases: 1}
	if cycle*most > events { // so few cycles that each is divided, into equal parts
		for parts := int64(2); parts*events <= most*cycle && parts <= most; parts++ {
			if cycle%parts == 0 && cycle/parts >= least {
				m.phases = int(parts)
			}
		}
	}
	grain := cycle / int64(m.phases)
	// Halving the final length as often as it can be makes the run end with its slots full.
	length := max(least, (events+most-1)/most)
	for m.phases == 1 && length/2 >= max(least, 8*grain) {
		length = (length + 1) / 2
	}
	m.shortest = (length + grain - 1) / grain * grain
	for range min(most, events/m.shortest) {
		m.slots = append(m.slots, newTallies(plan.Panel.Series))
	}
	if len(m.slots) < fewestBatches {
		return nil
	}
	return m
}

// schedule returns the batches' length once so many events are sent, and how often it has doubled.
func (m *marks) schedule(sent int64) (length int64, doublings int) {
	for length = m.shortest; sent/length > int64(len(m.slots)); length *= 2 {
		doublings++
	}
	return length, doublings
}

// next returns after how many events a lane is next marked.
func (m *marks) next(sent int64) int64 {
	length, _ := m.schedule(sent)
	if due := (sent/length + 1) * length; due <= length*int64(len(m.slots)) {
		return due
	}
	return (sent/(2*length) + 1) * 2 * length
}

// slot returns where the k-th mark is, from 1. At a doubling the even marks stay where they are,
// and new ones take the places of the odd.
func (m *marks) slot(k, doublings int) tallies {
	for n := len(m.slots); doublings > 0; doublings-- {
		k *= 2
		if k > n {
			k -= n + 1
		}
	}
	return m.slots[k-1]
}

func (m *marks) note(lane Lane, sent int64) {
	length, doublings := m.schedule(sent)
	lane.Tally(m.slot(int(sent/length), doublings))
}

// reached returns the marks that all lanes have passed and still hold, in order, and how far apart they are.
func (m *marks) reached(sent []int64) (list []tallies, length int64) {
	length, doublings := m.schedule(slices.Max(sent))
	for k := range slices.Min(sent) / length {
		list = append(list, m.slot(int(k)+1, doublings))
	}
	return list, length
}
