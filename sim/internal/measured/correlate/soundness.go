package correlate

import (
	"fmt"
	"math"

	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
)

// Rounded times put a step too many or too few into a bin, so its pairs are off by up to step/bin. A bin
// must span the fewest steps, and with the sound number it needs no warning.
const fewestSteps, soundSteps = 2, 50

// checkRounding refuses times that are too coarse for the bins.
func (h *histogram) checkRounding(stream *tags.Stream, live float64) error {
	step := stream.Resolution.Rounding()
	if float64(h.bin) >= fewestSteps*step {
		return nil
	}
	remedy := "save them again with all their digits, counted from the start of the run"
	if bin := math.Pow10(int(math.Ceil(math.Log10(fewestSteps * step)))); 4*10*bin <= live {
		remedy += fmt.Sprintf(", or give --bin %s --range %s", tags.Format(bin/1e12), tags.Format(10*bin/1e12))
	}
	return fmt.Errorf("the times were rounded, to steps of up to %s, so bins of %s would show the rounding and not "+
		"the light; %s", tags.Format(step/1e12), tags.Format(float64(h.bin)/1e12), remedy)
}

// stepNotes say what the steps of the times do to the bins.
func (h *histogram) stepNotes(stream *tags.Stream) []string {
	bin, step, rounding := float64(h.bin), stream.Lattice.Step, stream.Resolution.Rounding()
	inSteps := "The times come in steps of " + tags.Format(step/1e12)
	switch {
	case bin < soundSteps*rounding:
		return []string{fmt.Sprintf(result.Warning+"The times were rounded, to steps of up to %s, so g² in a bin may be "+
			"off by %.0f%%. A wider --bin lessens that.", tags.Format(rounding/1e12), 100*rounding/bin)}
	case bin < step:
		return []string{result.Warning + inSteps + ", so some bins can hold nothing; widen --bin."}
	case bin < 20*step && math.Mod(bin, step) != 0:
		return []string{inSteps + ", so some bins span more steps than others. The pairs show that, and g² allows for it."}
	}
	return nil
}

// clock shows the tags of the two channels to the check of their rate.
func (h *histogram) clock(rate *tags.Rate, events []tags.Event) {
	for _, e := range events {
		if side := h.sides[e.Channel]; side != 0 {
			rate.Add(float64(e.Time), int(side-1))
		}
	}
}

// rateNotes say what an unsteady rate does to g².
func rateNotes(rate tags.Steadiness) (notes []string) {
	if pauses := rate.Pauses(); pauses != "" {
		notes = append(notes, fmt.Sprintf(result.Warning+"%s. That time is left out of the duration and the rates; "+
			"if the source itself went dark, g² is %.3g times as high.", pauses, 1+rate.Idle/rate.Live))
	}
	if rate.Silent > 0 {
		notes = append(notes, fmt.Sprintf(result.Warning+"The tags stop now and then, for %.0f%% of the time or more. "+
			"If the source blinks, g² is right. If the recording dropped out, g² is at least %.3g times too high.",
			100*rate.Silent, 1/(1-rate.Silent)))
	}
	if rate.Swing != 1 {
		notes = append(notes, fmt.Sprintf(result.Warning+"The rates are not steady over the record. Their slow changes "+
			"alone give a g² of %.3g, so compare g²(0) with that, and not with 1.", rate.Swing))
	}
	return notes
}
