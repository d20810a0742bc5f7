package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// delay turns a particle's clock: m ← m·exp(2πi·δ·f), where f is its frequency.
type delay struct {
	turns float64
	turn  complex128 // for f = 1
}

func init() {
	builders[wiring.Delay] = func(s Setup) Device { return &delay{s.Turns, phase.Turns(s.Turns)} }
}

func (d *delay) Meet(b *Block, in, _ Set, _ *random.Stream) (out, _ Set) {
	for rest := in; rest != 0; rest = rest.Rest() {
		p, turn := rest.First(), d.turn
		if b.Spread {
			turn = phase.Turns(d.turns * b.Frequency[p])
		}
		b.Message[p] = b.Message[p].turned(turn)
	}
	return in, 0
}
