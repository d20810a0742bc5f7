package unit

import "ebes/sim/internal/event/phase"

// Detector is the learning detector. Its memory X is a running average of the messages it
// has received, and it clicks more readily the more they agreed.
type Detector struct{ X complex128 }

// Learn applies x ← γx + (1−γ)m and returns |x|², the odds of a click.
func (d *Detector) Learn(gamma float64, m complex128) float64 {
	d.X = phase.Scale(gamma, d.X) + phase.Scale(1-gamma, m)
	return phase.Norm(d.X)
}

// Fade shrinks the memory, as waiting does when kappa < 1.
func (d *Detector) Fade(factor float64) { d.X = phase.Scale(factor, d.X) }
