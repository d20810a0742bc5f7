//go:build goexperiment.simd && !go1.27

package vector

import "simd/archsimd"

// What Go 1.26 spells in its own way.

// Load returns four numbers.
func Load(a *[4]float64) Floats { return archsimd.LoadFloat64x4(a) }

// LoadFrom returns the first four numbers of a slice.
func LoadFrom(s []float64) Floats { return archsimd.LoadFloat64x4((*[4]float64)(s)) }

// Put sets four numbers.
func Put(a *[4]float64, x Floats) { x.Store(a) }

// Store sets the first four numbers of a slice.
func Store(s []float64, x Floats) { x.Store((*[4]float64)(s)) }

// LoadWords returns four words.
func LoadWords(a *[4]uint64) Words { return archsimd.LoadUint64x4(a) }

// StoreWords sets four words.
func StoreWords(a *[4]uint64, x Words) { x.Store(a) }

// Round returns the nearest whole numbers, and the even one of two.
func Round(x Floats) Floats { return x.RoundToEven() }

// Pick returns yes where the mask is true, and no elsewhere.
func Pick(m Mask, yes, no Floats) Floats { return yes.Merge(no, m) }

// FromBits returns the numbers that have these bits.
func FromBits(x Words) Floats { return x.AsFloat64x4() }

// ToBits returns the bits of four numbers.
func ToBits(x Floats) Words { return x.AsUint64x4() }

// SwapNeighbours returns (x₁, x₀, x₃, x₂).
func SwapNeighbours(x Floats) Floats { return x.SelectFromPairGrouped(1, 2, x) }

// EvenTwice returns (x₀, x₀, x₂, x₂).
func EvenTwice(x Floats) Floats { return x.SelectFromPairGrouped(0, 2, x) }

// OddTwice returns (x₁, x₁, x₃, x₃).
func OddTwice(x Floats) Floats { return x.SelectFromPairGrouped(1, 3, x) }

// SwapHalves returns (x₂, x₃, x₀, x₁).
func SwapHalves(x Floats) Floats { return x.Select128FromPair(1, 0, x) }

// LowerHalves returns (x₀, x₁, y₀, y₁).
func LowerHalves(x, y Floats) Floats { return x.Select128FromPair(0, 2, y) }

// UpperHalves returns (x₂, x₃, y₂, y₃).
func UpperHalves(x, y Floats) Floats { return x.Select128FromPair(1, 3, y) }

// AddNeighbours returns (x₀ + x₁, y₀ + y₁, x₂ + x₃, y₂ + y₃).
func AddNeighbours(x, y Floats) Floats { return x.AddPairsGrouped(y) }

// Rotate turns the bits of each word to the left, by a Rotation.
func Rotate(x, by Words) Words {
	return x.AsUint8x32().PermuteOrZeroGrouped(by.AsInt8x32()).AsUint64x4()
}
