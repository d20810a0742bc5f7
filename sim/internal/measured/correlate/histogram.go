package correlate

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/measured/tags"
)

// mostWaiting bounds the tags of one channel that are within the range of each other, and so the
// memory and the time for each tag.
const mostWaiting = 1 << 16

// histogram counts B's times minus A's, in picoseconds, as the tags stream past.
type histogram struct {
	reach, bin, offset int64
	sides              [tags.MostChannels]int8 // 1 for A's channel, 2 for B's
	waiting            [2][]int64              // each side's recent times, in order
	counts             []int64                 // with no delay in the middle
	tags               [tags.MostChannels]int64
	first, last        int64
}

func newHistogram(reach, bin, offset int64) *histogram {
	h := &histogram{reach: reach, bin: bin, offset: offset, first: math.MaxInt64, last: math.MinInt64}
	h.counts = make([]int64, 2*h.binsTo(reach)+1)
	return h
}

// binsTo returns how many bins from the middle a delay of some size is. A tie goes outwards.
func (h *histogram) binsTo(size int64) int { return int((2*size + h.bin) / (2 * h.bin)) }

func (h *histogram) add(events []tags.Event) error {
	middle, earliest := len(h.counts)/2, int64(math.MaxInt64)
	for _, e := range events {
		h.tags[e.Channel]++
		earliest, h.last = min(earliest, e.Time), max(h.last, e.Time)
		side := int(h.sides[e.Channel]) - 1
		if side < 0 {
			continue
		}
		time, direction := e.Time-int64(side)*h.offset, 2*side-1
		for _, other := range slices.Backward(h.waiting[1-side]) {
			if since := time - other; since > h.reach {
				break
			} else if since >= 0 {
				h.counts[middle+direction*h.binsTo(since)]++
			} else if since >= -h.reach {
				h.counts[middle-direction*h.binsTo(-since)]++
			}
		}
		own := append(h.waiting[side], time)
		for i := len(own) - 1; i > 0 && own[i-1] > time; i-- {
			own[i-1], own[i] = time, own[i-1]
		}
		h.waiting[side] = own
	}
	if len(events) == 0 {
		return nil
	}
	// No later tag comes long before the earliest of this block, so older ones have met all theirs.
	h.first = min(h.first, earliest)
	for side, times := range h.waiting {
		stale, _ := slices.BinarySearch(times, earliest-h.reach-max(h.offset, -h.offset)-2*tags.Disorder)
		h.waiting[side] = slices.Delete(times, 0, stale)
		if len(times)-stale > mostWaiting {
			return fmt.Errorf("more than %d tags of one channel lie within --range and --offset of each other, "+
				"which is the limit; narrow them, and check --time-unit", mostWaiting)
		}
	}
	return nil
}

// width returns the picoseconds that a bin covers, when delays come only on a lattice.
func (h *histogram) width(index int, lattice tags.Lattice) float64 {
	k := int64(index - len(h.counts)/2)
	size := max(k, -k)
	low, high := ((2*size-1)*h.bin+1)/2, min(((2*size+1)*h.bin-1)/2, h.reach)
	if k == 0 {
		low = -high
	} else if k < 0 {
		low, high = -high, -low
	}
	return lattice.Width(low+h.offset, high+h.offset)
}
