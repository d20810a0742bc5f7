package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// PairSource draws φ in [0, 360°), unless it has a polarization of its own. It gives the first photon the
// message (cos φ, sin φ), and its twin that of φ + 90°.
type PairSource struct {
	settings        wiring.Settings
	chance          random.Wide
	turns, cos, sin Column
}

// NewPairSource returns one that draws from a stream.
func NewPairSource(settings wiring.Settings, chance random.Wide) PairSource {
	s := PairSource{settings: settings, chance: chance}
	for p := 0; p < BlockSize && !settings.RandomPolarization(); p++ {
		fixed := newAxis(settings.Polarization)
		s.cos[p], s.sin[p] = fixed.cos, fixed.sin
	}
	return s
}

// Emit puts n pairs in two blocks.
func (s *PairSource) Emit(first, twin *Block, n int) {
	if s.settings.RandomPolarization() {
		padded := phase.Padded(n)
		s.chance.Fill(s.turns[:n])
		phase.TurnsOf(s.turns[:padded], s.cos[:padded], s.sin[:padded])
	}
	for p := range min(n, BlockSize) {
		cos, sin := complex(s.cos[p], 0), complex(s.sin[p], 0)
		first.Message[p], twin.Message[p] = Message{cos, sin}, Message{-sin, cos}
	}
	for _, b := range [2]*Block{first, twin} {
		b.Spread = false
		clear(b.Held[:n])
	}
}
