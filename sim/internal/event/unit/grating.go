package unit

import (
	"math"

	"ebes/sim/internal/event/phase"
)

// Grating is a learning material: one running average x_k of phases for each direction θ_k of
// exit. A particle that crosses at height y teaches every one of them,
//
//	x_k ← γx_k + (1−γ)·exp(2πi(y·sinθ₀ + ℓ_k)),
//
// and leaves in direction k with probability ∝ |x_k|².
type Grating struct {
	gamma, distance, sinIncidence float64
	directions                    int

	// These are padded to a multiple of 4.
	sin                       []float64 // of each direction
	re, im, weight            []float64 // x_k and |x_k|²
	turns, clockCos, clockSin []float64 // the clock for each direction, its cosine and its sine
}

// NewGrating returns a blank grating. Angles are in degrees, and the distance to the
// counters is in wavelengths, 0 for the far field.
func NewGrating(gamma, incidence, distance float64, directions []float64) *Grating {
	g := &Grating{
		gamma:        gamma,
		distance:     distance,
		sinIncidence: imag(phase.Degrees(incidence)),
		directions:   len(directions),
	}
	for _, column := range []*[]float64{&g.sin, &g.re, &g.im, &g.weight, &g.turns, &g.clockCos, &g.clockSin} {
		*column = make([]float64, phase.Padded(len(directions)))
	}
	for k, angle := range directions {
		g.sin[k] = imag(phase.Degrees(angle))
	}
	return g
}

// Cross learns from a particle at height y, and returns its direction and the odds of that and
// of all lower ones.
func (g *Grating) Cross(y, u float64) (direction int, odds, lower float64) {
	setClocks(g, y)
	phase.TurnsOf(g.turns, g.clockCos, g.clockSin)
	learnClocks(g)

	clear(g.weight[g.directions:])
	fours := g.turns[:len(g.weight)/4] // sums of four, so that few additions wait for each other
	total := 0.0
	for i := range fours {
		w := g.weight[4*i : 4*i+4]
		fours[i] = total
		total += (w[0] + w[1]) + (w[2] + w[3])
	}
	for _, before := range fours[1:] {
		direction += 4 * Bit(before <= u*total)
	}
	for lower = fours[direction/4]; direction < g.directions-1 && lower+g.weight[direction] <= u*total; direction++ {
		lower += g.weight[direction]
	}
	direction = min(direction, g.directions-1)
	return direction, g.weight[direction] / total, lower / total
}

// Memory returns x_k.
func (g *Grating) Memory(direction int) complex128 { return complex(g.re[direction], g.im[direction]) }

// setClocks finds y·sinθ₀ + ℓ_k. A processor with vector instructions gets a faster one.
var setClocks = func(g *Grating, y float64) {
	for k, sin := range g.sin {
		length := -y * sin
		if g.distance > 0 { // from (0, y) to (L·cosθ, L·sinθ)
			length = math.Sqrt(max(0, g.distance*(g.distance+2*length)+y*y))
		}
		g.turns[k] = y*g.sinIncidence + length
	}
}

// learnClocks updates every x_k. The same holds for it.
var learnClocks = func(g *Grating) {
	gamma, n := g.gamma, len(g.re)
	res, ims, cos, sin, weight := g.re, g.im[:n], g.clockCos[:n], g.clockSin[:n], g.weight[:n]
	for k := range res {
		re, im := gamma*res[k]+(1-gamma)*cos[k], gamma*ims[k]+(1-gamma)*sin[k]
		res[k], ims[k], weight[k] = re, im, re*re+im*im
	}
}
