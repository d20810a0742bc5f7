package result

import "math"

// Ticks returns round numbers from low to high, at most so many and at least one: multiples
// of 1, 2, 2.5 or 5 times a power of ten.
func Ticks(low, high float64, most int) []float64 {
	rough := (high - low) / float64(max(1, most-1))
	if !(rough > 1e-12*math.Abs(high)) || rough < 1e-200 {
		return []float64{low}
	}
	decade := math.Pow10(int(math.Floor(math.Log10(rough))))
	step := 10 * decade
	for _, digit := range []float64{5, 2.5, 2, 1} {
		if digit*decade >= rough*(1-1e-9) {
			step = digit * decade
		}
	}
	var ticks []float64
	for k := math.Ceil(low/step - 1e-9); k <= high/step+1e-9; k++ {
		ticks = append(ticks, (k+1)*step-step) // never −0
	}
	if ticks == nil {
		return []float64{low}
	}
	return ticks
}
