package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
)

// newWavePlate returns a plate that keeps the component along its axis θ. A quarter-wave plate multiplies the
// one across it by i, and a half-wave plate by −1: (h, v) ← (h·cos2θ + v·sin2θ, h·sin2θ − v·cos2θ).
func newWavePlate(degrees float64, factor complex128) Device {
	axis := newAxis(degrees)
	return &linear{matrixOf(func(m Message) Message {
		along, across := axis.resolve(m)
		return axis.compose(along, factor*across)
	})}
}

func init() {
	builders[wiring.HalfWave] = func(s Setup) Device { return newWavePlate(s.Angle, -1) }
	builders[wiring.QuarterWave] = func(s Setup) Device { return newWavePlate(s.Angle, 1i) }
}

// axis is the direction θ of a wave plate or polarizer.
type axis struct{ cos, sin float64 }

func newAxis(degrees float64) axis {
	z := phase.Degrees(degrees)
	return axis{real(z), imag(z)}
}

func (a axis) resolve(m Message) (along, across complex128) {
	return combine(a.cos, m.H, a.sin, m.V), combine(a.cos, m.V, -a.sin, m.H)
}

func (a axis) compose(along, across complex128) Message {
	return Message{combine(a.cos, along, -a.sin, across), combine(a.sin, along, a.cos, across)}
}

// combine returns j·y + k·z.
func combine(j float64, y complex128, k float64, z complex128) complex128 {
	return complex(j*real(y)+k*real(z), j*imag(y)+k*imag(z))
}
