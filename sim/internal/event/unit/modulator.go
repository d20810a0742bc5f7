package unit

import (
	"math"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// modulator is the book's guard. At the setting k it turns the polarization by −(angle + k·step), and then
// holds the photon for u·T₀·(4|h|²|v|²)^(d/2). It has no memory.
type modulator struct {
	turns              [wiring.MostSettings]matrix // all alike if it has one setting
	maxDelay, exponent float64
}

func init() {
	builders[wiring.Modulator] = func(s Setup) Device {
		m := &modulator{maxDelay: s.MaxDelay, exponent: s.Exponent}
		for k := range m.turns {
			m.turns[k] = rotation(-s.AngleAt(k % int(s.Choices)))
		}
		return m
	}
}

func (m *modulator) Meet(b *Block, in, _ Set, chance *random.Stream) (out, _ Set) {
	particles := b.lineUp(in)
	powers, u := b.spare[0][:len(particles)], b.spare[1][:len(particles)]
	modulate(b, particles, &m.turns)
	for k, p := range particles {
		turned := &b.Message[place(p)]
		slant := 4 * phase.Norm(turned.H) * phase.Norm(turned.V)
		powers[k] = slant * slant
	}
	if m.exponent != wiring.BooksExponent {
		for k, square := range powers {
			powers[k] = math.Pow(square, m.exponent/4)
		}
	}
	chance.Fill(u)
	for k, p := range particles {
		b.Held[place(p)] += u[k] * m.maxDelay * powers[k]
	}
	return in, 0
}

// modulate turns each particle by the rotation of its setting. A processor with vector instructions gets a faster one.
var modulate = func(b *Block, particles []uint8, turns *[wiring.MostSettings]matrix) {
	for _, p := range particles {
		m, turn := &b.Message[place(p)], &turns[b.Setting[place(p)]%wiring.MostSettings]
		cos, sin := real(turn.rows[0][0]), real(turn.rows[1][0])
		*m = axis{cos, sin}.compose(m.H, m.V)
	}
}
