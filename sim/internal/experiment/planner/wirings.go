package planner

import (
	"iter"

	"ebes/sim/internal/apparatus/wiring"
)

// allWirings yields the wiring of every case at every x.
func (n Networks) allWirings(xs []float64) iter.Seq[wiring.Wiring] {
	return func(yield func(wiring.Wiring) bool) {
		for index := range n.Cases {
			for _, x := range xs {
				n.Patience.Tick()
				if !yield(n.Wiring(x, index)) {
					return
				}
			}
		}
	}
}
