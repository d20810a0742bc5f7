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
	return multiples(step, low, high)
}

// Ticks is the function Ticks for values on this axis. Angles get fractions of a circle.
func (a Axis) Ticks(low, high float64, most int) []float64 {
	for _, step := range []float64{15, 30, 45, 90, 180, 360} {
		if a.Unit == "deg" && high-low >= 90 && high-low <= step*float64(most-1) {
			return multiples(step, low, high)
		}
	}
	return Ticks(low, high, most)
}

func multiples(step, low, high float64) []float64 {
	var ticks []float64
	for k := int64(math.Ceil(low/step - 1e-9)); float64(k) <= high/step+1e-9 && len(ticks) < 1000; k++ {
		ticks = append(ticks, float64(k)*step)
	}
	if ticks == nil {
		return []float64{low}
	}
	return ticks
}
