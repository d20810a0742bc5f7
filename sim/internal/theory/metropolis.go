package theory

import (
	"slices"

	"ebes/sim/internal/event/random"
)

// Metropolis samples a known distribution. It is the book's foil: events that look right
// only because the answer was put in.
type Metropolis struct {
	Counts []int64

	weights []float64
	at      int
	stream  random.Stream
}

// NewMetropolis starts a chain at the heaviest weight.
func NewMetropolis(weights []float64, stream random.Stream) *Metropolis {
	return &Metropolis{
		Counts: make([]int64, len(weights)), weights: weights,
		at: slices.Index(weights, slices.Max(weights)), stream: stream,
	}
}

// Sample takes steps. Each proposes any state, accepts it with the ratio of the weights, and
// counts where the chain then is.
func (m *Metropolis) Sample(steps int64) {
	for range steps {
		proposal := int(m.stream.Uniform() * float64(len(m.weights)))
		if m.stream.Uniform()*m.weights[m.at] < m.weights[proposal] {
			m.at = proposal
		}
		m.Counts[m.at]++
	}
}
