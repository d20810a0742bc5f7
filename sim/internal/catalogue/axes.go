package catalogue

import (
	"math"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
)

// FinePoints is enough for a smooth theory curve on the widest terminal or a page.
const FinePoints = 241

// SweptAxis returns the axis that from, to and points describe.
func SweptAxis(s run.Settings, name, unit string, period float64) result.Axis {
	return evenAxis(name, unit, s.Number("from"), s.Number("to"), s.Int("points"), period)
}

func evenAxis(name, unit string, from, to float64, points int, period float64) result.Axis {
	axis := result.Axis{Name: name, Unit: unit, Values: Spread(from, to, points), Period: period}
	if points > 1 && points < FinePoints/2 {
		axis.Fine = Spread(from, to, FinePoints)
	}
	return axis
}

// Spread returns evenly spaced numbers with exact ends. One point means from.
func Spread(from, to float64, points int) result.Numbers {
	values := make(result.Numbers, points)
	for i := range values {
		values[i] = from + (to-from)*float64(i)/float64(max(1, points-1))
	}
	if points > 1 {
		values[points-1] = to
	}
	return values
}

// LogSpread returns numbers in equal ratios, with exact ends.
func LogSpread(from, to float64, points int) result.Numbers {
	values := tabulate(Spread(0, 1, points), func(share float64) float64 { return from * math.Pow(to/from, share) })
	if points > 1 {
		values[points-1] = to
	}
	return values
}

// tabulate returns f at each x, and nil for no x.
func tabulate(xs []float64, f func(x float64) float64) result.Numbers {
	var values result.Numbers
	for _, x := range xs {
		y := f(x)
		if y == 0 {
			y = 0 // never −0
		}
		values = append(values, y)
	}
	return values
}

// predicted returns an empty series with its theory.
func predicted(name string, kind result.Kind, axis result.Axis, theory func(x float64) float64) result.Series {
	s := result.NewSeries(name, kind, len(axis.Values))
	s.Theory, s.FineTheory = tabulate(axis.Values, theory), tabulate(axis.Fine, theory)
	return s
}

func delayAxis(s run.Settings) result.Axis { return SweptAxis(s, "delay", "turns", 1) }
