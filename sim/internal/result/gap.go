package result

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ebes/sim/internal/shared/param"
)

// Gap compares a series with its theory.
type Gap struct {
	RMS      float64 `json:"rms"`                // The root mean square of value − theory
	Ratio    float64 `json:"ratio"`              // The root mean square of (value − theory)/noise
	Real     bool    `json:"real"`               // Whether noise alone would give it less than once in a thousand runs
	Cause    string  `json:"cause,omitempty"`    // The name of its main cause
	Also     string  `json:"also,omitempty"`     // A second cause, of like size
	Early    bool    `json:"early,omitempty"`    // Set if it is not real, but the data are too few to have shown one
	Learning float64 `json:"learning,omitempty"` // The part of it that comes from the run's early events, if that can be told
	Lasting  float64 `json:"lasting,omitempty"`  // The part of it that lasts, if that can be told
	Remedy   *Remedy `json:"remedy,omitempty"`   // The change that tests the cause, if there is one
}

// Remedy is the change that would shrink a gap, if its cause is the true one.
type Remedy struct {
	Set    param.Values `json:"set,omitempty"`    // The parameters to change
	Advice string       `json:"advice,omitempty"` // In their place: what to change in the bench file, or that nothing helps
}

// NoRemedy is the advice on a gap that the model has at any settings.
const NoRemedy = "No setting closes it."

// OnlyWithoutMemory is the advice on known paths, where other paths need the memory to interfere.
const OnlyWithoutMemory = "That cause goes at γ = 0, but so does the interference that theory has."

// Changes lists the parameters to change, in alphabetical order.
func (r Remedy) Changes() string {
	var changes []string
	for _, name := range slices.Sorted(maps.Keys(r.Set)) {
		changes = append(changes, name+" = "+r.Set[name].String())
	}
	return strings.Join(changes, ", ")
}

// String returns the remedy as a sentence.
func (r Remedy) String() string {
	if len(r.Set) == 0 {
		return r.Advice
	}
	return "It shrinks with " + r.Changes() + "."
}

// The causes of a gap, as files name them.
const (
	StillLearning      = "still learning"
	FewPhases          = "learning from too few phases"
	FiniteGamma        = "finite γ"
	KnownPath          = "the path is known"
	FastChoice         = "the switching outruns the memory"
	FastShutter        = "the shutter outruns the memory"
	PartPeriod         = "part of a period"
	InStep             = "blocks keep step"
	MixedColours       = "frequencies are mixed in the memory"
	Forgetting         = "detectors forget (kappa)"
	Relearning         = "relearning after each hold"
	NearField          = "near field"
	FiniteWindow       = "finite window"
	WindowShape        = "the window shapes the fringe"
	OtherDelays        = "this polarizer and exponent"
	UnevenSettings     = "the window favours some settings"
	OtherExponent      = "an exponent other than 4"
	NoSelection        = "nothing selects the pairs"
	ErasedAngle        = "the angle that sets the hold is erased"
	OtherHolds         = "the holds miss the pairs that line up"
	LinearSource       = "the source makes only linear polarizations"
	MixedPolarizations = "polarizations are mixed in the memory"
	NoDice             = "splitters without dice keep step"
	FixedOutcomes      = "polarizer bell breaks Malus' law"
	NoisyRoot          = "noise bends through a formula"
	Unturned           = "spins that are not turned"
	OwnRule            = "the player's rule"
	NotSought          = "stopped before a cause was found"
	Chance             = "perhaps chance; try another seed"
	Unexplained        = "no known cause; this may be a bug"
)

// inPlainWords puts the causes as a student would say them, after "because".
var inPlainWords = map[string]string{
	StillLearning:      "devices start blank and need time to learn",
	FewPhases:          "the detectors have met too few phases",
	FiniteGamma:        "devices have a finite memory (γ<1)",
	KnownPath:          "the model lets known paths interfere",
	FastChoice:         "the switching outruns the memory",
	FastShutter:        "the shutter outruns the memory",
	PartPeriod:         "the run does not hold the shares exactly",
	InStep:             "a switch's blocks are not the theory's coin",
	MixedColours:       "a splitter compares different frequencies",
	Forgetting:         "detectors forget while they wait",
	Relearning:         "detectors must learn each new phase",
	NearField:          "the formula holds only far from the slits",
	FiniteWindow:       "the model needs a narrower window",
	WindowShape:        "the window shapes the fringe",
	OtherDelays:        "this polarizer and exponent miss it",
	OwnRule:            "that is what the player's rule gives",
	NoisyRoot:          "noise comes out lopsided from a formula",
	Unturned:           "spins that are not turned follow Newton",
	UnevenSettings:     "the window favours some settings",
	OtherExponent:      "the holds do not have the exponent 4",
	NoSelection:        "nothing selects the pairs",
	ErasedAngle:        "a polarizer erases the angle that sets the hold",
	OtherHolds:         "the window keeps the wrong pairs",
	LinearSource:       "the source makes only linear polarizations",
	MixedPolarizations: "a splitter cannot learn a random polarization",
	NoDice:             "the two sides' splitters keep step without dice",
	FixedOutcomes:      "Bell's polarizer breaks Malus' law",
}

// Surprising reports whether the gap is real and the model does not predict it.
func (g Gap) Surprising() bool {
	return g.Real && (g.Cause == Chance || g.Cause == Unexplained || g.Cause == "")
}

// String gives the verdict on a gap in a few words.
func (g Gap) String() string {
	switch {
	case g.Early:
		return "too early to tell: more events are needed"
	case !g.Real:
		return "matches theory within noise"
	}
	verdict := fmt.Sprintf("gap to theory %.2g on average", g.RMS)
	if words, known := inPlainWords[g.Cause]; known {
		verdict += ", because " + words
	} else { // also for the causes of earlier releases
		verdict += ": " + g.Cause
	}
	if g.Also != "" {
		verdict += "; also " + g.Also
	}
	return verdict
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
		if worst == nil || cmp.Or(cmp.Compare(series.Gap.weight(), worst.Gap.weight()),
			cmp.Compare(series.Gap.Ratio, worst.Gap.Ratio)) > 0 {
			worst = series
		}
	}
	return worst
}
