package result

import "math"

// FinePoints is enough for a smooth theory curve on the widest terminal or a page.
const FinePoints = 241

// EvenAxis returns an axis of evenly spaced points.
func EvenAxis(name, unit string, from, to float64, points int, period float64) Axis {
	axis := Axis{Name: name, Unit: unit, Values: Spread(from, to, points), Period: period}
	if points > 1 && points < FinePoints/2 {
		axis.Fine = Spread(from, to, FinePoints)
	}
	return axis
}

// Nearest returns the point that is nearest to an x.
func (a Axis) Nearest(x float64) (point int) {
	for i, value := range a.Values {
		if math.Abs(value-x) < math.Abs(a.Values[point]-x) {
			point = i
		}
	}
	return point
}

// Spread returns evenly spaced numbers with exact ends. One point means from.
func Spread(from, to float64, points int) Numbers {
	values := make(Numbers, points)
	for i := range values {
		values[i] = from + (to-from)*float64(i)/float64(max(1, points-1))
	}
	if points > 1 {
		values[points-1] = to
	}
	return values
}

// LogSpread returns numbers in equal ratios, with exact ends.
func LogSpread(from, to float64, points int) Numbers {
	values := Tabulate(Spread(0, 1, points), func(share float64) float64 { return from * math.Pow(to/from, share) })
	if points > 1 {
		values[points-1] = to
	}
	return values
}

// Tabulate returns f at each x, and nil for no x.
func Tabulate(xs []float64, f func(x float64) float64) Numbers {
	var values Numbers
	for _, x := range xs {
		y := f(x)
		if y == 0 {
			y = 0 // never −0
		}
		values = append(values, y)
	}
	return values
}
