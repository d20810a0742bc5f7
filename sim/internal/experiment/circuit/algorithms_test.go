package circuit

import (
	"slices"
	"testing"

	"ebes/sim/internal/result"
)

func TestAPeriodNeedsClearAndEvenPeaks(t *testing.T) {
	for _, c := range []struct {
		shares []float64
		noise  float64
		period int
	}{
		{[]float64{.25, 0, .25, 0, .25, 0, .25, 0}, .01, 4},
		{[]float64{.5, 0, 0, 0, .5, 0, 0, 0}, .01, 2},
		{[]float64{.25, 0, .25, 0, .25, 0, .25, 0}, .05, 0}, // within three errors of half the highest
		{[]float64{.33, 0, .33, 0, .33, 0, 0, 0}, .01, 0},   // a peak is missing
	} {
		counts := result.Series{Value: c.shares, Error: slices.Repeat([]float64{c.noise}, Outcomes)}
		if got := periodOf(&counts); got != c.period {
			t.Errorf("%v ± %v gives %d, want %d", c.shares, c.noise, got, c.period)
		}
	}
}
