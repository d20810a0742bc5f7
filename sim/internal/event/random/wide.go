package random

import (
	"math"
	"math/bits"
)

// Wide deals the numbers of four Streams in turn, so that a processor can draw four at once.
type Wide struct {
	a, b, c, steps [4]uint64
	next           int // the stream whose turn it is
}

// NewWide returns the wide stream of one device in one lane. It shares nothing with New's streams.
func NewWide(seed int64, lane, device int) (w Wide) {
	for k := range 4 {
		w.put(k, New(seed, lane, 1<<30+4*device+k))
	}
	return w
}

func (w *Wide) get(k int) Stream { return Stream{w.a[k], w.b[k], w.c[k], w.steps[k]} }

func (w *Wide) put(k int, s Stream) { w.a[k], w.b[k], w.c[k], w.steps[k] = s.a, s.b, s.c, s.steps }

// Fill draws the next uniform numbers in [0, 1). They are the same however many are drawn at a time.
func (w *Wide) Fill(u []float64) {
	if w.next == 0 && len(u)%4 == 0 {
		fillFours(w, u)
		return
	}
	head := min(-w.next&3, len(u))
	tail := len(u) - (len(u)-head)&3
	w.fillSingly(u[:head])
	if tail > head {
		fillFours(w, u[head:tail])
	}
	w.fillSingly(u[tail:])
}

func (w *Wide) fillSingly(u []float64) {
	for i := range u {
		s := w.get(w.next)
		u[i] = toUniform(s.Uint64())
		w.put(w.next, s)
		w.next = (w.next + 1) & 3
	}
}

// fillFours draws whole rounds. A processor with vector instructions gets a faster one.
var fillFours = func(w *Wide, u []float64) {
	for k := range 4 {
		a, b, c, steps := w.a[k], w.b[k], w.c[k], w.steps[k] // Stream.Uint64, but in registers
		for i := k; i < len(u); i += 4 {
			out := a + b + steps
			a, b, c, steps = b^b>>11, c*9, bits.RotateLeft64(c, 24)+out, steps+1
			u[i] = toUniform(out)
		}
		w.put(k, Stream{a, b, c, steps})
	}
}

// one is 1.0 as bits. With 52 random bits for its fraction, it is uniform in [1, 2).
const one = 0x3ff << 52

func toUniform(word uint64) float64 { return math.Float64frombits(word>>12|one) - 1 }
