package bell

import (
	"context"
	"errors"
	"math"
	"slices"
)

const (
	searchReach = 1.05e-3 // seconds either way: a millisecond, with room for the peak's flanks
	searchBin   = 1e-9
	widestPeak  = 4096 // bins
	// searchBudget caps the time differences looked at, which keeps the search linear.
	searchBudget = 200_000_000
	// A peak needs this many standard deviations: chance gives it once in 1e4 searches.
	peakThreshold = 7
	// certainPeak ends the search early.
	certainPeak = 25
)

var errNoPeak = errors.New("no peak in the time differences within ±1 ms, even with a drift of up to 10 parts " +
	"per million, so the tags cannot be paired; check that the files belong together and their " +
	"--time-unit, or give --offset")

// peak is an excess in the histogram of time differences.
type peak struct {
	centre, width, significance float64
	share                       float64 // of Alice's tags that it holds
	rivalled                    bool    // by another about as high, as with a pulsed source
}

// differences visits Bob's time minus Alice's, less centre, for all pairs of tags within reach
// of centre. It stops after Alice's tag that exhausts the budget and returns how many she used.
func differences(alice, bob []tag, centre, reach float64, budget int, visit func(float64)) (used int) {
	if len(alice) == 0 {
		return 0
	}
	first, _ := slices.BinarySearchFunc(bob, alice[0], func(b, a tag) int {
		if b.since(a)-centre < -reach {
			return -1
		}
		return 1
	})
	for i, a := range alice {
		for first < len(bob) && bob[first].since(a)-centre < -reach {
			first++
		}
		for _, b := range bob[first:] {
			d := b.since(a) - centre
			if d > reach {
				break
			}
			visit(d)
			budget--
		}
		if budget <= 0 {
			return i + 1
		}
	}
	return len(alice)
}

// findOffset returns the peak whose centre is Bob's clock minus Alice's. Of rival peaks it takes
// the one nearest 0.
func findOffset(ctx context.Context, alice, bob []tag) (best peak, err error) {
	histogram := make([]uint32, int(2*searchReach/searchBin)+2)
	add := func(d float64) { histogram[int((d+searchReach)/searchBin)]++ }
	rest := alice
	for budget := searchBudget / 32; budget <= searchBudget/2; budget *= 2 {
		if len(rest) == 0 || best.significance >= certainPeak {
			break
		}
		if ctx.Err() != nil {
			return best, ctx.Err()
		}
		rest = rest[differences(rest, bob, 0, searchReach, budget, add):]
		best = highestPeak(histogram)
		best.share /= float64(len(alice) - len(rest))
	}
	if best.significance < peakThreshold {
		return best, errNoPeak
	}
	best.centre = refine(alice, bob, best)
	return best, nil
}

// highestPeak slides windows of many widths over the histogram and compares each with its
// own flanks, so a background that slopes or curves makes no peak.
func highestPeak(histogram []uint32) (best peak) {
	sums := make([]float64, len(histogram)+1)
	for i, n := range histogram {
		sums[i+1] = sums[i] + float64(n)
	}
	scan := func(width int, found func(peak)) {
		flank := max(8*width, 256)
		for start := flank; start+width+flank < len(sums); start += max(1, width/2) {
			end := start + width
			on := sums[end] - sums[start]
			// The fuller flank is the background, so that a step is not taken for a peak.
			off := max(sums[start]-sums[start-flank], sums[end+flank]-sums[end])
			share := float64(width) / float64(width+flank)
			if excess := on - share*(on+off); excess > 0 && excess*excess > 16*share*(on+off) {
				found(peak{
					centre:       float64(start+end)/2*searchBin - searchReach,
					width:        float64(width) * searchBin,
					significance: significance(on, off, share),
					share:        excess,
				})
			}
		}
	}
	for width := 1; width <= widestPeak; width *= 2 {
		scan(width, func(p peak) {
			if p.significance > best.significance {
				best = p
			}
		})
	}
	if best.significance < peakThreshold {
		return best
	}
	highest := best
	scan(int(math.Round(best.width/searchBin)), func(p peak) {
		if p.significance > max(peakThreshold, highest.significance-4) &&
			math.Abs(p.centre-highest.centre) > 8*p.width {
			if math.Abs(p.centre) < math.Abs(best.centre) {
				best = p
			}
			best.rivalled = true
		}
	})
	return best
}

// significance is the likelihood-ratio test of counts on a window against counts off it, in
// standard deviations, where the window's share of an even background is known (Li and Ma).
func significance(on, off, share float64) float64 {
	g := on * math.Log(on/(share*(on+off)))
	if off > 0 {
		g += off * math.Log(off/((1-share)*(on+off)))
	}
	return math.Sqrt(max(0, 2*g))
}

// refine centres on the median of the differences under the peak, in a window that narrows
// for as long as the peak stands out in it. An offset that the data cannot tell from 0 is 0.
func refine(alice, bob []tag, p peak) float64 {
	reach := 4 * p.width
	var near []float64
	differences(alice, bob, p.centre, 2*reach, 2_000_000, func(d float64) { near = append(near, d+p.centre) })
	slices.Sort(near)
	below := func(x float64) int {
		i, _ := slices.BinarySearch(near, x)
		return i
	}
	within := func(centre, reach float64) float64 { return float64(below(centre+reach) - below(centre-reach)) }
	centre := p.centre
	for {
		for range 30 {
			if low, high := below(centre-reach), below(centre+reach); high > low {
				centre = near[(low+high-1)/2]/2 + near[(low+high)/2]/2
			}
		}
		inner, innermost := within(centre, reach/2), within(centre, reach/4)
		if innermost < .55*inner+3*math.Sqrt(inner) || reach < 1e-12 {
			break
		}
		reach /= 2
	}
	left, right := float64(below(-1e-16)-below(-reach)), float64(below(reach)-below(1e-16))
	if math.Abs(centre) < reach/2 && math.Abs(left-right) <= 4*math.Sqrt(left+right) {
		return 0
	}
	return centre
}
