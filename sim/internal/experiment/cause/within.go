package cause

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// within returns the chance that two photons are held equally long, to within a window. Each has a list of holds
// that are uniform from 0 to some length.
//
// Counted back from the longest that the quicker photon can take, B, the difference is a sum of n uniform numbers
// of widths w. That lies below x with the odds Σ ±(x − Σw)ⁿ/(n!·Πw), over all sets of widths whose sum is below x.
func within(first, twin []float64, window float64) float64 {
	const mostHolds, negligible = 5, 1e-3 // smaller widths would leave only the rounding of that sum
	a, b := floats.Sum(first), floats.Sum(twin)
	if max(a, b) <= window {
		return 1
	}
	quicker := min(a, b)
	widths := slices.DeleteFunc(slices.Concat(first, twin), func(w float64) bool { return w <= negligible*(quicker+window) })
	slices.Sort(widths)
	widths = widths[max(0, len(widths)-mostHolds):]
	var sum float64
	for set := range uint(1) << len(widths) {
		x := quicker
		for i, w := range widths {
			x -= w * float64(set>>i&1)
		}
		sum += float64(1-2*(bits.OnesCount(set)%2)) * powersApart(x, window, len(widths))
	}
	return min(max(sum/floats.Prod(widths)/math.Gamma(float64(len(widths)+1)), 0), 1)
}

// powersApart returns (x + w)ⁿ − (x − w)ⁿ, where a base below 0 counts as 0. It keeps its digits for any small w.
func powersApart(x, w float64, n int) (difference float64) {
	high, low := max(0, x+w), x-w
	if low <= 0 {
		return math.Pow(high, float64(n))
	}
	for k := range n {
		difference += 2 * w * math.Pow(high, float64(k)) * math.Pow(low, float64(n-1-k))
	}
	return difference
}
