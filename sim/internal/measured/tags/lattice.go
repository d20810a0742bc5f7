package tags

import "math"

// Lattice is the times that a tagger can give: whole steps, which in T3 mode are counted anew from
// each sync. Both are in picoseconds, and need not be whole.
type Lattice struct{ Step, Sync float64 }

// Width returns the picoseconds' worth of chance pairs whose delay comes out from low to high,
// both included.
func (l Lattice) Width(low, high int64) float64 {
	plain := float64(high - low + 1)
	if l.Step <= 1 || plain > 2000*l.Step {
		return plain
	}
	from, to := float64(low), float64(high)
	if l.Sync <= l.Step {
		return l.within(from, to, math.Inf(1))
	}
	var width float64
	for syncs := math.Floor(from / l.Sync); syncs <= math.Ceil(to/l.Sync); syncs++ {
		width += l.within(from-syncs*l.Sync, to-syncs*l.Sync, l.Sync)
	}
	return width
}

// within sums over the differences of two tags' steps. When each is counted within a period, a
// difference is the rarer the nearer it comes to that period.
func (l Lattice) within(from, to, period float64) (width float64) {
	// Each time is rounded to a picosecond, so a delay between two of them comes out as either.
	upTo := func(limit, delay float64) float64 { return min(max(limit+1-delay, 0), 1) }
	for n := math.Floor(max(from-1, -period) / l.Step); n*l.Step <= min(to+1, period); n++ {
		delay := n * l.Step
		width += l.Step * max(0, 1-math.Abs(delay)/period) * (upTo(to, delay) - upTo(from-1, delay))
	}
	return width
}

// divisor finds the longest step, in femtoseconds, of which all the gaps between tags are multiples.
type divisor int64

func (d *divisor) add(gap int64) {
	for rest := max(gap, -gap); *d != 1 && rest != 0; { // Euclid
		*d, rest = divisor(rest), int64(*d)%rest
	}
}
