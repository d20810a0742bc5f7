package cause

import (
	"math"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

// pairOutlook holds the theories and selections that lead from quantum theory to the model, for one wiring.
type pairOutlook struct {
	// In unselected, the splitters that learn have lost as much interference as the model's do.
	quantum, linear, unselected theory.PairOdds
	*holds
	// mixing is the share of the interference that changing polarizations take from the splitters that learn.
	mixing float64
}

// The selections of a pairOutlook.
const (
	asItIs = iota
	narrower
	narrowest
	narrowestByTheBook
)

func newPairOutlook(w wiring.Wiring) *pairOutlook {
	const limit = 1e-10 // of the longest hold: a window that stands for none at all
	longest := 0.0
	for _, u := range w.Units {
		longest = max(longest, u.MaxDelay)
	}
	o := &pairOutlook{
		quantum:    theory.Quantum.Of(w),
		linear:     theory.Twins{Linear: true}.Of(w),
		unselected: theory.Twins{Linear: true, Incoherent: true}.Of(w),
		holds: newHolds(w,
			selection{window: w.Window},
			selection{window: param.Tidy(min(w.Window/10, longest*usualWindow))},
			selection{window: min(w.Window, longest*limit)},
			selection{window: min(w.Window, longest*limit), booksExponent: true}),
		mixing: mixingIn(w),
	}
	for i, coherent := range o.linear.Reached {
		o.unselected.Reached[i] += (1 - o.mixing) * (coherent - o.unselected.Reached[i])
	}
	for i, coherent := range o.linear.Joint.Weights {
		incoherent := o.unselected.Joint.Weights[i]
		o.unselected.Joint.Weights[i] += (1 - o.mixing) * (coherent - incoherent)
		for _, kept := range o.kept { // the holds were worked out without interference
			if incoherent > 1e-12 {
				kept.Weights[i] *= o.unselected.Joint.Weights[i] / incoherent
			}
		}
	}
	return o
}

// mixingIn is 1 if a splitter that learns meets a random polarization. A modulator with a few settings leaves
// it about half of what it learns.
func mixingIn(w wiring.Wiring) float64 {
	learning := w.Learning()
	learnsBeyond := func(unit int) bool {
		return slices.ContainsFunc(w.Units[unit].Links(), func(link wiring.Link) bool {
			for i, reached := range w.Beyond(link) {
				if reached && learning[i] {
					return true
				}
			}
			return false
		})
	}
	switch {
	case w.Units[0].RandomPolarization() && learnsBeyond(0):
		return 1
	case slices.ContainsFunc(w.Choosers(), learnsBeyond):
		return .5
	}
	return 0
}

// pairSteps add up to the gap of one series.
type pairSteps struct {
	uneven, window, exponent, holds, linear, mixed float64

	leftByNarrowing float64 // what a narrower window has in place of the step window
}

func (o *pairOutlook) steps(m wiring.Measure) (s pairSteps) {
	goal := o.unselected.Value(m)
	s.linear = o.linear.Value(m) - o.quantum.Value(m)
	s.mixed = goal - o.linear.Value(m)
	if !m.Windowed() {
		return s
	}
	now := o.kept[asItIs].Value(m)
	at := now
	// A change gets the credit for as much of the way to the goal as it covers, and no more.
	stepTo := func(kept wiring.Joint) (step float64) {
		if next := evened(kept, o.unselected.Joint).Value(m); !math.IsNaN(next) {
			next = min(max(next, min(at, goal)), max(at, goal))
			step, at = at-next, next
		}
		return step
	}
	s.uneven = stepTo(o.kept[asItIs])
	s.window = stepTo(o.kept[narrowest])
	s.exponent = stepTo(o.kept[narrowestByTheBook])
	s.holds = at - goal
	s.leftByNarrowing = o.kept[narrower].Value(m) - now + s.window
	return s
}
