package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
)

// mirror reflects a photon: (h, v) ← (h, −v). It leaves a neutron's spin alone.
type mirror struct{ flips bool }

func init() {
	builders[wiring.Mirror] = func(s Setup) Device { return mirror{s.Flips} }
	builders[wiring.Outlet] = builders[wiring.Mirror] // it puts a message in the frame of its beam
}

func (m mirror) Meet(b *Block, in, _ Set, _ *random.Stream) (out, _ Set) {
	if m.flips {
		b.reflect(in)
	}
	return in, 0
}
