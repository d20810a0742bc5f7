package stats

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"ebes/sim/internal/result"
)

// Visibility fits a + b·cos 2πt + c·sin 2πt to a series whose phase t is known at each point,
// and returns √(b² + c²)/a. It is unknown until the phases spread enough to fix a fringe.
func Visibility(s *result.Series, turns []float64) Estimate {
	normal, noise := mat.NewSymDense(3, nil), mat.NewSymDense(3, nil)
	moments, basis := mat.NewVecDense(3, nil), mat.NewVecDense(3, nil)
	for i, y := range s.Value {
		if math.IsNaN(y) {
			continue
		}
		sin, cos := math.Sincos(2 * math.Pi * turns[i])
		copy(basis.RawVector().Data, []float64{1, cos, sin})
		normal.SymRankOne(normal, 1, basis)
		noise.SymRankOne(noise, s.Error[i]*s.Error[i], basis)
		moments.AddScaledVec(moments, y, basis)
	}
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
	return Estimate{(high.Value - low.Value) / sum, 2 * math.Hypot(low.Value*high.Error, high.Value*low.Error) / (sum * sum)}
}
