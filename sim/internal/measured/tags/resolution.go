package tags

import "math"

// The resolution is judged for so many different times at once, and for no fewer than the least.
const batchTimes, leastTimes = 256, 32

// Resolution finds the steps in which the times of a table come. Times that were cut to some digits, or
// kept as floats, come in steps that are longer than their last digit, and that grow along the file.
type Resolution struct {
	batch    []Time
	last     Time
	begun    bool
	step     divisor // of all gaps
	local    divisor // of the batch's
	coarsest float64 // femtoseconds

	ties, shortestGaps int
	shortest           int64 // gap above 0, in femtoseconds
}

// Add takes the next time.
func (r *Resolution) Add(t Time) {
	gap, begun := t.Minus(r.last), r.begun
	r.last, r.begun = t, true
	if !begun || max(gap.Seconds, -gap.Seconds) >= 1000 { // too long to count in femtoseconds
		return
	}
	femtos := gap.Seconds*Femto + gap.Femtos
	femtos = max(femtos, -femtos)
	switch {
	case femtos == 0:
		r.ties++
		return
	case femtos == r.shortest:
		r.shortestGaps++
	case femtos < r.shortest || r.shortest == 0:
		r.shortest, r.shortestGaps = femtos, 1
	}
	r.local.add(femtos)
	r.batch = append(r.batch, t)
	if len(r.batch) == batchTimes {
		r.step.add(int64(r.local))
		r.coarsest = max(r.coarsest, r.batchStep())
		r.batch, r.local = r.batch[:0], 0
	}
}

// Step returns the picoseconds of which every gap is an exact multiple.
func (r *Resolution) Step() float64 {
	step := r.step
	step.add(int64(r.local))
	return float64(step) / 1000
}

// Rounding returns the longest steps, in picoseconds, in which some of the times come, or 0 if those are
// no longer than Step.
func (r *Resolution) Rounding() float64 {
	coarsest := r.coarsest
	if len(r.batch) >= leastTimes {
		coarsest = max(coarsest, r.batchStep())
	}
	// A step of any length shows as many gaps of 0 and of one step, with none between. So would pulses, if the
	// last digit were too coarse to show a detector's jitter.
	const many, leastJitter = 10, 10
	if r.ties >= many && r.shortestGaps >= many && r.Step() <= leastJitter {
		coarsest = max(coarsest, float64(r.shortest))
	}
	if coarsest/1000 <= max(r.Step(), 1) {
		return 0
	}
	return coarsest / 1000
}

// batchStep returns the batch's step in femtoseconds: its exact one, or that of a float, which is a power
// of 2 in the unit in which it was kept.
func (r *Resolution) batchStep() float64 {
	longest := float64(r.local)
	// A time lies on a grid by chance at odds of its step over the grid's, so all do at odds of e⁻²⁰.
	least := max(longest, 1000) * math.Exp(20/float64(len(r.batch)))
	for perSecond := uint64(1); perSecond <= 1e12; perSecond *= 1000 {
		unit := Femto / float64(perSecond)
		for power := int(math.Ceil(math.Log2(least / unit))); r.liesOn(perSecond, power); power++ {
			longest = max(longest, math.Ldexp(unit, power))
		}
	}
	return longest
}

// liesOn reports whether each time of the batch is a multiple of 2^power units, rounded to its own last digit.
func (r *Resolution) liesOn(perSecond uint64, power int) bool {
	unit := Femto / float64(perSecond)
	grid := math.Ldexp(unit, power)
	if grid > Femto {
		return false
	}
	for _, t := range r.batch {
		// The whole seconds, less whole steps of the grid. An overflow loses only such steps.
		units := uint64(t.Seconds) * perSecond % (1 << max(power, 0))
		off := math.Remainder(float64(units)*unit+float64(t.Femtos), grid)
		if math.Abs(off) > float64(lastDigit(t))/2+1 {
			return false
		}
	}
	return true
}

// lastDigit returns the femtoseconds that a time's last digit other than 0 counts, up to a second.
func lastDigit(t Time) int64 {
	digit := int64(1)
	for digit < Femto && t.Femtos%(10*digit) == 0 {
		digit *= 10
	}
	return digit
}
