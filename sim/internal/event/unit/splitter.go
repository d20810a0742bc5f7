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
	steady         bool // all its rate is on its one wired input, and stays there
	factors        splitterFactors
	_              [56]byte // fills its last cache line, which another worker's device might share
}

// splitterFactors holds a splitter's numbers as vector code needs them. Its rates are (x₀, x₀, x₁, x₁).
type splitterFactors struct {
	gamma           [4]float64
	taught          [2][4]float64 // what a particle at each port adds to the rates
	through, across [4]float64    // √T and i√(1−T)
}

// leastLesson keeps the rate of a dark input from sinking to subnormal numbers, which are slow.
const leastLesson = 1e-100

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
	s.steady = setup.Wired[0] != setup.Wired[1] && setup.Kept == nil
	own, other := 1-s.gamma, leastLesson
	s.factors.gamma = fourTimes(s.gamma)
	s.factors.taught = [2][4]float64{{own, own, other, other}, {other, other, own, own}}
	s.factors.through, s.factors.across = factorsOf(complex(s.tH, s.rH), complex(s.tV, s.rV))
	return s
}

// splitterPasses are the loops of a splitter. The first two give each particle its odds and its candidates b₀ and b₁.
type splitterPasses struct {
	learn func(s *splitter, block *Block, particles []uint8, in1 Set)
	split func(s *splitter, block *Block, particles []uint8, port int)
	carry func(block *Block, particles []uint8, out1 Set)
}

var (
	plainPasses = splitterPasses{(*splitter).learn, (*splitter).split, carry}
	fastPasses  = plainPasses // a processor with vector instructions gets faster ones
)

// Meet works in three passes, so that the square roots of one particle need not wait for the last one's exit.
func (s *splitter) Meet(block *Block, in0, in1 Set, chance *random.Stream) (out0, out1 Set) {
	in, passes := in0|in1, &fastPasses
	particles := block.lineUp(in)
	if !in.several() {
		passes = &plainPasses
	}
	if s.steady {
		port := Bit(in1 != 0)
		s.y[port] = block.Message[place(particles[len(particles)-1])]
		passes.split(s, block, particles, port)
	} else {
		passes.learn(s, block, particles, in1)
	}
	out0 = s.decide(block, in, particles, chance)
	out1 = in &^ out0
	if !s.last || block.Watched {
		passes.carry(block, particles, out1)
	}
	return out0, out1
}

func (s *splitter) learn(block *Block, particles []uint8, in1 Set) {
	carried := !s.last || block.Watched
	for k, next := range particles {
		p := place(next)
		port := in1.Has(p)
		taught := &s.factors.taught[port]
		s.x[0] = s.gamma*s.x[0] + taught[0] // the rates add up to 1, so 1−x_p is γ·x_other
		s.x[1] = s.gamma*s.x[1] + taught[2]
		s.y[port] = block.Message[p]

		a0, a1 := s.y[0].scaled(math.Sqrt(s.x[0])), s.y[1].scaled(math.Sqrt(s.x[1]))
		b0 := Message{mix(s.tH, a0.H, s.rH, a1.H), mix(s.tV, a0.V, s.rV, a1.V)}
		block.odds[k] = b0.Norm()
		if carried {
			b := &block.candidates[k]
			b[0].H, b[1].H = b0.H, mix(s.tH, a1.H, s.rH, a0.H)
			b[0].V, b[1].V = b0.V, mix(s.tV, a1.V, s.rV, a0.V)
		}
	}
}

// split is learn for a steady splitter, whose a's are the message itself and 0.
func (s *splitter) split(block *Block, particles []uint8, port int) {
	for k, p := range particles {
		m, b := &block.Message[place(p)], &block.candidates[k]
		through, across := &b[port&1], &b[port&1^1]
		through.H, through.V = phase.Scale(s.tH, m.H), phase.Scale(s.tV, m.V)
		across.H, across.V = phase.Scale(s.rH, phase.TimesI(m.H)), phase.Scale(s.rV, phase.TimesI(m.V))
		block.odds[k] = b[0].Norm()
	}
}

// decide returns the particles that leave by port 0, given the odds of each.
func (s *splitter) decide(block *Block, in Set, particles []uint8, chance *random.Stream) (out0 Set) {
	odds := block.odds[:len(particles)]
	if !s.noDice {
		return block.drawEach(in, odds, chance)
	}
	for k, p := range particles {
		block.Odds = odds[k]
		out0 |= Only(place(p), 1-s.tally.exit(odds[k]))
	}
	return out0
}

// carry gives each particle the candidate of its exit, normalised.
func carry(block *Block, particles []uint8, out1 Set) {
	for k, next := range particles {
		p := place(next)
		b, m := &block.candidates[k][out1.Has(p)], &block.Message[p]
		length := toUnit(b.Norm())
		m.H, m.V = phase.Scale(length, b.H), phase.Scale(length, b.V)
	}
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
