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
	// heldLate is set if a modulator stands behind such a splitter, where the holds are not those worked out.
	heldLate bool
}

// The selections of a pairOutlook.
const (
	asItIs = iota
	narrower
	narrowest
	narrowestByTheBook
	everyPair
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
			selection{window: min(w.Window, longest*limit), booksExponent: true},
			selection{window: math.Inf(1)}),
		mixing:   mixingIn(w),
		heldLate: slices.ContainsFunc(learnersOf(w), func(unit int) bool { return leadsTo(w, unit, w.All(wiring.Modulator)) }),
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
	learnsBeyond := func(unit int) bool { return leadsTo(w, unit, learnersOf(w)) }
	switch {
	case w.Units[0].RandomPolarization() && learnsBeyond(0):
		return 1
	case slices.ContainsFunc(w.Choosers(), learnsBeyond):
		return .5
	}
	return 0
}

func learnersOf(w wiring.Wiring) (units []int) {
	for i, learns := range w.Learning() {
		if learns {
			units = append(units, i)
		}
	}
	return units
}

// leadsTo reports whether a particle that leaves a unit can come to any of some others.
func leadsTo(w wiring.Wiring, unit int, others []int) bool {
	return slices.ContainsFunc(w.Units[unit].Links(), func(link wiring.Link) bool {
		reached := w.Beyond(link)
		return slices.ContainsFunc(others, func(other int) bool { return reached[other] })
	})
}

// pairSteps add up to the gap of one series.
type pairSteps struct {
	uneven, window, exponent, holds, linear, mixed float64

	// What a narrower window has in place of the step window, and one that keeps every pair in place of uneven.
	leftByNarrowing, leftByWidening float64
}

func (o *pairOutlook) steps(m wiring.Measure) (s pairSteps) {
	goal := o.unselected.Value(m)
	s.linear = o.linear.Value(m) - o.quantum.Value(m)
	s.mixed = goal - o.linear.Value(m)
	if !m.Windowed() {
		return s
	}
	now := o.kept[asItIs].Value(m)
	if o.heldLate && o.mixing > 0 {
		s.mixed += now - goal
		return s
	}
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
	s.leftByWidening = o.kept[everyPair].Value(m) - now + s.uneven
	return s
}
