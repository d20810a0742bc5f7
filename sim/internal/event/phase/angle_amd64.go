//go:build goexperiment.simd && !go1.28

package phase

import (
	"math"

	"ebes/sim/internal/event/vector"
)

var available = vector.Available()

// taylor holds the coefficients of cos (even) and sin (odd) of an angle in degrees.
var taylor = func() (terms [17][4]float64) {
	term := 1.0
	for n := range terms {
		terms[n] = vector.Everywhere(term)
		term *= math.Pi / 180 / float64(n+1) * float64(1-n%2*2)
	}
	return terms
}()

// gregory holds those of atan(r)/r in degrees, by powers of r².
var gregory = func() (terms [11][4]float64) {
	for n := range terms {
		terms[n] = vector.Everywhere(180 / math.Pi * float64(1-n%2*2) / float64(2*n+1))
	}
	return terms
}()

var (
	perQuarter, minusQuarter = vector.Everywhere(1 / 90.), vector.Everywhere(-90.)
	rounder                  = vector.Everywhere(0x1.8p52)
	huge                     = vector.Everywhere(hugeAngle)
	lowestBit, signBit       = vector.Everywhere[uint64](1), vector.Everywhere[uint64](1 << 63)
	allButSign, by62         = vector.Everywhere[uint64](1<<63 - 1), vector.Everywhere[uint64](62)

	zero, one, tiniest           = vector.Everywhere(0.), vector.Everywhere(1.), vector.Everywhere(0x1p-1022)
	low, middle, high            = tangent(11.25), tangent(22.5), tangent(33.75)
	sixteenth, quarterTurn, half = vector.Everywhere(22.5), vector.Everywhere(90.), vector.Everywhere(180.)
)

func tangent(degrees float64) [4]float64 { return vector.Everywhere(math.Tan(degrees * math.Pi / 180)) }

func size(x vector.Floats) vector.Floats {
	return vector.FromBits(vector.ToBits(x).And(vector.LoadWords(&allButSign)))
}

// directionsByFours takes off whole quarter turns, and sums both series for the rest.
func directionsByFours(cos, sin, degrees []float64) (done bool) {
	if !available {
		return false
	}
	term := func(n int) vector.Floats { return vector.Load(&taylor[n]) }
	anyHuge := uint8(0)
	for i := 0; i+4 <= len(cos); i += 4 {
		x := vector.LoadFrom(degrees[i : i+4])
		anyHuge |= vector.Load(&huge).Less(size(x)).ToBits()
		turned := vector.Round(x.Mul(vector.Load(&perQuarter)))
		r := turned.MulAdd(vector.Load(&minusQuarter), x)
		q := r.Mul(r)
		c := term(16).MulAdd(q, term(14)).MulAdd(q, term(12)).MulAdd(q, term(10)).MulAdd(q, term(8))
		c = c.MulAdd(q, term(6)).MulAdd(q, term(4)).MulAdd(q, term(2)).MulAdd(q, term(0))
		s := term(15).MulAdd(q, term(13)).MulAdd(q, term(11)).MulAdd(q, term(9)).MulAdd(q, term(7))
		s = s.MulAdd(q, term(5)).MulAdd(q, term(3)).MulAdd(q, term(1)).Mul(r)
		// The rounder leaves the quarter in the low bits: the first picks the series, and the second its sign.
		quarter, first := vector.ToBits(turned.Add(vector.Load(&rounder))), vector.LoadWords(&lowestBit)
		odd, shift, top := quarter.And(first).Equal(first), vector.LoadWords(&by62), vector.LoadWords(&signBit)
		cosSign, sinSign := quarter.Add(first).ShiftLeft(shift).And(top), quarter.ShiftLeft(shift).And(top)
		vector.Store(cos[i:i+4], vector.FromBits(vector.ToBits(vector.Pick(odd, s, c)).Xor(cosSign)))
		vector.Store(sin[i:i+4], vector.FromBits(vector.ToBits(vector.Pick(odd, c, s)).Xor(sinSign)))
	}
	vector.Done()
	for i := 0; anyHuge != 0 && i < len(cos); i++ {
		if math.Abs(degrees[i]) > hugeAngle {
			cos[i], sin[i] = direction(degrees[i])
		}
	}
	return true
}

// anglesByFours measures from the nearest of 0°, 22.5° and 45° in the first octant, and then unfolds.
func anglesByFours(to, ys, xs []float64) (done bool) {
	if !available {
		return false
	}
	term := func(n int) vector.Floats { return vector.Load(&gregory[n]) }
	for i := 0; i+4 <= len(to); i += 4 {
		y, x := vector.LoadFrom(ys[i:i+4]), vector.LoadFrom(xs[i:i+4])
		height, width := size(y), size(x)
		small, large := height.Min(width), height.Max(width).Max(vector.Load(&tiniest))
		pastLow, pastHigh := large.Mul(vector.Load(&low)).Less(small), large.Mul(vector.Load(&high)).Less(small)
		nearest := vector.Pick(pastHigh, vector.Load(&one), vector.Load(&middle).Masked(pastLow))
		start := vector.Load(&sixteenth).Masked(pastLow).Add(vector.Load(&sixteenth).Masked(pastHigh))
		r := small.Sub(nearest.Mul(large)).Div(nearest.MulAdd(small, large))
		q := r.Mul(r)
		arc := term(10).MulAdd(q, term(9)).MulAdd(q, term(8)).MulAdd(q, term(7)).MulAdd(q, term(6))
		arc = arc.MulAdd(q, term(5)).MulAdd(q, term(4)).MulAdd(q, term(3)).MulAdd(q, term(2)).MulAdd(q, term(1))
		arc = arc.MulAdd(q, term(0)).MulAdd(r, start)
		arc = vector.Pick(width.Less(height), vector.Load(&quarterTurn).Sub(arc), arc)
		arc = vector.Pick(x.Less(vector.Load(&zero)), vector.Load(&half).Sub(arc), arc)
		arc = vector.Pick(y.Less(vector.Load(&zero)), vector.Load(&zero).Sub(arc), arc)
		apart := y.Sub(x)
		vector.Store(to[i:i+4], arc.Add(apart.Sub(apart)))
	}
	vector.Done()
	return true
}
