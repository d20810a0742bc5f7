package unit

import (
	"math"

	"ebes/sim/internal/event/phase"
)

// StationRule is how the observation stations of a Bell test are built.
type StationRule struct {
	Malus    bool    // draw the threshold r at random; otherwise r = 0, Bell's model
	Memory   bool    // let the previous message shorten the delay
	Exponent float64 // d
	MaxDelay float64 // T₀
}

// Station is a polarizer with a clock. Directions ψ and a are held as cos + i·sin.
type Station struct {
	StationRule
	Previous complex128
}

// Reading is what a station notes for one particle.
type Reading struct {
	Plus  int     // 1 for the outcome +1, 0 for −1
	Odds  float64 // of +1
	Z     float64
	Delay float64 // z·t, the coincidence delay
}

// Local returns z²·t, the delay that the local window tests.
func (r Reading) Local() float64 { return r.Z * r.Delay }

// NewStation returns a station whose previous message is 0°.
func NewStation(rule StationRule) Station { return Station{rule, 1} }

// Measure takes a particle with polarization psi at the setting a. The number uOutcome
// decides the outcome and uDelay the delay.
func (s *Station) Measure(psi, a complex128, uOutcome, uDelay float64) Reading {
	c := real(psi)*real(a) + imag(psi)*imag(a)
	n := imag(psi)*real(a) - real(psi)*imag(a)
	sin2 := 2 * c * n

	// cos 2(ψ−a) ≥ r, for r uniform in [−1, 1), is u < cos²(ψ−a).
	odds := c * c
	if !s.Malus {
		odds = float64(Bit(odds >= .5-1e-12)) // rounding must not decide an exact tie
	}

	z := 1.0
	if s.Memory {
		z = phase.Norm(psi-s.Previous) / 4 // (1 − cos(ψ − previous))/2, exactly 0 for a repeat
		s.Previous = psi
	}

	var power float64 // |sin 2(ψ−a)|^d
	switch s.Exponent {
	case 4:
		z, power = math.Sqrt(math.Sqrt(z)), (sin2*sin2)*(sin2*sin2)
	case 2:
		z, power = math.Sqrt(z), sin2*sin2
	case 0:
		power = 1
	default:
		z, power = math.Pow(z, 1/s.Exponent), math.Pow(math.Abs(sin2), s.Exponent)
	}
	return Reading{Plus: Bit(uOutcome < odds), Odds: odds, Z: z, Delay: z * (uDelay * s.MaxDelay * power)}
}
