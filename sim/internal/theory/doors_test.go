package theory

import (
	"math"
	"math/cmplx"
	"testing"
)

func TestDoorsAgreeWithAPlainSum(t *testing.T) {
	const pieces = 200_000
	for _, gaussian := range []bool{false, true} {
		for _, c := range [][3]float64{
			{.01, 1, 2}, {2, 1, 0}, {2, 5000, 400}, {30, 20, 50}, {30, 20, 300}, {200, 5000, 100}, {200, 5000, 1500},
		} {
			width, distance, y := c[0], c[1], c[2]
			var mean complex128
			for k := range pieces {
				u := (float64(k)+.5)/pieces - .5
				place, weight := u*width, 1./pieces
				if gaussian {
					place, weight = 16*u*width, 16./pieces*math.Exp(-128*u*u)/math.Sqrt(2*math.Pi)
				}
				mean += cmplx.Rect(weight, 2*math.Pi*math.Hypot(distance, y-place))
			}
			// The midpoint rule is out by (2π·turns in a piece)²/24, which is at most 2e-6 here.
			got, want := Doors{[]float64{0}, width, distance, gaussian}.Intensity(y), math.Pow(cmplx.Abs(mean), 2)
			if math.Abs(got-want) > 4e-6*want+1e-10 {
				t.Errorf("gaussian %v, %v: %v, want %v", gaussian, c, got, want)
			}
		}
	}
}
