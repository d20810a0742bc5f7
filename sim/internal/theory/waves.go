package theory

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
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

// Binomial returns the chance of each end point of a classical walk that steps to the
// higher side with probability p.
func Binomial(steps int, p float64) []float64 {
	chances := make([]float64, steps+1)
	for j := range chances {
		chances[j] = distuv.Binomial{N: float64(steps), P: p}.Prob(float64(j))
	}
	return chances
}
