package correlate

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

// comb is the row of peaks that a pulsed source gives. Its places are in bins from no delay.
type comb struct {
	period float64
	first  float64   // the place of the first whole peak
	areas  []float64 // the pairs in each
	usual  float64   // the median area
}

// wave returns how deeply the histogram swings with a period, from 0 to 1, and where it peaks.
func (h *histogram) wave(period float64) (depth, place, pairs float64) {
	var swing, flat complex128
	inner := h.counts[1 : len(h.counts)-1] // the ends are narrower
	for i, count := range inner {
		turn := phase.Turns(float64(i-len(inner)/2) / period)
		swing, flat, pairs = swing+phase.Scale(float64(count), turn), flat+turn, pairs+float64(count)
	}
	swing -= phase.Scale(pairs/float64(len(inner)), flat)
	return cmplx.Abs(swing) / pairs, period * cmplx.Phase(swing) / (2 * math.Pi), pairs
}

// findComb tries the periods of which the range holds five or more. Narrow peaks swing as deeply
// with a part of their period, so it takes the longest that does well and gives even peaks.
func (h *histogram) findComb() (found comb, pulsed bool) {
	half, best := float64(len(h.counts)/2), 0.0
	for period := max(2.5, half/100); period <= half/2.5; period *= 1 + period/half/40 {
		depth, place, pairs := h.wave(period)
		if !(depth > .2 && depth*depth*pairs > 30) || depth < best && (depth < .8*best || period < 1.3*found.period) {
			continue
		}
		c := comb{period: period, first: place + period*math.Ceil((.5-half-place)/period+.5)}
		c.areas = make([]float64, int((half-.5-c.first)/period+.5))
		swings := make([]float64, len(c.areas))
		for i, count := range h.counts {
			turns := (float64(i) - half - c.first) / period
			if k := int(math.Floor(turns + .5)); k >= 0 && k < len(c.areas) {
				c.areas[k], swings[k] = c.areas[k]+float64(count), swings[k]+float64(count)*real(phase.Turns(turns))
			}
		}
		sorted := slices.Sorted(slices.Values(c.areas))
		slices.Sort(swings)
		// One peak may be missing, or stand out. The others must be alike, and be peaks.
		if n := len(sorted); n >= 4 && sorted[1] > sorted[n-2]/3 && swings[n/2] > .2*sorted[n/2] {
			c.usual = sorted[n/2]
			found, best, pulsed = c, depth, true
		}
	}
	return found, pulsed
}

// judgeComb adds the figure that is quoted for a pulsed source.
func (h *histogram) judgeComb(out *result.Result, c comb) []string {
	ratio := func(k int) stats.Estimate {
		others := floats.Sum(c.areas) - c.areas[k]
		side := others / float64(len(c.areas)-1)
		return stats.Estimate{
			Value: c.areas[k] / side,
			Error: math.Sqrt(max(c.areas[k], 1)+c.areas[k]*c.areas[k]/others) / side,
		}
	}
	seconds := float64(h.bin) / 1e12
	middle, oddest := min(max(int(math.Round(-c.first/c.period)), 0), len(c.areas)-1), 0
	// in standard deviations
	oddness := func(k int) float64 { return 2 * math.Abs(math.Sqrt(c.areas[k])-math.Sqrt(c.usual)) }
	for k := range c.areas {
		if oddness(k) > oddness(oddest) {
			oddest = k
		}
	}
	out.Summary["g2.pulsed"], out.Summary["period"] = ratio(middle).Figure("middle peak over the others", ""),
		stats.Exact(c.period*seconds).Figure("pulse period", "s")
	out.Views[0].Summary = append([]string{"g2.pulsed"}, out.Views[0].Summary...)
	notes := []string{
		"The source is pulsed. The figure to quote is then the area of the middle peak over the mean of the " +
			"others, each taken over one period, rather than g² in one bin.",
	}
	if c.period < 8 {
		notes = append(notes, "A pulse period spans fewer than 8 bins, so bins and pulses beat, "+
			"and the peaks look uneven. A smaller --bin shows them truly.")
	}
	if odd := ratio(oddest); oddest != middle && oddness(oddest) > 5 && math.Abs(odd.Value-1) > .4 {
		notes = append(notes, h.offsetWarning("The peak that differs, at "+result.WithError(odd.Value, odd.Error)+
			" of the others, lies", (c.first+float64(oddest)*c.period)*seconds))
	}
	return notes
}
