//go:build goexperiment.simd && !go1.28

package unit

import (
	"unsafe"

	"ebes/sim/internal/event/vector"
)

func init() {
	if vector.Available() {
		below, within, bothWithin, negate = belowByFours, withinByFours, bothWithinByFours, negateByFours
	}
}

// fours returns a column four by four.
func (c *Column) fours() *[BlockSize / 4][4]float64 {
	return (*[BlockSize / 4][4]float64)(unsafe.Pointer(c))
}

// lastFour returns the index of the four that holds the last of n particles. Loops run down from it,
// so that each four's outcomes go in at the low end of a set.
func lastFour(n int) int { return min((n-1)>>2, BlockSize/4-1) }

// after returns a set with four more particles before its own: those for which a mask is true.
func (s Set) after(m vector.Mask) Set { return s<<4 | Set(m.ToBits()) }

func belowByFours(u, odds *Column, n int) (lucky Set) {
	drawn, limits := u.fours(), odds.fours()
	for k := lastFour(n); k >= 0; k-- {
		lucky = lucky.after(vector.Load(&drawn[k]).Less(vector.Load(&limits[k])))
	}
	vector.Done()
	return lucky
}

func withinByFours(one, two *Column, reach float64, n int) (near Set) {
	limit := vector.Broadcast(reach)
	xs, ys := one.fours(), two.fours()
	for k := lastFour(n); k >= 0; k-- {
		x, y := vector.Load(&xs[k]), vector.Load(&ys[k])
		near = near.after(x.Sub(y).Max(y.Sub(x)).LessEqual(limit))
	}
	vector.Done()
	return near
}

func bothWithinByFours(one, two *Column, limit float64, n int) (small Set) {
	limits := vector.Broadcast(limit)
	xs, ys := one.fours(), two.fours()
	for k := lastFour(n); k >= 0; k-- {
		small = small.after(vector.Load(&xs[k]).Max(vector.Load(&ys[k])).LessEqual(limits))
	}
	vector.Done()
	return small
}

var minusOnes = vector.Everywhere(-1.0)

func negateByFours(to, from *Column, n int) {
	minusOne := vector.Load(&minusOnes)
	results, xs := to.fours(), from.fours()
	for k := lastFour(n); k >= 0; k-- {
		vector.Put(&results[k], vector.Load(&xs[k]).Mul(minusOne))
	}
	vector.Done()
}
