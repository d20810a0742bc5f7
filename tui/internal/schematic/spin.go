package schematic

import (
	"fmt"
	"math"

	"ebes/sim"
)

// spinTurns returns a spin's tilt from z, as on a clock. It leans right if it points towards +x or +y.
func spinTurns(spin []float64) float64 {
	tilt := math.Acos(min(max(spin[2], -1), 1)) / (2 * math.Pi)
	if spin[0]+spin[1] < -1e-9 {
		return 1 - tilt
	}
	return tilt
}

// spinWords names a spin's direction: an axis, or else its tilt from z and its bearing from x.
func spinWords(spin []float64) string {
	for axis, part := range spin {
		if math.Abs(part) > .9999 {
			return [][]string{{"along −x", "along +x"}, {"along −y", "along +y"},
				{"down", "up"}}[axis][int(math.Round(part)+1)/2]
		}
	}
	return fmt.Sprintf("θ %.0f°, φ %.0f°", math.Acos(spin[2])*180/math.Pi,
		math.Mod(math.Round(math.Atan2(spin[1], spin[0])*180/math.Pi)+360, 360))
}

// glyphOf returns the particle as it leaves a part: an arrow if it has a spin.
func glyphOf(hop sim.Hop) rune {
	if hop.Spin == nil {
		return particle
	}
	return []rune("↑↗→↘↓↙←↖")[int(math.Round(8*spinTurns(hop.Spin)))%8]
}
