package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
)

// absorber lets a particle pass unchanged if u < T.
type absorber struct{ transmission float64 }

func init() {
	builders[wiring.Absorber] = func(s Setup) Device { return &absorber{s.Transmission} }
}

func (a *absorber) Meet(b *Block, in, _ Set, chance *random.Stream) (out, _ Set) {
	return b.draw(in, a.transmission, chance), 0
}
