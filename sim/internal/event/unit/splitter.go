package unit

import (
	"math"

	"ebes/sim/internal/event/phase"
)

// Splitter is the learning beam splitter. It remembers how often each input is used (the
// rates x) and the last message seen at each (y), and routes every particle from those.
type Splitter struct {
	Rate [2]float64
	Last [2]Message

	gamma          float64
	tH, rH, tV, rV float64 // √T and √(1−T) for each polarization
}

// NewSplitter returns a splitter that transmits the two polarizations with the given
// probabilities: T and T for a plain one, 1 and 0 for a polarizing one. All its rate starts
// on the input first.
func NewSplitter(gamma, horizontal, vertical float64, first int) Splitter {
	s := Splitter{
		Last:  [2]Message{{H: 1}, {H: 1}},
		gamma: gamma,
		tH:    math.Sqrt(horizontal), rH: math.Sqrt(1 - horizontal),
		tV: math.Sqrt(vertical), rV: math.Sqrt(1 - vertical),
	}
	s.Rate[first] = 1
	return s
}

// Route learns from a particle at an input port, rewrites its message, and returns its exit
// and the odds that exit 0 had.
func (s *Splitter) Route(port int, m *Message, u float64) (exit int, odds float64) {
	port &= 1
	x := s.gamma*s.Rate[port] + (1 - s.gamma)
	s.Rate[port], s.Rate[port^1] = x, math.Abs(1-x) // Abs: x may round to just over 1
	s.Last[port] = *m

	a0 := s.Last[0].scaled(math.Sqrt(s.Rate[0]))
	a1 := s.Last[1].scaled(math.Sqrt(s.Rate[1]))
	b := Message{mix(s.tH, a0.H, s.rH, a1.H), mix(s.tV, a0.V, s.rV, a1.V)}
	odds = b.Norm()
	if u >= odds {
		exit, b = 1, Message{mix(s.tH, a1.H, s.rH, a0.H), mix(s.tV, a1.V, s.rV, a0.V)}
	}
	*m = b.scaled(toUnit(b.Norm()))
	return exit, odds
}

// mix returns √T·through + i√(1−T)·across.
func mix(t float64, through complex128, r float64, across complex128) complex128 {
	return complex(t*real(through)-r*imag(across), t*imag(through)+r*real(across))
}

// RouteSingle is Route for a plain splitter with one wired input. Its rate stays on that
// input, so the b's are √T·m and i√(1−T)·m and need no square root.
func (s *Splitter) RouteSingle(port int, m *Message, u float64) (exit int, odds float64) {
	port &= 1
	s.Last[port] = *m
	odds = s.tH * s.tH
	if port == 1 {
		odds = s.rH * s.rH
	}
	exit = Bit(u >= odds)
	if exit != port {
		*m = Message{phase.TimesI(m.H), phase.TimesI(m.V)}
	}
	return exit, odds
}
