package unit

import (
	"math"
	"slices"

	"ebes/sim/internal/event/phase"
)

// Grating is a learning material: one running average of phases for each direction of exit.
type Grating struct {
	Memory []Detector

	gamma, distance, sinIncidence float64
	sin                           []float64 // of each direction
	running                       []float64 // Σ|x|² up to each direction
}

// NewGrating returns a blank grating. Angles are in degrees, and the distance to the
// counters is in wavelengths, 0 for the far field.
func NewGrating(gamma, incidence, distance float64, directions []float64) *Grating {
	g := &Grating{
		Memory: make([]Detector, len(directions)), running: make([]float64, len(directions)),
		gamma: gamma, distance: distance, sinIncidence: imag(phase.Degrees(incidence)),
	}
	for _, angle := range directions {
		g.sin = append(g.sin, imag(phase.Degrees(angle)))
	}
	return g
}

// Cross learns from a particle at height y, x_k ← γx_k + (1−γ)·exp(2πi(y·sinθ₀ + ℓ_k)),
// and returns its direction, drawn with probability ∝ |x_k|², and the odds that one had.
func (g *Grating) Cross(y, u float64) (direction int, odds float64) {
	gamma, distance, arrival := g.gamma, g.distance, y*g.sinIncidence
	memory, running := g.Memory[:len(g.sin)], g.running[:len(g.sin)]
	total := 0.0
	for k, sin := range g.sin {
		length := -y * sin
		if distance > 0 { // from (0, y) to (L·cosθ, L·sinθ)
			length = math.Sqrt(math.Abs(distance*(distance+2*length) + y*y))
		}
		total += memory[k].Learn(gamma, phase.Turns(arrival+length))
		running[k] = total
	}
	direction, _ = slices.BinarySearch(running, u*total)
	return direction, phase.Norm(memory[direction].X) / total
}
