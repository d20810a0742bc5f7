package unit

import "ebes/sim/internal/event/random"

// oneInput is a plain splitter with one wired input. Its rate stays on that input, so the b's
// are √T·m and i√(1−T)·m, and need no square root.
type oneInput struct {
	splitter
	port   int
	odds   float64       // of port 0
	factor [2]complex128 // by exit: 1 straight through, and i across
}

func newOneInput(s Setup) Device {
	t := s.Transmission
	if s.Wired[0] {
		return &oneInput{*newSplitter(s, t, t), 0, t, [2]complex128{1, 1i}}
	}
	return &oneInput{*newSplitter(s, t, t), 1, 1 - t, [2]complex128{1i, 1}}
}

func (s *oneInput) Meet(b *Block, in0, in1 Set, chance *random.Stream) (out0, out1 Set) {
	in := in0 | in1
	s.y[s.port], b.Odds = b.Message[in.Last()], s.odds
	for rest := in; rest != 0; rest = rest.Rest() {
		var exit int
		if s.noDice {
			exit = s.tally.exit(s.odds)
		} else {
			b.Drawn = chance.Uniform()
			exit = Bit(b.Drawn >= s.odds)
		}
		p := rest.First()
		b.Message[p] = b.Message[p].turned(s.factor[exit&1])
		out1 |= Only(p, exit)
	}
	return in &^ out1, out1
}
