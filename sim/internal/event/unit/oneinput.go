package unit

import "ebes/sim/internal/event/random"

// oneInput is a plain splitter with one wired input. Its rate stays on that input, so the b's
// are √T·m and i√(1−T)·m, and need no square root.
type oneInput struct {
	splitter
	port   int
	odds   float64 // of port 0
	across matrix  // what going across does to a message
}

func newOneInput(setup Setup) Device {
	t := setup.Transmission
	s := &oneInput{splitter: *newSplitter(setup, t, t), odds: t, across: diagonal(1i, 1i)}
	if setup.Wired[1] {
		s.port, s.odds = 1, 1-t
	}
	if setup.Flips {
		s.across = diagonal(1i, -1i)
	}
	return s
}

func (s *oneInput) Meet(b *Block, in0, in1 Set, chance *random.Stream) (out0, out1 Set) {
	in := in0 | in1
	s.y[s.port] = b.Message[in.Last()]
	if s.noDice {
		b.Odds = s.odds
		for rest := in; rest != 0; rest = rest.Rest() {
			out0 |= Only(rest.First(), 1-s.tally.exit(s.odds))
		}
	} else {
		out0 = b.draw(in, s.odds, chance)
	}
	out1 = in &^ out0
	b.turn(out0&in1|out1&in0, &s.across)
	return out0, out1
}
