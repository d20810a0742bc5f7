//go:build goexperiment.simd && go1.27 && !go1.28

package vector

import "simd/archsimd"

// What Go 1.27 spells in its own way.

// Load returns four numbers.
func Load(a *[4]float64) Floats { return archsimd.LoadFloat64x4Array(a) }

// LoadFrom returns the first four numbers of a slice.
func LoadFrom(s []float64) Floats { return archsimd.LoadFloat64x4Array((*[4]float64)(s)) }

// Store sets the first four numbers of a slice.
func Store(s []float64, x Floats) { x.StoreArray((*[4]float64)(s)) }

// LoadWords returns four words.
func LoadWords(a *[4]uint64) Words { return archsimd.LoadUint64x4Array(a) }

// StoreWords sets four words.
func StoreWords(a *[4]uint64, x Words) { x.StoreArray(a) }

// Round returns the nearest whole numbers, and the even one of two.
func Round(x Floats) Floats { return x.Round() }

// Pick returns yes where the mask is true, and no elsewhere.
func Pick(m Mask, yes, no Floats) Floats { return yes.IfElse(m, no) }

// FromBits returns the numbers that have these bits.
func FromBits(x Words) Floats { return x.BitsToFloat64() }

// ToBits returns the bits of four numbers.
func ToBits(x Floats) Words { return x.ToBits() }
