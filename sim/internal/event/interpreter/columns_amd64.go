//go:build goexperiment.simd && !go1.28

package interpreter

import (
	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/event/vector"
)

var (
	ones       = vector.Everywhere(1.0)
	zeros      = vector.Everywhere(0.0)
	nearZeros  = vector.Everywhere(-formula.Rounding)
	allButSign = vector.Everywhere[uint64](1<<63 - 1)
)

// These loops are apply, for four arrivals at once. They may run past the last arrival, within its column.
func init() {
	if !vector.Available() {
		return
	}
	loops[add] = func(to, a, b, _ *Column, n int) {
		for p := 0; p < min(n, Block-3); p += 4 {
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			vector.Store(to[p:p+4], x.Add(y))
		}
		vector.Done()
	}
	loops[subtract] = func(to, a, b, _ *Column, n int) {
		for p := 0; p < min(n, Block-3); p += 4 {
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			vector.Store(to[p:p+4], x.Sub(y))
		}
		vector.Done()
	}
	loops[multiply] = func(to, a, b, _ *Column, n int) {
		for p := 0; p < min(n, Block-3); p += 4 {
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			vector.Store(to[p:p+4], x.Mul(y))
		}
		vector.Done()
	}
	loops[divide] = func(to, a, b, _ *Column, n int) {
		for p := 0; p < min(n, Block-3); p += 4 {
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			vector.Store(to[p:p+4], x.Div(y).Add(y.Sub(y)))
		}
		vector.Done()
	}
	loops[less] = func(to, a, b, _ *Column, n int) {
		one := vector.Load(&ones)
		for p := 0; p < min(n, Block-3); p += 4 {
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			apart := x.Sub(y)
			vector.Store(to[p:p+4], one.Masked(x.Less(y)).Add(apart.Sub(apart)))
		}
		vector.Done()
	}
	loops[atMost] = func(to, a, b, _ *Column, n int) {
		one := vector.Load(&ones)
		for p := 0; p < min(n, Block-3); p += 4 {
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			apart := x.Sub(y)
			vector.Store(to[p:p+4], one.Masked(x.LessEqual(y)).Add(apart.Sub(apart)))
		}
		vector.Done()
	}
	loops[equal] = func(to, a, b, _ *Column, n int) {
		one := vector.Load(&ones)
		for p := 0; p < min(n, Block-3); p += 4 {
			x, y := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4])
			apart := x.Sub(y)
			vector.Store(to[p:p+4], one.Masked(x.Equal(y)).Add(apart.Sub(apart)))
		}
		vector.Done()
	}
	loops[choose] = func(to, a, b, c *Column, n int) {
		zero := vector.Load(&zeros)
		for p := 0; p < min(n, Block-3); p += 4 {
			test, yes, no := vector.LoadFrom(a[p:p+4]), vector.LoadFrom(b[p:p+4]), vector.LoadFrom(c[p:p+4])
			vector.Store(to[p:p+4], vector.Pick(test.Equal(zero), no, yes).Add(test.Sub(test)))
		}
		vector.Done()
	}
	loops[root] = func(to, a, _, _ *Column, n int) {
		zero, nearZero := vector.Load(&zeros), vector.Load(&nearZeros)
		for p := 0; p < min(n, Block-3); p += 4 {
			x := vector.LoadFrom(a[p : p+4])
			rounded := x.Less(zero).And(nearZero.LessEqual(x))
			vector.Store(to[p:p+4], vector.Pick(rounded, zero, x).Sqrt())
		}
		vector.Done()
	}
	loops[absolute] = func(to, a, _, _ *Column, n int) {
		size := vector.LoadWords(&allButSign)
		for p := 0; p < min(n, Block-3); p += 4 {
			vector.Store(to[p:p+4], vector.FromBits(vector.ToBits(vector.LoadFrom(a[p:p+4])).And(size)))
		}
		vector.Done()
	}
	loops[sign] = func(to, a, _, _ *Column, n int) {
		zero, one := vector.Load(&zeros), vector.Load(&ones)
		for p := 0; p < min(n, Block-3); p += 4 {
			x := vector.LoadFrom(a[p : p+4])
			vector.Store(to[p:p+4], one.Masked(zero.Less(x)).Sub(one.Masked(x.Less(zero))).Add(x.Sub(x)))
		}
		vector.Done()
	}
}
