//go:build goexperiment.simd && !go1.28

package vector

import (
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
func Fours[T float64 | uint8](s []T) [][4]T {
	return unsafe.Slice((*[4]T)(unsafe.Pointer(unsafe.SliceData(s))), len(s)/4)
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

// BroadcastWord returns one word four times.
func BroadcastWord(x uint64) Words { return archsimd.BroadcastUint64x4(x) }
