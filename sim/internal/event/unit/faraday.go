package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
)

// faraday turns the polarization by θ: (h, v) ← (h·cosθ − v·sinθ, h·sinθ + v·cosθ).
type faraday struct{ turn axis }

func init() {
	builders[wiring.Faraday] = func(s Setup) Device { return &faraday{newAxis(s.Angle)} }
}

func (f *faraday) Meet(b *Block, in, _ Set, _ *random.Stream) (out, _ Set) {
	for rest := in; rest != 0; rest = rest.Rest() {
		m := &b.Message[rest.First()]
		*m = f.turn.compose(m.H, m.V)
	}
	return in, 0
}
