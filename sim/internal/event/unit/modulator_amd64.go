//go:build goexperiment.simd && !go1.28

package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/vector"
)

func init() {
	if vector.Available() {
		modulate = modulateAtOnce
	}
}

// modulateAtOnce is transformAtOnce for matrices that have no imaginary part.
func modulateAtOnce(b *Block, particles []uint8, turns *[wiring.MostSettings]matrix) {
	for _, p := range particles {
		numbers, turn := b.Message[place(p)].numbers(), &turns[b.Setting[place(p)]%wiring.MostSettings]
		hv := vector.Load(numbers)
		vh := vector.SwapHalves(hv)
		vector.Put(numbers, hv.Mul(vector.Load(&turn.own)).Add(vh.Mul(vector.Load(&turn.other))))
	}
	vector.Done()
}
