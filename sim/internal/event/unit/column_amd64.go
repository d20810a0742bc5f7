//go:build goexperiment.simd

package unit

import "simd/archsimd"

func init() {
	if archsimd.X86.AVX2() {
		below, within = belowAVX2, withinAVX2
	}
}

// four is a number four times over. Go does scalar arithmetic with instructions that stall some
// processors amid vector ones, so a loop's constants are laid out like this before it starts.
type four [4]float64

func everywhere(x float64) four { return four{x, x, x, x} }

func (f *four) load() archsimd.Float64x4 { return archsimd.LoadFloat64x4((*[4]float64)(f)) }

func belowAVX2(u, odds *Column, n int) (lucky Set) {
	for p := 0; p < n && p <= BlockSize-4; p += 4 {
		lucky |= Set(archsimd.LoadFloat64x4Slice(u[p:]).Less(archsimd.LoadFloat64x4Slice(odds[p:])).ToBits()) << (p & (BlockSize - 1))
	}
	archsimd.ClearAVXUpperBits()
	return lucky
}

func withinAVX2(one, two *Column, reach float64, n int) (near Set) {
	limit := archsimd.BroadcastFloat64x4(reach)
	for p := 0; p < n && p <= BlockSize-4; p += 4 {
		x, y := archsimd.LoadFloat64x4Slice(one[p:]), archsimd.LoadFloat64x4Slice(two[p:])
		near |= Set(x.Sub(y).Max(y.Sub(x)).LessEqual(limit).ToBits()) << (p & (BlockSize - 1))
	}
	archsimd.ClearAVXUpperBits()
	return near
}
