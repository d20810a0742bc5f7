package cause

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestTheOddsOfAWindowAreThoseOfDrawnHolds(t *testing.T) {
	const draws = 200000
	chance := rand.New(rand.NewPCG(1, 2))
	held := func(holds []float64) (sum float64) {
		for _, longest := range holds {
			sum += longest * chance.Float64()
		}
		return sum
	}
	for _, c := range []struct {
		first, twin []float64
		window      float64
	}{
		{[]float64{10}, nil, 1}, {[]float64{10, 4}, nil, 1}, {[]float64{10}, []float64{3}, 2},
		{[]float64{1, 2}, []float64{9, 1e-7, 5}, .5}, {[]float64{1}, []float64{2}, 2}, {[]float64{5}, []float64{5}, 0},
	} {
		kept := 0.0
		for range draws {
			if math.Abs(held(c.first)-held(c.twin)) <= c.window {
				kept++
			}
		}
		p := within(c.first, c.twin, c.window)
		if math.Abs(kept/draws-p) > 5*math.Sqrt(p*(1-p)/draws) {
			t.Errorf("%v: the odds are %g, and %g are kept", c, p, kept/draws)
		}
	}
}
