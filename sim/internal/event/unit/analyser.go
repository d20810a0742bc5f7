package unit

import (
	"math/cmplx"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// analyser measures a spin along n, at a bearing φ from x and a tilt θ from z. With
//
//	e₊ = (cos θ/2, exp(iφ)·sin θ/2),  e₋ = (sin θ/2, −exp(iφ)·cos θ/2),  c = ⟨e|m⟩
//
// the particle leaves by port 0 if u < |c₊|² = (1 + spin·n)/2, else by port 1, carrying that (c/|c|)·e.
type analyser struct {
	along [2]Message
	flips bool
}

func init() {
	builders[wiring.Analyser] = func(s Setup) Device {
		turn, half := phase.Degrees(s.Bearing), phase.Degrees(s.Tilt/2)
		cos, sin := complex(real(half), 0), complex(imag(half), 0)
		return &analyser{[2]Message{{cos, turn * sin}, {sin, -turn * cos}}, s.Flips}
	}
}

func (a *analyser) Meet(b *Block, in, _ Set, chance *random.Stream) (out0, out1 Set) {
	for rest := in; rest != 0; rest = rest.Rest() {
		p := rest.First()
		c := [2]complex128{overlap(a.along[0], b.Message[p]), overlap(a.along[1], b.Message[p])}
		b.Odds, b.Drawn = phase.Norm(c[0]), chance.Uniform()
		exit := Bit(b.Drawn >= b.Odds) & 1
		b.Message[p] = a.along[exit].turned(phase.Scale(toUnit(phase.Norm(c[exit])), c[exit]))
		out1 |= Only(p, exit)
	}
	if a.flips {
		b.reflect(out1)
	}
	return in &^ out1, out1
}

func overlap(e, m Message) complex128 { return cmplx.Conj(e.H)*m.H + cmplx.Conj(e.V)*m.V }
