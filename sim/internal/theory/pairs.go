package theory

import "math"

// Singlet returns the quantum correlation −cos 2θ of two photons at polarizers θ degrees apart.
func Singlet(theta float64) float64 { return -Malus(theta) }

// Malus returns the mean outcome cos 2θ of a photon polarized θ degrees off the polarizer.
func Malus(theta float64) float64 {
	_, cos := sincos(2 * theta)
	return math.Round(cos*1e15) / 1e15 // exactly 0 at 45°
}

// Threshold returns the certain outcome of Bell's polarizer for that photon.
func Threshold(theta float64) float64 {
	if Malus(theta) >= -2e-12 {
		return 1
	}
	return -1
}

// KeyErrors returns the share of wrong bits in a BB84 key, (1 − p/2)·sin²m + p/4, if a share p is
// tapped and Bob's polarizer is m degrees off.
func KeyErrors(tapped, misalignment float64) float64 {
	return (1-tapped/2)*(1-Malus(misalignment))/2 + tapped/4
}

// Triangle returns the correlation of Bell's model over all pairs.
func Triangle(theta float64) float64 { return math.Abs(math.Remainder(theta, 180))/45 - 1 }
