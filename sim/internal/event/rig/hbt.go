package rig

import (
	"fmt"
	"math"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// The parts of the Hanbury Brown-Twiss apparatus.
const (
	HBTSource0 = iota
	HBTSource1
	HBTDelay
	HBTDetector0
	HBTDetector1
)

// HBT is two independent sources that shine on two learning detectors.
type HBT struct {
	_ [64]byte // keeps other workers' rigs off this one's cache lines
	// Counts holds the clicks of detectors 0 and 1, then the pairs on which both fired.
	Counts [3]int64
	Pairs  int64
	// Counts are also summed over batches long enough to be independent, for their scatter.
	BatchSize, Batches int64
	Sums, Squares      [3]float64

	stream       random.Stream
	detectors    [2]unit.Detector
	messages     [2][2]complex128 // by source and detector
	atBatchStart [3]int64
	delay, gamma float64
	hold         int64
	point        int
	_            [64]byte
}

// NewHBT returns the apparatus for one delay, in turns.
func NewHBT(delay, gamma float64, hold, seed int64, point int) *HBT {
	// A batch is whole holds, and much longer than the detectors' memory.
	holds := int64(math.Ceil(20 / (1 - gamma) / float64(hold)))
	return &HBT{BatchSize: holds * hold, stream: random.New(seed, point, 0), delay: delay, gamma: gamma, hold: hold, point: point}
}

// Send sends pairs one after another.
func (h *HBT) Send(pairs int64, w *trace.Watcher) {
	for pairs > 0 {
		if h.Pairs%h.hold == 0 {
			first, second := h.stream.Uniform(), h.stream.Uniform()
			h.messages = [2][2]complex128{
				{phase.Turns(first), phase.Turns(first)},
				{phase.Turns(second), phase.Turns(second + h.delay)},
			}
		}
		n := min(pairs, h.hold-h.Pairs%h.hold)
		h.sendHeld(n, w)
		pairs -= n
		if h.Pairs%h.BatchSize == 0 {
			h.closeBatch()
		}
	}
}

// sendHeld sends pairs while the sources keep their phases.
func (h *HBT) sendHeld(pairs int64, w *trace.Watcher) {
	for range pairs {
		h.Pairs++
		fired := 0 // one bit for each detector
		for source := range 2 {
			uPath := h.stream.Uniform()
			k := unit.Bit(uPath >= .5)
			detector := &h.detectors[k]
			before := detector.X
			odds, u := detector.Learn(h.gamma, h.messages[source][k]), h.stream.Uniform()
			click := unit.Bit(u < odds)
			h.Counts[k] += int64(click)
			fired |= click << k
			if w != nil {
				h.note(w, source, k, uPath, detection{before, detector.X, odds, u}, fired == 3)
			}
		}
		h.Counts[2] += int64(unit.Bit(fired == 3))
	}
}

func (h *HBT) closeBatch() {
	h.Batches++
	for i, count := range h.Counts {
		n := float64(count - h.atBatchStart[i])
		h.Sums[i] += n
		h.Squares[i] += n * n
	}
	h.atBatchStart = h.Counts
}

func (h *HBT) note(w *trace.Watcher, source, k int, uPath float64, d detection, coincidence bool) {
	name := [2]string{"D0", "D1"}[k]
	if d.clicked() {
		w.Click(trace.Click{Event: h.Pairs, Point: h.point, Detector: name})
	}
	if !w.Tracing {
		return
	}
	w.Add(trace.Hop{
		Part: HBTSource0 + source, Exit: k, Name: fmt.Sprintf("source %d", source),
		Odds: trace.Either("D0", "D1", .5), Drawn: uPath, Outcome: "sends its particle to " + name,
	}, h.messages[source][0])
	if source == 1 && k == 1 {
		w.Add(trace.Hop{Part: HBTDelay, Name: "delay", Outcome: fmt.Sprintf("moves the clock by %.4g turns", h.delay)}, h.messages[1][1])
	}
	hop := d.hop(HBTDetector0+k, name)
	if coincidence {
		hop.Outcome = "click, and both have fired: a coincidence"
	}
	w.Add(hop, h.messages[source][k])
}
