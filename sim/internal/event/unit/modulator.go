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
	turns              [wiring.MostSettings]axis // all alike if it has one setting
	maxDelay, exponent float64
}

func init() {
	builders[wiring.Modulator] = func(s Setup) Device {
		m := &modulator{maxDelay: s.MaxDelay, exponent: s.Exponent}
		for k := range m.turns {
			m.turns[k] = newAxis(s.AngleAt(k % int(s.Choices)))
		}
		return m
	}
}

func (m *modulator) Meet(b *Block, in, _ Set, chance *random.Stream) (out, _ Set) {
	for rest := in; rest != 0; rest = rest.Rest() {
		p := rest.First()
		h, v := m.turns[b.Setting[p]%wiring.MostSettings].resolve(b.Message[p])
		b.Message[p] = Message{h, v}

		slant := 4 * phase.Norm(h) * phase.Norm(v)
		power := slant * slant
		if m.exponent != wiring.BooksExponent {
			power = math.Pow(slant, m.exponent/2)
		}
		b.Held[p] += chance.Uniform() * m.maxDelay * power
	}
	return in, 0
}
