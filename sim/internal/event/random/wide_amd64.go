//go:build goexperiment.simd && !go1.28

package random

import "ebes/sim/internal/event/vector"

func init() {
	if vector.Available() {
		fillFours = fillFoursAtOnce
	}
}

// constants holds the numbers of the rule.
var constants = func() (rows [7][4]uint64) {
	for i, n := range []uint64{1, one, 3, 11, 12, 24, 40} {
		rows[i] = vector.Everywhere(n)
	}
	return rows
}()

// fillFoursAtOnce is Stream.Uint64 and toUniform, on four streams at once.
func fillFoursAtOnce(w *Wide, u []float64) {
	a, b, c, steps := vector.LoadWords(&w.a), vector.LoadWords(&w.b), vector.LoadWords(&w.c), vector.LoadWords(&w.steps)
	row := func(i int) vector.Words { return vector.LoadWords(&constants[i]) }
	tick, ones, by3, by11, by12, by24, by40 := row(0), row(1), row(2), row(3), row(4), row(5), row(6)
	for i := 0; i+4 <= len(u); i += 4 {
		out := a.Add(b).Add(steps)
		a = b.Xor(b.ShiftRight(by11))
		b = c.Add(c.ShiftLeft(by3))
		c = c.ShiftLeft(by24).Or(c.ShiftRight(by40)).Add(out)
		steps = steps.Add(tick)
		vector.Store(u[i:i+4], vector.FromBits(out.ShiftRight(by12).Or(ones)).Sub(vector.FromBits(ones)))
	}
	vector.StoreWords(&w.a, a)
	vector.StoreWords(&w.b, b)
	vector.StoreWords(&w.c, c)
	vector.StoreWords(&w.steps, steps)
	vector.Done()
}
