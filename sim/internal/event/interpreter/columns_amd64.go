//go:build goexperiment.simd && !go1.28

package interpreter

import (
	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/event/vector"
)

var (
	ones         = vector.Everywhere(1.0)
	zeros        = vector.Everywhere(0.0)
	nearZeros    = vector.Everywhere(-formula.Rounding)
	leastSquares = vector.Everywhere(leastSquare)
	mostSquares  = vector.Everywhere(mostSquare)
	allButSign   = vector.Everywhere[uint64](1<<63 - 1)
)

// lastFour is where the last four of a column start. Masking a place with it spares the checks of slicing.
const lastFour = Block - 4

// These loops are apply, for four arrivals at once. They may run past the last arrival, within its column.
func init() {
	if !vector.Available() {
		return
	}
	loops[add] = func(to, a, b, _, _ *Column, n int) {
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			vector.Store(to[p:p+4], x.Add(y))
		}
		vector.Done()
	}
	loops[subtract] = func(to, a, b, _, _ *Column, n int) {
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			vector.Store(to[p:p+4], x.Sub(y))
		}
		vector.Done()
	}
	loops[multiply] = func(to, a, b, _, _ *Column, n int) {
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			vector.Store(to[p:p+4], x.Mul(y))
		}
		vector.Done()
	}
	loops[twoProducts] = func(to, a, b, c, d *Column, n int) {
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			first := vector.LoadFrom(a[p : p+4]).Mul(vector.LoadFrom(b[p : p+4]))
			second := vector.LoadFrom(c[p : p+4]).Mul(vector.LoadFrom(d[p : p+4]))
			vector.Store(to[p:p+4], first.Add(second))
		}
		vector.Done()
	}
	loops[divide] = func(to, a, b, _, _ *Column, n int) {
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			vector.Store(to[p:p+4], x.Div(y).Add(y.Sub(y)))
		}
		vector.Done()
	}
	loops[less] = func(to, a, b, _, _ *Column, n int) {
		one := vector.Load(&ones)
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			apart := x.Sub(y)
			vector.Store(to[p:p+4], one.Masked(x.Less(y)).Add(apart.Sub(apart)))
		}
		vector.Done()
	}
	loops[atMost] = func(to, a, b, _, _ *Column, n int) {
		one := vector.Load(&ones)
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			apart := x.Sub(y)
			vector.Store(to[p:p+4], one.Masked(x.LessEqual(y)).Add(apart.Sub(apart)))
		}
		vector.Done()
	}
	loops[equal] = func(to, a, b, _, _ *Column, n int) {
		one := vector.Load(&ones)
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			apart := x.Sub(y)
			vector.Store(to[p:p+4], one.Masked(x.Equal(y)).Add(apart.Sub(apart)))
		}
		vector.Done()
	}
	loops[choose] = func(to, a, b, c, _ *Column, n int) {
		zero := vector.Load(&zeros)
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			test, yes, no := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4]), vector.LoadFrom(c[p:p+4])
			vector.Store(to[p:p+4], vector.Pick(test.Equal(zero), no, yes).Add(test.Sub(test)))
		}
		vector.Done()
	}
	loops[root] = func(to, a, _, _, _ *Column, n int) {
		zero, nearZero := vector.Load(&zeros), vector.Load(&nearZeros)
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x := vector.LoadFrom(a[p : p+4])
			rounded := x.Less(zero).And(nearZero.LessEqual(x))
			vector.Store(to[p:p+4], vector.Pick(rounded, zero, x).Sqrt())
		}
		vector.Done()
	}
	loops[absolute] = func(to, a, _, _, _ *Column, n int) {
		size := vector.LoadWords(&allButSign)
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			vector.Store(to[p:p+4], vector.FromBits(vector.ToBits(vector.LoadFrom(a[p:p+4])).And(size)))
		}
		vector.Done()
	}
	loops[sign] = func(to, a, _, _, _ *Column, n int) {
		zero, one := vector.Load(&zeros), vector.Load(&ones)
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x := vector.LoadFrom(a[p : p+4])
			vector.Store(to[p:p+4], one.Masked(zero.Less(x)).Sub(one.Masked(x.Less(zero))).Add(x.Sub(x)))
		}
		vector.Done()
	}
	unitArrows = func(cos, sin, xs, ys *Column, n int) {
		one, least, most := vector.Load(&ones), vector.Load(&leastSquares), vector.Load(&mostSquares)
		extreme := uint8(0)
		for k := 0; k < n; k += 4 {
			p := k & lastFour
			x, y := vector.LoadFrom(xs[p:p+4]), vector.LoadFrom(ys[p:p+4])
			square := x.Mul(x).Add(y.Mul(y))
			extreme |= square.Less(least).Or(most.Less(square)).ToBits()
			scale := one.Div(square.Sqrt())
			vector.Store(cos[p:p+4], scale.Mul(x))
			vector.Store(sin[p:p+4], scale.Mul(y))
		}
		vector.Done()
		if extreme != 0 {
			unitArrowsSingly(cos, sin, xs, ys, n)
		}
	}
	allFinite = func(a *Column, n int) bool {
		taints := vector.Load(&zeros)
		for k := 0; k+4 <= n; k += 4 {
			p := k & lastFour
			x := vector.LoadFrom(a[p : p+4])
			taints = vector.FromBits(vector.ToBits(taints).Or(vector.ToBits(x.Sub(x))))
		}
		untainted := taints.Equal(taints).ToBits()
		vector.Done()
		return untainted == 0b1111 && finite(a[n&^3:n])
	}
}
