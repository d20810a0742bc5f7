package theory

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// PathDifference returns how much further it is from the lower door than from the upper one
// to a height y on the screen, all in wavelengths.
func PathDifference(y, separation, distance float64) float64 {
	// As a difference of squares, which does not cancel at a large distance.
	return 2 * y * separation / (math.Hypot(distance, y+separation/2) + math.Hypot(distance, y-separation/2))
}

// TwoBeams returns the intensity cos²(π·path difference) of two equal beams.
func TwoBeams(pathDifference float64) float64 { return Fringe(1, pathDifference) }

// Fringe returns (1 + V·cos 2πδ)/2.
func Fringe(visibility, delay float64) float64 { return (1 + visibility*math.Cos(2*math.Pi*delay)) / 2 }

// Fraunhofer returns a grating's far-field intensity at an angle, 1 straight ahead:
// (sin(aq)/(aq))²·(sin(Ndq)/(N·sin(dq)))², with q = π(sinθ − sinθ₀).
func Fraunhofer(angle, incidence, width, pitch float64, slits int) float64 {
	sin, _ := sincos(angle)
	sin0, _ := sincos(incidence)
	q, n := math.Pi*(sin-sin0), float64(slits)
	offOrder := math.Remainder(pitch*q, math.Pi) // 0 on a diffraction order
	amplitude := sinc(width*q) * sinc(n*offOrder) / sinc(offOrder)
	return amplitude * amplitude
}

func sinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Sin(x) / x
}

// IntensityCorrelation returns the chance that both detectors fire on a pair from two
// independent sources, (1 + ½cos 2πδ)/8.
func IntensityCorrelation(delay float64) float64 { return Fringe(.5, delay) / 4 }

// ClassicalWalk returns the chance of each end point of a walk that goes straight on with
// probability t at each step, and else turns. It starts towards the lower side. At t = ½ this is
// the binomial.
func ClassicalWalk(steps int, t float64) []float64 {
	falling, rising := make([]float64, steps+1), make([]float64, steps+1) // by the way it last went
	falling[0] = 1
	for range steps {
		for j := steps - 1; j >= 0; j-- {
			down, up := falling[j], rising[j]
			falling[j], rising[j] = t*down+(1-t)*up, 0
			rising[j+1] = (1-t)*down + t*up
		}
	}
	floats.Add(falling, rising)
	return falling
}
