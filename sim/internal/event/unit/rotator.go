package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// rotator turns a spin by α about an axis with Pauli matrix σ:
// m ← exp(−iασ/2)·m = (cos(α/2) − i·sin(α/2)·σ)·m.
type rotator struct{ matrix [2][2]complex128 }

var pauli = [3][2][2]complex128{
	wiring.AxisX: {{0, 1}, {1, 0}},
	wiring.AxisY: {{0, -1i}, {1i, 0}},
	wiring.AxisZ: {{1, 0}, {0, -1}},
}

func init() {
	builders[wiring.Rotator] = func(s Setup) Device {
		half, r := phase.Degrees(s.Angle/2), &rotator{}
		for j, row := range pauli[int(s.Axis)] {
			for k, sigma := range row {
				r.matrix[j][k] = complex(real(half)*float64(Bit(j == k)), 0) - complex(0, imag(half))*sigma
			}
		}
		return r
	}
}

func (r *rotator) Meet(b *Block, in, _ Set, _ *random.Stream) (out, _ Set) {
	for rest := in; rest != 0; rest = rest.Rest() {
		m := &b.Message[rest.First()]
		m.H, m.V = r.matrix[0][0]*m.H+r.matrix[0][1]*m.V, r.matrix[1][0]*m.H+r.matrix[1][1]*m.V
	}
	return in, 0
}
