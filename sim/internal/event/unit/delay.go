package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// delay turns a particle's clock: m ← m·exp(2πi·δ·f), where f is its frequency.
type delay struct {
	turns float64
	turn  matrix // for f = 1
}

func init() {
	builders[wiring.Delay] = func(s Setup) Device {
		turn := phase.Turns(s.Turns)
		return &delay{s.Turns, diagonal(turn, turn)}
	}
}

func (d *delay) Meet(b *Block, in, _ Set, _ *random.Stream) (out, _ Set) {
	if !b.Spread {
		b.turn(in, &d.turn)
		return in, 0
	}
	for rest := in; rest != 0; rest = rest.Rest() {
		p := rest.First()
		b.Message[p] = b.Message[p].turned(phase.Turns(d.turns * b.Frequency[p]))
	}
	return in, 0
}
