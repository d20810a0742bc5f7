package rig

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// CHSHSettings are the two angles, in degrees, that each station picks from.
var CHSHSettings = [2][]float64{{0, 45}, {22.5, 67.5}}

// Agreement counts the pairs at one pair of settings, and those with equal outcomes.
type Agreement struct{ Pairs, Equal int64 }

// CHSH measures pairs at randomly picked settings and sorts them into coincidence windows.
type CHSH struct {
	pairs
	windows []float64      // ascending
	rings   [][4]Agreement // pairs by the narrowest window that keeps them; the last is none
}

// NewCHSH returns the apparatus for a set of windows.
func NewCHSH(setup PairSetup, windows []float64) *CHSH {
	sorted := slices.Compact(slices.Sorted(slices.Values(windows)))
	return &CHSH{pairs: newPairs(setup, 0, CHSHSettings), windows: sorted, rings: make([][4]Agreement, len(sorted)+1)}
}

// Send sends pairs one after another.
func (c *CHSH) Send(pairs int64, w *trace.Watcher) {
	c.send(pairs, w, func(f *flight) {
		one, two := &f.at[0], &f.at[1]
		equal := ^(one.Plus ^ two.Plus)
		for p := range f.size {
			apart := math.Abs(one.Delay[p] - two.Delay[p])
			ring := c.narrowest(apart)
			tally := &c.rings[ring][2*one.Second.Has(p)+two.Second.Has(p)]
			tally.Pairs++
			tally.Equal += int64(equal.Has(p))
			if w != nil && w.Tracing {
				c.noteWindows(w, apart, ring)
			}
		}
	})
}

// narrowest returns the index of the first window that is at least apart. It bisects without
// branching, since no processor can predict random delays.
func (c *CHSH) narrowest(apart float64) int {
	ring := 0
	for n := len(c.windows); n > 1; n -= n / 2 {
		ring += n / 2 & -unit.Bit(c.windows[ring+n/2-1] < apart)
	}
	return ring + unit.Bit(c.windows[ring] < apart)
}

// Sent returns the number of pairs sent.
func (c *CHSH) Sent() int64 { return c.sent }

// Kept returns, for each window, the tallies of the settings 00, 01, 10 and 11.
func (c *CHSH) Kept(windows []float64) [][4]Agreement {
	within := slices.Clone(c.rings)
	for ring := 1; ring < len(within); ring++ {
		for k, inner := range within[ring-1] {
			within[ring][k].Pairs += inner.Pairs
			within[ring][k].Equal += inner.Equal
		}
	}
	kept := make([][4]Agreement, len(windows))
	for i, window := range windows {
		kept[i] = within[c.narrowest(window)]
	}
	return kept
}

func (c *CHSH) noteWindows(w *trace.Watcher, apart float64, ring int) {
	outcome := fmt.Sprintf("%.4g ns apart: dropped by every window", apart)
	if ring < len(c.windows) {
		outcome = fmt.Sprintf("%.4g ns apart: kept by windows from %.4g ns up", apart, c.windows[ring])
	}
	noteWindow(w, 0, "windows", outcome, false)
}
