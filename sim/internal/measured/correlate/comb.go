package correlate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

const (
	sidePeaks = 20 // either way
	// A peak that differs is looked for out to the delay of 200 m of cable, in picoseconds.
	longestCable = 1e6
	mostHeld     = 1 << 19 // the tags in which pulses are looked for
)

// comb counts the pairs in each of the peaks that a pulsed source gives. It has bins of its own, so
// that what it finds does not depend on those that the user asked for.
type comb struct {
	shown  *histogram
	stream *tags.Stream
	held   []tags.Event
	sought bool
	beat
	peaks *histogram // a bin for each; nil if there are no pulses
}

func (c *comb) add(events []tags.Event) error {
	if c.peaks != nil {
		return c.peaks.add(events)
	} else if c.sought {
		return nil
	}
	for _, e := range events {
		if c.shown.sides[e.Channel] != 0 {
			c.held = append(c.held, e)
		}
	}
	if len(c.held) < mostHeld {
		return nil
	}
	return c.seek()
}

// seek looks for pulses in the tags that are held, once.
func (c *comb) seek() error {
	held := c.held
	c.held, c.sought = nil, true
	var times [2][]float64
	for _, e := range held {
		side := int64(c.shown.sides[e.Channel] - 1)
		times[side] = append(times[side], float64(e.Time-held[0].Time-side*c.shown.offset))
	}
	var pulsed bool
	rounding := c.stream.Resolution.Rounding()
	c.beat, pulsed = findBeat(times[0], times[1], max(c.stream.Lattice.Step, rounding))
	if c.period < 1000*rounding && c.swing < .5 { // a float's steps beat faintly with those of its last digit
		return nil
	}
	if !pulsed || float64(c.shown.last-c.shown.first) < 4*max(sidePeaks*c.period, longestCable) {
		return nil
	}
	period := int64(math.Round(c.period))
	reach := max(sidePeaks, longestCable/period)
	c.peaks = newHistogram(reach*period+(period-1)/2, period, c.shown.offset+int64(math.Round(c.place)))
	c.peaks.sides = c.shown.sides
	for block := range slices.Chunk(held, 4096) {
		if err := c.peaks.add(block); err != nil {
			return err
		}
	}
	return nil
}

// areas allows for the few pairs that a long delay loses at the ends of the file.
func (c *comb) areas() (areas []float64) {
	for k, n := range c.peaks.counts {
		lost := math.Abs(float64(k-len(c.peaks.counts)/2)) * c.period / float64(c.shown.last-c.shown.first)
		areas = append(areas, float64(n)/(1-lost))
	}
	return areas
}

// judge adds the figure that is quoted for a pulsed source.
func (c *comb) judge(out *result.Result) []string {
	areas := c.areas()
	middle := len(areas) / 2
	ratio := func(k int) stats.Estimate {
		near := areas[max(0, k-sidePeaks):min(k+sidePeaks+1, len(areas))]
		others := floats.Sum(near) - areas[k]
		side := others / float64(len(near)-1)
		return stats.Estimate{
			Value: areas[k] / side,
			Error: math.Sqrt(max(areas[k], 1)+areas[k]*areas[k]/others) / side,
		}
	}
	usual, oddest := slices.Sorted(slices.Values(areas))[middle], middle
	// in standard deviations
	oddness := func(k int) float64 { return 2 * math.Abs(math.Sqrt(areas[k])-math.Sqrt(usual)) }
	for k := range areas {
		if oddness(k) > oddness(oddest) {
			oddest = k
		}
	}
	out.Summary["g2.pulsed"] = ratio(middle).Figure("middle peak over the others", "")
	out.Summary["period"] = stats.Exact(c.period/1e12).Figure("pulse period", "s")
	out.Views[0].Summary = append([]string{"g2.pulsed"}, out.Views[0].Summary...)
	notes := []string{
		"The source is pulsed. The figure to quote is then the area of the middle peak over the mean of the 20 " +
			"on either side, each taken over one period, rather than g² in one bin. It does not depend on " +
			"--range or --bin.",
	}
	if c.period < 8*float64(c.shown.bin) {
		notes = append(notes, "A pulse period spans fewer than 8 bins, so bins and pulses beat, "+
			"and the plot does not show the peaks truly. A smaller --bin does.")
	}
	if areUneven(areas, usual) {
		return append(notes, result.Warning+"The side peaks differ from each other in a pattern, as when pulses "+
			"come in unequal groups. The middle peak over the others is then no measure of g²(0).")
	}
	if odd := ratio(oddest); oddest != middle && oddness(oddest) > 5 && math.Abs(odd.Value-1) > .4 {
		notes = append(notes, c.shown.offsetWarning("The peak that differs, at "+
			result.WithError(odd.Value, odd.Error)+" of the others, lies",
			(c.place+float64(oddest-middle)*c.period)/1e12))
	}
	return notes
}

// areUneven reports whether a quarter of the peaks differ from the next by much, and by more than chance.
func areUneven(areas []float64, usual float64) bool {
	var jumps []float64
	for k := range areas[1:] {
		jumps = append(jumps, math.Abs(areas[k+1]-areas[k]))
	}
	slices.Sort(jumps)
	return jumps[len(jumps)*3/4] > .2*usual+3*math.Sqrt(2*max(usual, 1))
}
