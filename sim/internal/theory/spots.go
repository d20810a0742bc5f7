package theory

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Beam is a beam of spins that a magnet spreads over a screen.
type Beam struct {
	Tilt   float64 // from the field, in degrees; NaN for every direction alike
	Spread float64 // above 0
}

func (b Beam) spot(centre, low, high float64) float64 {
	return distuv.UnitNormal.CDF((high-centre)/b.Spread) - distuv.UnitNormal.CDF((low-centre)/b.Spread)
}

// Quantum returns the share that lands between two places: two Gaussian spots, at ±1.
func (b Beam) Quantum(low, high float64) float64 {
	up := .5
	if _, z := sincos(b.Tilt); !math.IsNaN(z) {
		up = (1 + z) / 2
	}
	return up*b.spot(1, low, high) + (1-up)*b.spot(-1, low, high)
}

// Newton returns that share if every spin keeps its direction: one spot, or an unbroken band.
func (b Beam) Newton(low, high float64) float64 {
	if _, z := sincos(b.Tilt); !math.IsNaN(z) {
		return b.spot(z, low, high)
	}
	ramp := func(x float64) float64 { // ∫Φ(x/σ) dx
		return x*distuv.UnitNormal.CDF(x/b.Spread) + b.Spread*distuv.UnitNormal.Prob(x/b.Spread)
	}
	return max(0, ramp(high+1)-ramp(high-1)-ramp(low+1)+ramp(low-1)) / 2
}
