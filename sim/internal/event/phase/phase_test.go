package phase

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func TestTurnsMatchesSineAndCosine(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100_000 {
		turns := (rng.Float64() - .5) * math.Pow10(rng.IntN(13))
		want := cmplx.Rect(1, 2*math.Pi*math.Remainder(turns, 1))
		if got := Turns(turns); cmplx.Abs(got-want) > 1e-14 {
			t.Fatalf("Turns(%v) = %v, want %v", turns, got, want)
		}
	}
}

func TestRightAnglesAreExact(t *testing.T) {
	for angle, want := range map[float64]complex128{0: 1, 90: 1i, 180: -1, -90: -1i, 720: 1} {
		if got := Degrees(angle); got != want {
			t.Errorf("Degrees(%v) = %v, want %v", angle, got, want)
		}
	}
}
