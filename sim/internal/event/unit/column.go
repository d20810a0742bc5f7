package unit

import "math"

// Column holds one number for each particle of a block.
type Column [BlockSize]float64

// fourTimes lays a number out for vector code.
func fourTimes(x float64) [4]float64 { return [4]float64{x, x, x, x} }

// Below returns those of the first n particles whose number u is below their odds.
func Below(u, odds *Column, n int) Set { return below(u, odds, n) & FirstOf(n) }

// Within returns those of the first n particles whose numbers in two columns are at most so far apart.
func Within(one, two *Column, reach float64, n int) Set {
	return within(one, two, reach, n) & FirstOf(n)
}

// BothWithin returns those of the first n particles whose numbers in two columns are both at most a limit.
func BothWithin(one, two *Column, limit float64, n int) Set {
	return bothWithin(one, two, limit, n) & FirstOf(n)
}

// Negate sets a column to minus another.
func Negate(to, from *Column, n int) { negate(to, from, n) }

// A processor with vector instructions gets faster forms of these.
var (
	below = func(u, odds *Column, n int) (lucky Set) {
		for p := min(n, BlockSize) - 1; p >= 0; p-- {
			lucky = 2*lucky + Set(Bit(u[p] < odds[p]))
		}
		return lucky
	}
	within = func(one, two *Column, reach float64, n int) (near Set) {
		for p := min(n, BlockSize) - 1; p >= 0; p-- {
			near = 2*near + Set(Bit(math.Abs(one[p]-two[p]) <= reach))
		}
		return near
	}
	bothWithin = func(one, two *Column, limit float64, n int) (small Set) {
		for p := min(n, BlockSize) - 1; p >= 0; p-- {
			small = 2*small + Set(Bit(one[p] <= limit)&Bit(two[p] <= limit))
		}
		return small
	}
	negate = func(to, from *Column, n int) {
		for p := range min(n, BlockSize) {
			to[p] = -from[p]
		}
	}
)
