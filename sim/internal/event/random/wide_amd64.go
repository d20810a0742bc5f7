//go:build goexperiment.simd

package random

import "simd/archsimd"

func init() {
	if archsimd.X86.AVX2() {
		fillFours = fillFoursAVX2
	}
}

// constants holds each number of the rule four times over. Loading them takes no scalar
// instruction, which would stall some processors amid vector ones.
var constants = func() (rows [7][4]uint64) {
	for i, n := range []uint64{1, one, 3, 11, 12, 24, 40} {
		rows[i] = [4]uint64{n, n, n, n}
	}
	return rows
}()

// fillFoursAVX2 is Stream.Uint64 and toUniform, on four streams at once.
func fillFoursAVX2(w *Wide, u []float64) {
	a, b, c, steps := archsimd.LoadUint64x4(&w.a), archsimd.LoadUint64x4(&w.b), archsimd.LoadUint64x4(&w.c), archsimd.LoadUint64x4(&w.steps)
	row := func(i int) archsimd.Uint64x4 { return archsimd.LoadUint64x4(&constants[i]) }
	tick, ones, by3, by11, by12, by24, by40 := row(0), row(1), row(2), row(3), row(4), row(5), row(6)
	for i := 0; i+4 <= len(u); i += 4 {
		out := a.Add(b).Add(steps)
		a, b, c = b.Xor(b.ShiftRight(by11)), c.Add(c.ShiftLeft(by3)), c.ShiftLeft(by24).Or(c.ShiftRight(by40)).Add(out)
		steps = steps.Add(tick)
		out.ShiftRight(by12).Or(ones).AsFloat64x4().Sub(ones.AsFloat64x4()).StoreSlice(u[i : i+4])
	}
	a.Store(&w.a)
	b.Store(&w.b)
	c.Store(&w.c)
	steps.Store(&w.steps)
	archsimd.ClearAVXUpperBits()
}
