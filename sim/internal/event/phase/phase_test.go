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

func TestColumnsOfTurns(t *testing.T) {
	turns, cos, sin := make([]float64, 4000), make([]float64, 4000), make([]float64, 4000)
	for i := range turns {
		turns[i] = float64(i-2000) * []float64{.001, .125, 12345.6789}[i%3]
	}
	TurnsOf(turns, cos, sin)
	for i, x := range turns {
		if s, c := math.Sincos(2 * math.Pi * math.Remainder(x, 1)); math.Hypot(cos[i]-c, sin[i]-s) > 1e-14 {
			t.Fatalf("%v turns give %v, %v", x, cos[i], sin[i])
		}
	}
}
