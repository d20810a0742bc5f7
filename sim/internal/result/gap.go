package result

import (
	"cmp"
	"fmt"
)

// Gap compares a series with its theory.
type Gap struct {
	RMS   float64 `json:"rms"`   // of value − theory
	Ratio float64 `json:"ratio"` // root mean square of (value − theory)/noise
	Real  bool    `json:"real"`  // more than noise would give once in a thousand runs
	Cause string  `json:"cause,omitempty"`
	Also  string  `json:"also,omitempty"`  // a second cause, of like size
	Early bool    `json:"early,omitempty"` // not real, but the data are too few to have shown one
	// Where the run's history tells them apart, RMS has a part from its early events and one that lasts.
	Learning float64 `json:"learning,omitempty"`
	Lasting  float64 `json:"lasting,omitempty"`
}

// The causes of a gap, as files name them.
const (
	StillLearning = "still learning"
	FiniteGamma   = "finite γ"
	MemoryScatter = "memories add scatter"
	LongBlocks    = "blocks outlast the memory"
	FastShutter   = "the shutter outruns the memory"
	PartPeriod    = "part of a shutter's period"
	MixedColours  = "frequencies are mixed in the memory"
	Forgetting    = "detectors forget (kappa)"
	Relearning    = "relearning after each hold"
	NearField     = "near field"
	FiniteWindow  = "finite window"
	WindowShape   = "the window shapes the fringe"
	OtherDelays   = "this polarizer and exponent"
	FixedOutcomes = "polarizer bell breaks Malus' law"
	NoisyRoot     = "noise bends through a formula"
	Unturned      = "spins that are not turned"
	Chance        = "perhaps chance; try another seed"
	Unexplained   = "no known cause; this may be a bug"
)

// inPlainWords puts the causes that the model predicts as a student would say them.
var inPlainWords = map[string]string{
	StillLearning: "devices start blank and need time to learn",
	FiniteGamma:   "devices have a finite memory (γ < 1)",
	MemoryScatter: "clicks that share a memory scatter more",
	LongBlocks:    "the splitter forgets the idle path",
	FastShutter:   "the shutter outruns the memory",
	PartPeriod:    "the shutter's share is not met exactly",
	MixedColours:  "a splitter compares particles of different frequency",
	Forgetting:    "detectors forget while they wait",
	Relearning:    "detectors must learn each new phase",
	NearField:     "the formula holds only far from the slits",
	FiniteWindow:  "only a vanishing window gives the theory",
	WindowShape:   "no window gives exactly the quantum fringe",
	OtherDelays:   "this polarizer and delay rule miss it",
	NoisyRoot:     "a root of a noisy zero comes out high or at 0",
	Unturned:      "spins that are not turned follow Newton",
	FixedOutcomes: "Bell's polarizer breaks Malus' law",
}

// Surprising reports whether the gap is real and the model does not predict it.
func (g Gap) Surprising() bool { return g.Real && inPlainWords[g.Cause] == "" }

// String gives the verdict on a gap in a few words.
func (g Gap) String() string {
	switch {
	case g.Early:
		return "too early to tell: more events are needed"
	case !g.Real:
		return fmt.Sprintf("matches theory within noise (gap %.1f× noise)", g.Ratio)
	}
	ratio := fmt.Sprintf("%.0f", g.Ratio)
	if g.Ratio < 10 {
		ratio = fmt.Sprintf("%.1f", g.Ratio)
	}
	size := fmt.Sprintf("gap to theory %.2g (%s× noise)", g.RMS, ratio)
	if g.Surprising() {
		return size + ": " + g.Cause
	}
	if g.Also != "" {
		return size + ", as expected: " + g.Cause + ", and " + g.Also
	}
	return size + ", as expected: " + inPlainWords[g.Cause]
}

// weight orders verdicts by how much they need saying.
func (g Gap) weight() int {
	switch {
	case g.Surprising():
		return 3
	case g.Real:
		return 2
	case g.Early:
		return 1
	}
	return 0
}

// WorstGap returns the series in a scene that is furthest from its theory, or nil if none can
// be judged. A gap with no explanation comes before any other.
func (s Scene) WorstGap() *Series {
	var worst *Series
	for _, name := range s.View.Series {
		series := s.Panel.Find(name)
		if series == nil || series.Gap == nil {
			continue
		}
		if worst == nil || cmp.Or(cmp.Compare(series.Gap.weight(), worst.Gap.weight()), cmp.Compare(series.Gap.Ratio, worst.Gap.Ratio)) > 0 {
			worst = series
		}
	}
	return worst
}
