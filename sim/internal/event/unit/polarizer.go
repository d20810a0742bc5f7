package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// polarizer takes c = h·cosθ + v·sinθ. The particle passes if u < |c|², carrying
// (c/|c|)·(cosθ, sinθ).
type polarizer struct{ axis axis }

func init() {
	builders[wiring.Polarizer] = func(s Setup) Device { return &polarizer{newAxis(s.Angle)} }
}

func (f *polarizer) Meet(b *Block, in, _ Set, chance *random.Stream) (out, _ Set) {
	for rest := in; rest != 0; rest = rest.Rest() {
		p := rest.First()
		c, _ := f.axis.resolve(b.Message[p])
		b.Odds, b.Drawn = phase.Norm(c), chance.Uniform()
		if b.Drawn < b.Odds {
			b.Message[p] = f.axis.compose(phase.Scale(toUnit(b.Odds), c), 0)
			out |= Only(p, 1)
		}
	}
	return out, 0
}
