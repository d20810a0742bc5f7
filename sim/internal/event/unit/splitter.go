package unit

import (
	"math"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
)

// splitter is the learning beam splitter. It remembers how often each input is used (the rates
// x) and the last message seen at each (y). For a particle with message m at port p:
//
//	x_p ← γx_p + 1−γ,  x_other ← 1−x_p,  y_p ← m,  a_k = √x_k·y_k
//	b₀ = √T·a₀ + i√(1−T)·a₁,  b₁ = i√(1−T)·a₀ + √T·a₁
//
// It leaves by port 0 if u < |b₀|², else by port 1, carrying that b, normalised. T may differ for
// h and v: a polarizing splitter has 1 and 0. On a table, going across also takes v to −v.
type splitter struct {
	x              [2]float64
	y              [2]Message
	gamma          float64
	tH, rH, tV, rV float64 // √T and √(1−T) for each polarization
	tally          tally
	noDice, last   bool
	_              [56]byte // fills its last cache line, which another worker's device might share
}

func init() {
	builders[wiring.Splitter] = func(s Setup) Device {
		if s.Wired[0] != s.Wired[1] && s.Transmission == s.Vertical && s.Kept == nil {
			return newOneInput(s)
		}
		return newSplitter(s, s.Transmission, s.Vertical)
	}
	builders[wiring.PolarizingSplitter] = func(s Setup) Device { return newSplitter(s, 1, 0) }
}

// newSplitter starts, if blank, with all its rate on the first input that is wired.
func newSplitter(setup Setup, horizontal, vertical float64) *splitter {
	s := &splitter{
		y: [2]Message{{H: 1}, {H: 1}}, gamma: setup.Gamma, tally: .5, noDice: setup.NoDice, last: setup.Last,
		tH: math.Sqrt(horizontal), rH: math.Sqrt(1 - horizontal), tV: math.Sqrt(vertical), rV: math.Sqrt(1 - vertical),
	}
	s.x[Bit(!setup.Wired[0])] = 1
	if kept := setup.Kept; kept != nil {
		s.x, s.y, s.tally = kept.x, kept.y, kept.tally
	}
	if setup.Flips {
		s.rV = -s.rV
	}
	return s
}

// Meet works in three passes, so that the square roots of one particle need not wait for the last one's exit.
func (s *splitter) Meet(block *Block, in0, in1 Set, chance *random.Stream) (out0, out1 Set) {
	in, carried := in0|in1, !s.last || block.Watched
	for rest := in; rest != 0; rest = rest.Rest() {
		p := rest.First()
		port := in1.Has(p)
		x := s.gamma*s.x[port] + (1 - s.gamma)
		s.x[port], s.x[port^1] = x, math.Abs(1-x) // Abs: x may round to just over 1
		s.y[port] = block.Message[p]

		a0, a1 := s.y[0].scaled(math.Sqrt(s.x[0])), s.y[1].scaled(math.Sqrt(s.x[1]))
		b0 := Message{mix(s.tH, a0.H, s.rH, a1.H), mix(s.tV, a0.V, s.rV, a1.V)}
		block.odds[p] = b0.Norm()
		if carried {
			b := &block.candidates[p]
			b[0].H, b[1].H = b0.H, mix(s.tH, a1.H, s.rH, a0.H)
			b[0].V, b[1].V = b0.V, mix(s.tV, a1.V, s.rV, a0.V)
		}
	}
	out0 = s.decide(block, in, chance)
	out1 = in &^ out0
	for rest := in; carried && rest != 0; rest = rest.Rest() {
		p := rest.First()
		b, m := &block.candidates[p][out1.Has(p)], &block.Message[p]
		length := toUnit(b.Norm())
		m.H, m.V = phase.Scale(length, b.H), phase.Scale(length, b.V)
	}
	return out0, out1
}

// decide returns the particles that leave by port 0, given the odds of each.
func (s *splitter) decide(block *Block, in Set, chance *random.Stream) (out0 Set) {
	block.Odds = block.odds[in.Last()]
	if !s.noDice {
		lucky, last := chance.SieveEach(uint64(in), (*[BlockSize]float64)(&block.odds))
		block.Drawn = last
		return Set(lucky)
	}
	for rest := in; rest != 0; rest = rest.Rest() {
		p := rest.First()
		out0 |= Only(p, 1-s.tally.exit(block.odds[p]))
	}
	return out0
}

// mix returns √T·through + i√(1−T)·across.
func mix(t float64, through complex128, r float64, across complex128) complex128 {
	return complex(t*real(through)-r*imag(across), t*imag(through)+r*real(across))
}

// tally takes the place of dice: z ← z + |b₀|²; if z ≥ 1, leave by port 0 and take 1 from z.
type tally float64

func (z *tally) exit(odds float64) int {
	*z += tally(odds)
	whole := Bit(*z >= 1)
	*z -= tally(whole)
	return 1 - whole
}

func (s *splitter) Keep() Kept { return Kept{x: s.x, y: s.y, tally: s.tally} }

func (s *splitter) Memory() trace.Memory {
	m := trace.Memory{
		Holds:  trace.Inputs,
		Rates:  s.x,
		Clocks: [2]float64{trace.ClockOf(s.y[0].H, s.y[0].V), trace.ClockOf(s.y[1].H, s.y[1].V)},
	}
	if s.noDice {
		m.Tally = float64(s.tally)
	}
	return m
}
