// Package random supplies the simulation's seeded random streams.
package random

import "math/bits"

// Stream is Chris Doty-Humphrey's SFC64 generator, a concrete type so that it inlines.
//
// Streams never overlap. The state holds a step counter and a step is invertible, so two
// streams in the same state have taken the same number of steps from the same start, and
// New gives every (seed, lane, device) a start of its own.
type Stream struct{ a, b, c, steps uint64 }

// New returns the stream of one device in one lane of a run.
func New(seed int64, lane, device int) Stream {
	s := Stream{
		a:     scramble(uint64(seed)),
		b:     scramble(^(uint64(device)<<32 | uint64(lane))),
		c:     0x9e3779b97f4a7c15,
		steps: 1,
	}
	for range 20 { // spreads the seed over the whole state
		s.Uint64()
	}
	return s
}

// scramble is a bijection, so different inputs stay different.
func scramble(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Uint64 returns 64 random bits.
func (s *Stream) Uint64() uint64 {
	out := s.a + s.b + s.steps
	s.a, s.b, s.c = s.b^s.b>>11, s.c*9, bits.RotateLeft64(s.c, 24)+out
	s.steps++
	return out
}

// Uniform returns a number in [0, 1).
func (s *Stream) Uniform() float64 { return float64(int64(s.Uint64()>>11)) * 0x1p-53 }

// Sieve draws one Uniform for each set bit of a word, from the lowest up. It returns the bits whose
// number is below the odds.
func (s *Stream) Sieve(word uint64, odds float64) (lucky uint64) {
	limit := int64(odds * 0x1p53)
	a, b, c, steps := s.a, s.b, s.c, s.steps // Uint64, but in registers
	for word != 0 {
		out := a + b + steps
		a, b, c, steps = b^b>>11, c*9, bits.RotateLeft64(c, 24)+out, steps+1
		below := (int64(out>>11) - limit) >> 63 // the sign
		lucky |= word & -word & uint64(below)
		word &= word - 1
	}
	*s = Stream{a, b, c, steps}
	return lucky
}

// SieveEach is Sieve with odds of its own for each set bit, from the lowest up.
func (s *Stream) SieveEach(word uint64, odds []float64) (lucky uint64) {
	a, b, c, steps := s.a, s.b, s.c, s.steps
	for _, own := range odds {
		out := a + b + steps
		a, b, c, steps = b^b>>11, c*9, bits.RotateLeft64(c, 24)+out, steps+1
		below := (int64(out>>11) - int64(own*0x1p53)) >> 63 // the sign
		rest := word & (word - 1)
		lucky |= (word ^ rest) & uint64(below)
		word = rest
	}
	*s = Stream{a, b, c, steps}
	return lucky
}

// Last returns the latest Uniform again, by undoing its step.
func (s *Stream) Last() float64 {
	const inverseOf9 = 0x8e38e38e38e38e39 // modulo 2⁶⁴
	out := s.c - bits.RotateLeft64(s.b*inverseOf9, 24)
	return float64(int64(out>>11)) * 0x1p-53
}

// Fill draws a Uniform for each place of a slice.
func (s *Stream) Fill(u []float64) {
	a, b, c, steps := s.a, s.b, s.c, s.steps
	for i := range u {
		out := a + b + steps
		a, b, c, steps = b^b>>11, c*9, bits.RotateLeft64(c, 24)+out, steps+1
		u[i] = float64(int64(out>>11)) * 0x1p-53
	}
	*s = Stream{a, b, c, steps}
}

// Pick draws the whole part of choices·Uniform for each place of a slice.
func (s *Stream) Pick(picks []uint8, choices uint8) {
	a, b, c, steps := s.a, s.b, s.c, s.steps
	for i := range picks {
		out := a + b + steps
		a, b, c, steps = b^b>>11, c*9, bits.RotateLeft64(c, 24)+out, steps+1
		picks[i] = uint8(out >> 11 * uint64(choices) >> 53)
	}
	*s = Stream{a, b, c, steps}
}

// Deal gives each of some columns a Uniform in turn, for the first n rows.
func (s *Stream) Deal(columns []*[64]float64, n int) {
	a, b, c, steps := s.a, s.b, s.c, s.steps
	for row := range min(n, 64) {
		for _, column := range columns {
			out := a + b + steps
			a, b, c, steps = b^b>>11, c*9, bits.RotateLeft64(c, 24)+out, steps+1
			column[row] = float64(int64(out>>11)) * 0x1p-53
		}
	}
	*s = Stream{a, b, c, steps}
}
