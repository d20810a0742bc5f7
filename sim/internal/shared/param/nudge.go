package param

import (
	"math"
	"slices"
	"strconv"
)

// memoryLadder suits γ, whose effect goes with 1/(1−γ).
var memoryLadder = []float64{
	0, .05, .1, .15, .2, .25, .3, .35, .4, .45, .5, .55, .6, .65, .7, .75, .8, .85, .9, .92, .94,
	.95, .96, .97, .98, .99, .995, .998, .999, .9995, .9998, .9999, .99995, .99999, .999999,
}

// decadeLadder is 0, then 1, 2, 5, 10 and so on through every size a parameter can have.
var decadeLadder = func() []float64 {
	rungs := []float64{0}
	for exponent := -6; exponent <= 20; exponent++ {
		for _, digit := range []float64{1, 2, 5} {
			rungs = append(rungs, Tidy(digit*math.Pow10(exponent)))
		}
	}
	return rungs
}()

// Nudge returns the next value up (direction 1) or down (−1), staying in range.
func (p Param) Nudge(v Value, direction int) Value {
	switch {
	case p.Min == p.Max:
		n := len(p.Words)
		return Word(p.Words[(slices.Index(p.Words, v.Word)+direction+n)%n])
	case v.Word != "": // the words lie below the numbers
		if direction > 0 {
			return Number(max(p.Min, 0))
		}
		return v
	case len(p.Words) > 0 && direction < 0 && v.Number == p.Min:
		return Word(p.Words[0])
	case p.Step > 0:
		rung := math.Floor(v.Number/p.Step+1e-9) + 1
		if direction < 0 {
			rung = math.Ceil(v.Number/p.Step-1e-9) - 1
		}
		if p.Whole { // keeps odd numbers of points odd, so one stays in the middle
			return Number(min(max(v.Number+float64(direction)*p.Step, p.Min), p.Max))
		}
		return Number(min(max(Tidy(rung*p.Step), p.Min), p.Max))
	case p.Max == 1:
		return p.climb(slices.Concat(memoryLadder, []float64{1}), 0, v, direction)
	}
	return p.climb(decadeLadder, p.lowestRung(), v, direction)
}

// climb returns the nearest allowed rung in a direction, or v if there is none. It passes over
// the rungs between 0 and lowest.
func (p Param) climb(ladder []float64, lowest float64, v Value, direction int) Value {
	i, onRung := slices.BinarySearch(ladder, v.Number)
	if onRung || direction < 0 {
		i += direction
	}
	for ; i >= 0 && i < len(ladder); i += direction {
		if rung := ladder[i]; (rung == 0 || rung >= lowest) && p.Check(Number(rung)) == nil {
			return Number(ladder[i])
		}
	}
	return v
}

// lowestRung spares the user the many rungs between 0 and the parameter's own scale.
func (p Param) lowestRung() float64 {
	switch {
	case p.Min > 0:
		return p.Min
	case p.Default.Number == 0:
		return 1
	}
	return p.Default.Number / 1e4
}

// Tidy removes the rounding dust of decimal arithmetic.
func Tidy(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 14, 64), 64)
	return x
}
