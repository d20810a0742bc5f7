//go:build goexperiment.simd && !go1.28

package unit

import (
	"unsafe"

	"ebes/sim/internal/event/vector"
)

func init() {
	if vector.Available() {
		transform, turn = transformAtOnce, turnAtOnce
	}
}

// numbers returns a message as (Re h, Im h, Re v, Im v), which is one vector.
func (m *Message) numbers() *[4]float64 { return (*[4]float64)(unsafe.Pointer(m)) }

func transformAtOnce(b *Block, some Set, by *matrix) {
	own, ownSwapped := vector.Load(&by.own), vector.Load(&by.ownSwapped)
	other, otherSwapped := vector.Load(&by.other), vector.Load(&by.otherSwapped)
	for rest := some; rest != 0; rest = rest.Rest() {
		numbers := b.Message[rest.First()].numbers()
		hv := vector.Load(numbers)
		vh := vector.SwapHalves(hv)
		fromOwn := hv.Mul(own).Add(vector.SwapNeighbours(hv).Mul(ownSwapped))
		fromOther := vh.Mul(other).Add(vector.SwapNeighbours(vh).Mul(otherSwapped))
		vector.Put(numbers, fromOwn.Add(fromOther))
	}
	vector.Done()
}

func turnAtOnce(b *Block, some Set, by *matrix) {
	own, ownSwapped := vector.Load(&by.own), vector.Load(&by.ownSwapped)
	for rest := some; rest != 0; rest = rest.Rest() {
		numbers := b.Message[rest.First()].numbers()
		hv := vector.Load(numbers)
		vector.Put(numbers, hv.Mul(own).Add(vector.SwapNeighbours(hv).Mul(ownSwapped)))
	}
	vector.Done()
}
