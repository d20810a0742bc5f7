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
	Timing             Timing

	// Its clicks are reported at a point, and with a prefix to the detectors' names.
	Point  int
	Prefix string

	stream       random.Stream // of the sources' phases
	paths        random.Coins
	clicks       random.Wide
	u, odds      unit.Column
	detectors    unit.Detectors
	messages     [2][2]complex128 // by detector and source
	atBatchStart [3]int64
	delay, gamma float64
	hold         int64
	timed        bool
	_            [64]byte
}

// NewHBT returns the apparatus for one delay, in turns.
func NewHBT(delay, gamma float64, hold, seed int64, point int) *HBT {
	// A batch is whole holds, and much longer than the detectors' memory.
	holds := int64(math.Ceil(20 / (1 - gamma) / float64(hold)))
	return &HBT{
		BatchSize: holds * hold, delay: delay, gamma: gamma, hold: hold, Point: point,
		stream: random.New(seed, point, 0), paths: random.NewCoins(seed, point, 1),
		clicks: random.NewWide(seed, point, 0),
	}
}

// Send sends pairs one after another.
func (h *HBT) Send(pairs int64, w *trace.Watcher) {
	for pairs > 0 {
		if h.Pairs%h.hold == 0 {
			first, second := h.stream.Uniform(), h.stream.Uniform()
			h.messages = [2][2]complex128{
				{phase.Turns(first), phase.Turns(second)},
				{phase.Turns(first), phase.Turns(second + h.delay)},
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

// firsts are the particles of a block that come from source 0. Each is followed by its partner.
const firsts unit.Set = 0x5555555555555555

// sendHeld sends pairs while the sources keep their phases. A watcher gets them one by one.
func (h *HBT) sendHeld(pairs int64, w *trace.Watcher) {
	for size := int64(0); pairs > 0; pairs -= size {
		size = min(pairs, unit.BlockSize/2)
		if w != nil {
			size = 1
		}
		h.Pairs += size
		n, before := int(2*size), h.detectors
		second := unit.Set(h.paths.Toss(n)) // the particles that go to detector 1
		if h.timed {
			second = parted(second, n)
		}
		h.clicks.Fill(h.u[:n])
		h.detectors.Meet(second, n, h.gamma, &h.messages, &h.odds)
		clicked := unit.Below(&h.u, &h.odds, n)
		fired0, fired1 := clicked&^second, clicked&second
		both := (fired0 | fired0>>1) & (fired1 | fired1>>1) & firsts
		h.Counts[0] += fired0.Size()
		h.Counts[1] += fired1.Size()
		h.Counts[2] += both.Size()
		if h.timed {
			h.Timing.compare(both, &h.odds)
		}
		for source := 0; w != nil && source < 2; source++ {
			k := second.Has(source)
			was := before[k].X
			before[k].Learn(h.gamma, h.messages[k][source]) // on a copy, for the memory between the two
			h.note(w, source, k, detection{was, before[k].X, h.odds[source], h.u[source]}, source == 1 && both != 0)
		}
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

func (h *HBT) note(w *trace.Watcher, source, k int, d detection, coincidence bool) {
	name := [2]string{"D0", "D1"}[k]
	if d.clicked() {
		w.Click(trace.Click{Event: h.Pairs, Point: h.Point, Detector: h.Prefix + name})
	}
	if !w.Tracing {
		return
	}
	sends := "tosses a coin, and sends its particle to "
	if h.timed && source == 1 {
		sends = "sends its particle to the other detector, "
	}
	w.Add(trace.Hop{
		Part:    HBTSource0 + source,
		Exit:    k,
		Name:    fmt.Sprintf("source %d", source),
		Outcome: sends + name,
	}, h.messages[0][source])
	if source == 1 && k == 1 {
		w.Add(trace.Hop{
			Part:    HBTDelay,
			Name:    "delay",
			Outcome: fmt.Sprintf("moves the clock by %.4g turns", h.delay),
		}, h.messages[1][1])
	}
	hop := d.hop(HBTDetector0+k, name)
	if coincidence {
		hop.Outcome = "click, and both have fired: a coincidence"
	}
	if coincidence && h.timed {
		hop.Outcome += h.Timing.verdict()
	}
	w.Add(hop, h.messages[k][source])
}
