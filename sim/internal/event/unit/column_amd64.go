//go:build goexperiment.simd && !go1.28

package unit

import "ebes/sim/internal/event/vector"

func init() {
	if vector.Available() {
		below, within = belowByFours, withinByFours
	}
}

// fourFrom returns the set of those of the particles p to p + 3 for which a mask is true.
func fourFrom(p int, m vector.Mask) Set { return Set(m.ToBits()) << (p & (BlockSize - 1)) }

func belowByFours(u, odds *Column, n int) (lucky Set) {
	for p := 0; p < n && p <= BlockSize-4; p += 4 {
		lucky |= fourFrom(p, vector.LoadFrom(u[p:]).Less(vector.LoadFrom(odds[p:])))
	}
	vector.Done()
	return lucky
}

func withinByFours(one, two *Column, reach float64, n int) (near Set) {
	limit := vector.Broadcast(reach)
	for p := 0; p < n && p <= BlockSize-4; p += 4 {
		x, y := vector.LoadFrom(one[p:]), vector.LoadFrom(two[p:])
		near |= fourFrom(p, x.Sub(y).Max(y.Sub(x)).LessEqual(limit))
	}
	vector.Done()
	return near
}
