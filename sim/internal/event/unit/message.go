// Package unit holds the devices. Each sees only the particle in front of it and its own
// memory. Where a rule needs chance, u is a fresh uniform number in [0, 1).
package unit

import (
	"math"

	"ebes/sim/internal/event/phase"
)

// Message is what a particle carries: a unit vector of horizontal and vertical components.
type Message struct{ H, V complex128 }

func (m Message) turned(z complex128) Message { return Message{m.H * z, m.V * z} }

// Norm returns |m|².
func (m Message) Norm() float64 { return phase.Norm(m.H) + phase.Norm(m.V) }

func (m Message) scaled(k float64) Message {
	return Message{phase.Scale(k, m.H), phase.Scale(k, m.V)}
}

// normFloor keeps an exit whose odds are pure rounding error from spreading NaN.
const normFloor = 1e-300

// toUnit is the factor that normalises a vector.
func toUnit(norm float64) float64 { return 1 / math.Sqrt(norm+normFloor) }

// Bit returns 1 for true and 0 for false. It compiles to no branch, which matters for
// outcomes that no processor can predict.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
