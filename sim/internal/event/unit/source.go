package unit

import (
	"math/rand/v2"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// source gives each particle the message (cos θ, sin θ), and the frequency 1 + σ·(a standard normal).
type source struct {
	message Message
	sigma   float64
	normal  *rand.Rand // draws from the device's stream
}

func init() {
	builders[wiring.Source] = func(s Setup) Device {
		axis := phase.Degrees(s.Polarization)
		return &source{message: Message{complex(real(axis), 0), complex(imag(axis), 0)}, sigma: s.Sigma}
	}
}

func (s *source) Meet(b *Block, in, _ Set, chance *random.Stream) (out, _ Set) {
	if in.several() {
		fill(b.Message[:in.Last()+1], &s.message)
	} else {
		b.Message[in.First()] = s.message
	}
	b.Spread = s.sigma > 0
	if b.Spread {
		if s.normal == nil {
			s.normal = rand.New(chance)
		}
		for p := range in.Last() + 1 {
			b.Frequency[p] = 1 + s.sigma*s.normal.NormFloat64()
		}
	}
	return in, 0
}

// fill gives some particles the same message. A processor with vector instructions gets a faster one.
var fill = func(messages []Message, m *Message) {
	messages[0] = *m
	for filled := 1; filled < len(messages); filled *= 2 {
		copy(messages[filled:], messages[:filled])
	}
}
