//go:build goexperiment.simd && !go1.28

package random

import "ebes/sim/internal/event/vector"

func init() {
	if vector.Available() {
		fillFours = fillFoursAtOnce
	}
}

var (
	ticks, ones = vector.Everywhere[uint64](1), vector.Everywhere[uint64](one)
	// Shifts to the right go by vectors: for a plain number, Go 1.26 puts an SSE instruction in the loop.
	elevens, twelves = vector.Everywhere[uint64](11), vector.Everywhere[uint64](12)
	rotation         = vector.Rotation(24)
)

// fillFoursAtOnce is Stream.Uint64 and toUniform, on four streams at once.
func fillFoursAtOnce(w *Wide, u []float64) {
	fours := vector.Fours(u)
	a, b, c, steps := vector.LoadWords(&w.a), vector.LoadWords(&w.b), vector.LoadWords(&w.c), vector.LoadWords(&w.steps)
	tick, one := vector.LoadWords(&ticks), vector.LoadWords(&ones)
	by11, by12, by24 := vector.LoadWords(&elevens), vector.LoadWords(&twelves), vector.LoadWords(&rotation)
	for k := range fours {
		out := a.Add(steps).Add(b)
		a = b.Xor(b.ShiftRight(by11))
		b = c.Add(c.ShiftAllLeft(3))
		c = vector.Rotate(c, by24).Add(out)
		steps = steps.Add(tick)
		vector.Put(&fours[k], vector.FromBits(out.ShiftRight(by12).Or(one)).Sub(vector.FromBits(one)))
	}
	vector.StoreWords(&w.a, a)
	vector.StoreWords(&w.b, b)
	vector.StoreWords(&w.c, c)
	vector.StoreWords(&w.steps, steps)
	vector.Done()
}
