package unit

import "ebes/sim/internal/event/phase"

// Axis is the direction θ of a wave plate or polarizer.
type Axis struct{ cos, sin float64 }

// NewAxis returns the axis at an angle in degrees.
func NewAxis(angle float64) Axis {
	z := phase.Degrees(angle)
	return Axis{real(z), imag(z)}
}

func (a Axis) resolve(m Message) (along, across complex128) {
	return phase.Scale(a.cos, m.H) + phase.Scale(a.sin, m.V), phase.Scale(a.cos, m.V) - phase.Scale(a.sin, m.H)
}

func (a Axis) compose(along, across complex128) Message {
	return Message{
		phase.Scale(a.cos, along) - phase.Scale(a.sin, across),
		phase.Scale(a.sin, along) + phase.Scale(a.cos, across),
	}
}

// HalfWave flips the component across the axis:
// (h, v) ← (h·cos2θ + v·sin2θ, h·sin2θ − v·cos2θ).
func (a Axis) HalfWave(m *Message) {
	along, across := a.resolve(*m)
	*m = a.compose(along, -across)
}

// QuarterWave multiplies the component across the axis by i.
func (a Axis) QuarterWave(m *Message) {
	along, across := a.resolve(*m)
	*m = a.compose(along, phase.TimesI(across))
}

// Polarize passes the particle if u < |c|², with c = h·cosθ + v·sinθ, and leaves it
// polarized along the axis.
func (a Axis) Polarize(m *Message, u float64) (passed bool, odds float64) {
	c, _ := a.resolve(*m)
	odds = phase.Norm(c)
	if u >= odds {
		return false, odds
	}
	*m = a.compose(phase.Scale(toUnit(odds), c), 0)
	return true, odds
}
