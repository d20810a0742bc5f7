package bell

import (
	"math"
	"slices"
)

// pair matches tags at most a window of femtoseconds apart, each at most once, in one pass. A tag gives way
// to its successor when that one is closer to the partner and has no better one of its own.
func pair(alice, bob []tag, window int64) (t tally) {
	apart := func(i, j int) int64 {
		if i >= len(alice) || j >= len(bob) {
			return math.MaxInt64
		}
		d := bob[j].after(alice[i])
		return max(d, -d)
	}
	for i, j := 0, 0; i < len(alice) && j < len(bob); {
		d := bob[j].after(alice[i])
		switch {
		case d < -window:
			j++
		case d > window:
			i++
		case apart(i, j+1) < max(d, -d) && apart(i, j+1) < apart(i+1, j+1):
			j++
		case apart(i+1, j) < max(d, -d) && apart(i+1, j) < apart(i+1, j+1):
			i++
		default:
			t[2*alice[i].setting()+bob[j].setting()][alice[i].plus()][bob[j].plus()]++
			i, j = i+1, j+1
		}
	}
	return t
}

// pairEach is pair for several windows in ascending order. No pair reaches across a lull longer than
// the widest, and between two lulls there is mostly one tag of each station, which is quickly sorted.
func pairEach(alice, bob []tag, windows []int64) []tally {
	// lone: by the narrowest that keeps them
	tallies, lone := make([]tally, len(windows)), make([]tally, len(windows)+1)
	for len(alice) > 0 && len(bob) > 0 {
		i, j := untilLull(alice, bob, windows[len(windows)-1])
		switch {
		case i == 1 && j == 1:
			a, b := alice[0], bob[0]
			narrowest, _ := slices.BinarySearch(windows, max(b.after(a), a.after(b)))
			lone[narrowest][2*a.setting()+b.setting()][a.plus()][b.plus()]++
		case i > 0 && j > 0:
			for k, window := range windows {
				tallies[k].add(pair(alice[:i], bob[:j], window))
			}
		}
		alice, bob = alice[i:], bob[j:]
	}
	for k := range tallies {
		tallies[k].add(lone[k])
		lone[k+1].add(lone[k])
	}
	return tallies
}

// untilLull returns how many tags of each station come before the first lull of over so many femtoseconds.
func untilLull(alice, bob []tag, lull int64) (i, j int) {
	var last tag
	for i < len(alice) || j < len(bob) {
		fromAlice := j == len(bob) || i < len(alice) && bob[j].after(alice[i]) >= 0
		var next tag
		if fromAlice {
			next = alice[i]
		} else {
			next = bob[j]
		}
		if i+j > 0 && next.after(last) > lull {
			break
		}
		last = next
		if fromAlice {
			i++
		} else {
			j++
		}
	}
	return i, j
}
