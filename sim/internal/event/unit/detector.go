package unit

import "ebes/sim/internal/event/phase"

// Detector is the learning detector. Its memory X is a running average of the messages it
// has received, and it clicks more readily the more they agreed.
type Detector struct{ X complex128 }

// Learn applies x ← γx + (1−γ)m and returns |x|², the odds of a click.
func (d *Detector) Learn(gamma float64, m complex128) float64 {
	return d.Take(gamma, Lesson(gamma, m))
}

// Lesson returns (1−γ)m, which can be worked out once for a message that comes again and again.
func Lesson(gamma float64, m complex128) complex128 { return phase.Scale(1-gamma, m) }

// Take is Learn, given the message's Lesson.
func (d *Detector) Take(gamma float64, lesson complex128) float64 {
	d.X = phase.Scale(gamma, d.X) + lesson
	return phase.Norm(d.X)
}

// Detectors is two learning detectors that share a block of particles.
type Detectors [2]Detector

// Meet is Learn for the first n particles, each at the detector that its bit in second names. The
// messages go by detector, and then by whether the particle is even or odd. It notes the odds.
func (d *Detectors) Meet(second Set, n int, gamma float64, messages *[2][2]complex128, odds *Column) {
	var taught [2][2]complex128
	for k := range 4 {
		taught[k/2][k%2] = Lesson(gamma, messages[k/2][k%2])
	}
	// The two take their particles side by side, so that neither waits for its own arithmetic.
	x0, x1 := d[0].X, d[1].X
	for in0, in1 := FirstOf(n)&^second, second; in0|in1 != 0; in0, in1 = in0.Rest(), in1.Rest() {
		if in0 != 0 {
			p := in0.First()
			x0 = phase.Scale(gamma, x0) + taught[0][p&1]
			odds[p] = phase.Norm(x0)
		}
		if in1 != 0 {
			p := in1.First()
			x1 = phase.Scale(gamma, x1) + taught[1][p&1]
			odds[p] = phase.Norm(x1)
		}
	}
	d[0].X, d[1].X = x0, x1
}

// Fade shrinks the memory, as waiting does when kappa < 1.
func (d *Detector) Fade(factor float64) { d.X = phase.Scale(factor, d.X) }
