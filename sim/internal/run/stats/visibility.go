package stats

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/result"
)

// Visibility fits a + b·cos 2πt + c·sin 2πt to a series whose phase t is known at each point,
// and returns √(b² + c²)/a. It is unknown until the phases spread enough to fix a fringe.
func Visibility(s *result.Series, turns []float64) Estimate {
	var products, variances [3 * 3]float64
	var sums [3]float64
	for i, y := range s.Value {
		if math.IsNaN(y) {
			continue
		}
		hand := phase.Turns(math.Mod(turns[i], 1))
		basis := [3]float64{1, real(hand), imag(hand)}
		for j, b := range basis {
			sums[j] += y * b
			for k := j; k < 3; k++ {
				products[3*j+k] += b * basis[k]
				variances[3*j+k] += b * basis[k] * s.Error[i] * s.Error[i]
			}
		}
	}
	normal := mat.NewSymDense(3, products[:])
	noise := mat.NewSymDense(3, variances[:])
	moments := mat.NewVecDense(3, sums[:])
	if normal.At(2, 2) < 1e-12 { // phases of only 0 and ½ say nothing of the sine, so hold it at 0
		normal.SetSym(2, 2, 1)
	}
	var solver mat.Cholesky
	var fit, sensitivity mat.VecDense
	if !solver.Factorize(normal) || solver.Cond() > 1e9 || solver.SolveVecTo(&fit, moments) != nil {
		return Unknown
	}
	a, b, c := fit.AtVec(0), fit.AtVec(1), fit.AtVec(2)
	if a < 1e-12 {
		return Unknown
	}
	amplitude := math.Hypot(b, c)
	sin, cos := math.Sincos(math.Atan2(c, b))
	if solver.SolveVecTo(&sensitivity, mat.NewVecDense(3, []float64{-amplitude / (a * a), cos / a, sin / a})) != nil {
		return Unknown
	}
	return Estimate{amplitude / a, math.Sqrt(max(0, mat.Inner(&sensitivity, noise, &sensitivity)))}
}

// Contrast returns (high − low)/(high + low) between the points where theory is highest and
// lowest. Letting theory pick the points keeps noise from inflating it.
func Contrast(s *result.Series) Estimate {
	top, bottom := 0, len(s.Theory)-1
	for i, t := range s.Theory {
		if t > s.Theory[top] {
			top = i
		}
		if t < s.Theory[bottom] {
			bottom = i
		}
	}
	high, low := At(s, top), At(s, bottom)
	sum := high.Value + low.Value
	if top == bottom || !(sum > 0) {
		return Unknown
	}
	return Estimate{
		(high.Value - low.Value) / sum, 2 * math.Hypot(low.Value*high.Error, high.Value*low.Error) / (sum * sum),
	}
}
