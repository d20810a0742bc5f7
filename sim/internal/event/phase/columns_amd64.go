//go:build goexperiment.simd && !go1.28

package phase

import (
	"math"

	"ebes/sim/internal/event/vector"
)

// series holds the Taylor coefficients of cos (even) and sin (odd) of πr/2.
var series = func() (terms [17][4]float64) {
	term := 1.0
	for n := range terms {
		terms[n] = vector.Everywhere(term)
		term *= math.Pi / 2 / float64(n+1) * float64(1-n%2*2)
	}
	return terms
}()

func init() {
	if vector.Available() {
		TurnsOf = turnsOfFours
	}
}

// turnsOfFours sums the series for a quarter of the angle, and doubles that twice.
func turnsOfFours(t, cos, sin []float64) {
	term := func(n int) vector.Floats { return vector.Load(&series[n]) }
	turns := vector.Fours(t)
	cosines, sines := vector.Fours(cos)[:len(turns)], vector.Fours(sin)[:len(turns)]
	for k := range turns {
		r := vector.Load(&turns[k])
		r = r.Sub(vector.Round(r))
		q := r.Mul(r)
		c := term(16).MulAdd(q, term(14)).MulAdd(q, term(12)).MulAdd(q, term(10)).MulAdd(q, term(8))
		c = c.MulAdd(q, term(6)).MulAdd(q, term(4)).MulAdd(q, term(2)).MulAdd(q, term(0))
		s := term(15).MulAdd(q, term(13)).MulAdd(q, term(11)).MulAdd(q, term(9)).MulAdd(q, term(7))
		s = s.MulAdd(q, term(5)).MulAdd(q, term(3)).MulAdd(q, term(1)).Mul(r)
		c, s = c.Add(s).Mul(c.Sub(s)), s.Add(s).Mul(c)
		vector.Put(&cosines[k], c.Add(s).Mul(c.Sub(s)))
		vector.Put(&sines[k], s.Add(s).Mul(c))
	}
	vector.Done()
}
