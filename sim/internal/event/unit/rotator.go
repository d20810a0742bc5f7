package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
)

var pauli = [3][2][2]complex128{
	wiring.AxisX: {{0, 1}, {1, 0}},
	wiring.AxisY: {{0, -1i}, {1i, 0}},
	wiring.AxisZ: {{1, 0}, {0, -1}},
}

func init() { builders[wiring.Rotator] = newRotator }

// newRotator returns a device that turns a spin by α about an axis with Pauli matrix σ:
// m ← exp(−iασ/2)·m = (cos(α/2) − i·sin(α/2)·σ)·m.
func newRotator(s Setup) Device {
	half := phase.Degrees(s.Angle / 2)
	var rows [2][2]complex128
	for j, row := range pauli[int(s.Axis)] {
		for k, sigma := range row {
			rows[j][k] = complex(real(half)*float64(Bit(j == k)), 0) - complex(0, imag(half))*sigma
		}
	}
	return &linear{newMatrix(rows)}
}
