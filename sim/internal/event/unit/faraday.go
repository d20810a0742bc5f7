package unit

import "ebes/sim/internal/apparatus/wiring"

func init() {
	builders[wiring.Faraday] = func(s Setup) Device { return &linear{rotation(s.Angle)} }
}

// rotation turns the polarization by θ: (h, v) ← (h·cosθ − v·sinθ, h·sinθ + v·cosθ).
func rotation(degrees float64) matrix {
	turn := newAxis(degrees)
	return matrixOf(func(m Message) Message { return turn.compose(m.H, m.V) })
}
