//go:build goexperiment.simd && !go1.28

package vector

import (
	"math/bits"
	"simd/archsimd"
	"unsafe"
)

// Available reports whether this processor has the instructions.
func Available() bool { return archsimd.X86.AVX2() && archsimd.X86.FMA() }

// Done ends a stretch of vector code.
func Done() { archsimd.ClearAVXUpperBits() }

// Everywhere returns a number four times over, for Load or LoadWords.
func Everywhere[T float64 | uint64](x T) [4]T { return [4]T{x, x, x, x} }

// Fours returns a slice four by four, without what is left over. It spares a loop the checks of slicing.
func Fours(s []float64) [][4]float64 {
	return unsafe.Slice((*[4]float64)(unsafe.Pointer(unsafe.SliceData(s))), len(s)/4)
}

// Rotation returns the order of bytes that turns each word by a multiple of 8 bits, for Rotate.
func Rotation(by int) [4]uint64 {
	low, high := bits.RotateLeft64(0x0706050403020100, by), bits.RotateLeft64(0x0f0e0d0c0b0a0908, by)
	return [4]uint64{low, high, low, high}
}

// The types keep the arithmetic that every release spells alike, such as Add, MulAdd and Less.
// Wrapping it would leave an idle instruction at each call, and cost the grating a fifth of its speed.
type (
	// Floats is four numbers.
	Floats = archsimd.Float64x4
	// Words is four words of 64 bits.
	Words = archsimd.Uint64x4
	// Mask is four truth values.
	Mask = archsimd.Mask64x4
)

// Broadcast returns one number four times. It may start a stretch of vector code, but not stand in one.
func Broadcast(x float64) Floats { return archsimd.BroadcastFloat64x4(x) }
