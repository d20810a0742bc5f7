//go:build goexperiment.simd

package phase

import (
	"math"
	"simd/archsimd"
)

// series holds the Taylor coefficients of cos (even) and sin (odd) of πr/2, four times over.
var series = func() (terms [17][4]float64) {
	term := 1.0
	for n := range terms {
		terms[n] = [4]float64{term, term, term, term}
		term *= math.Pi / 2 / float64(n+1) * float64(1-n%2*2)
	}
	return terms
}()

func init() {
	if archsimd.X86.AVX2() && archsimd.X86.FMA() {
		TurnsOf = turnsOfAVX2
	}
}

// turnsOfAVX2 sums the series for a quarter of the angle, and doubles that twice.
func turnsOfAVX2(t, cos, sin []float64) {
	term := func(n int) archsimd.Float64x4 { return archsimd.LoadFloat64x4(&series[n]) }
	for i := 0; i+4 <= len(t); i += 4 {
		r := archsimd.LoadFloat64x4Slice(t[i : i+4])
		r = r.Sub(r.RoundToEven())
		q := r.Mul(r)
		c := term(16).MulAdd(q, term(14)).MulAdd(q, term(12)).MulAdd(q, term(10)).MulAdd(q, term(8)).MulAdd(q, term(6)).MulAdd(q, term(4)).MulAdd(q, term(2)).MulAdd(q, term(0))
		s := term(15).MulAdd(q, term(13)).MulAdd(q, term(11)).MulAdd(q, term(9)).MulAdd(q, term(7)).MulAdd(q, term(5)).MulAdd(q, term(3)).MulAdd(q, term(1)).Mul(r)
		c, s = c.Add(s).Mul(c.Sub(s)), s.Add(s).Mul(c)
		c.Add(s).Mul(c.Sub(s)).StoreSlice(cos[i : i+4])
		s.Add(s).Mul(c).StoreSlice(sin[i : i+4])
	}
	archsimd.ClearAVXUpperBits()
}
