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
	s := Stream{a: scramble(uint64(seed)), b: scramble(^(uint64(device)<<32 | uint64(lane))), c: 0x9e3779b97f4a7c15, steps: 1}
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
