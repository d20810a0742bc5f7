package unit

import "ebes/sim/internal/event/random"

// oneInput is a plain splitter with one wired input. Its rate stays on that input, so the b's
// are √T·m and i√(1−T)·m, and need no square root.
type oneInput struct {
	splitter
	port int
	odds float64 // of port 0
}

func newOneInput(s Setup) Device {
	t := s.Transmission
	if s.Wired[0] {
		return &oneInput{splitter: *newSplitter(s, t, t), port: 0, odds: t}
	}
	return &oneInput{splitter: *newSplitter(s, t, t), port: 1, odds: 1 - t}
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
	across := out0&in1 | out1&in0
	b.timesI(across)
	if s.rV < 0 {
		b.reflect(across)
	}
	return out0, out1
}
