package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
)

// shutter lets the n-th particle that the source sent pass if ((n mod P) + ½)/P < a.
type shutter struct {
	open   float64
	period int64
}

func init() {
	builders[wiring.Shutter] = func(s Setup) Device { return &shutter{s.Transmission, int64(s.Period)} }
}

func (s *shutter) Meet(b *Block, in, _ Set, _ *random.Stream) (out, _ Set) {
	for rest := in; rest != 0; rest = rest.Rest() {
		p := rest.First()
		n := b.Sent + int64(p)
		out |= Only(p, Bit((float64(n%s.period)+.5)/float64(s.period) < s.open))
	}
	return out, 0
}
