package planner

import (
	"iter"

	"ebes/sim/internal/apparatus/wiring"
)

// wiringsOf yields the wiring of one case at every x.
func (n Networks) wiringsOf(index int, xs []float64) iter.Seq[wiring.Wiring] {
	return func(yield func(wiring.Wiring) bool) {
		for _, x := range xs {
			n.Patience.Tick()
			if !yield(n.Wiring(x, index)) {
				return
			}
		}
	}
}

// allWirings yields those of every case.
func (n Networks) allWirings(xs []float64) iter.Seq[wiring.Wiring] {
	return func(yield func(wiring.Wiring) bool) {
		for index := range n.Cases {
			for w := range n.wiringsOf(index, xs) {
				if !yield(w) {
					return
				}
			}
		}
	}
}
