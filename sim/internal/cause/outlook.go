package cause

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"ebes/sim/internal/theory"
	"ebes/sim/internal/wiring"
)

// outlook holds, for each unit of one wiring, its theory and what the model gives in its limits.
// A limit that the wiring cannot reach is nil.
type outlook struct {
	wiring wiring.Wiring
	share  float64 // of the particles, that meet this configuration of the choice
	memory float64 // in particles of this configuration, of a typical splitter that learns

	quantum, classical []float64
	unrecorded         []float64 // as if no unit recorded a path
	grey, open, shut   []float64 // with absorbers for the shutters, and with those open or shut
	other              []float64 // in the other configuration
	oneColour          []float64

	depth    []float64 // splitters that learn, on the longest way to the unit
	contrast []float64 // the share of their interference that the finite memory leaves

	period, switchBlock, choiceBlock float64
	choiceLag                        float64 // for how many particles a splitter remembers the other configuration
	coherence                        float64 // between the clocks of two particles of different frequency
}

func newOutlook(w wiring.Wiring, removed bool, gamma float64) outlook {
	o := outlook{
		wiring:    w,
		share:     1,
		coherence: 1,
		quantum:   theory.Network(w, removed),
		classical: theory.Classical(w, removed),
	}
	inputs, taught := theory.Inputs(w, removed), teachers(w)
	o.followLearners(inputs, gamma)
	for i, u := range w.Units {
		o.switchBlock, o.period = max(o.switchBlock, u.Block), max(o.period, u.Period)
		if taught[i] {
			o.coherence *= math.Exp(-2 * math.Pow(math.Pi*w.Sigma()*u.Turns, 2))
		}
		if u.Kind.Records && taught[i] && o.unrecorded == nil {
			o.unrecorded = theory.Unrecorded(w, removed)
		}
	}
	if o.period > 0 {
		o.grey = theory.Network(withAbsorbers(w, func(share float64) float64 { return share }), removed)
		o.open = theory.Network(withAbsorbers(w, func(float64) float64 { return 1 }), removed)
		o.shut = theory.Network(withAbsorbers(w, func(float64) float64 { return 0 }), removed)
	}
	if o.coherence < 1 {
		o.oneColour = theory.Network(w.WithOneFrequency(), removed)
	}
	if w.Choice != nil {
		o.share, o.choiceBlock = w.Choice.OpenShare(), float64(w.Choice.Block)
		if !removed {
			o.share = 1 - o.share
		}
		if taught[w.Choice.Target] {
			o.other = theory.Network(w, !removed)
			o.choiceLag = o.lag(inputs, theory.Inputs(w, !removed), gamma)
		}
	}
	return o
}

func withAbsorbers(w wiring.Wiring, transmission func(share float64) float64) wiring.Wiring {
	w.Units = slices.Clone(w.Units)
	for _, i := range w.Clocked() {
		w.Units[i].Kind, w.Units[i].Period = wiring.Absorber, 0
		w.Units[i].Transmission = transmission(w.Units[i].Transmission)
	}
	return w
}

// teachers reports which units lead on to a splitter that learns.
func teachers(w wiring.Wiring) []bool {
	leads, learns := make([]bool, len(w.Units)), w.Learning()
	for range 1 + len(w.Returns()) {
		for i, u := range slices.Backward(w.Units) {
			for _, link := range u.Links() {
				leads[i] = leads[i] || link != wiring.Lost && (learns[link.Unit] || leads[link.Unit])
			}
		}
	}
	return leads
}

func (o *outlook) followLearners(inputs []float64, gamma float64) {
	units, learns := o.wiring.Units, o.wiring.Learning()
	o.depth, o.contrast = make([]float64, len(units)), slices.Repeat([]float64{1}, len(units))
	var learners, arrivals float64
	for i, u := range units {
		depth, contrast := o.depth[i], o.contrast[i]
		if learns[i] {
			met := inputs[2*i] + inputs[2*i+1]
			learners, arrivals = learners+1, arrivals+met
			depth += max(1, met*met) // each round of a loop meets the splitter again
			contrast *= math.Pow(splitterContrast(gamma, (inputs[2*i]+1e-9)/(met+2e-9)), max(1, met*met))
		}
		for _, link := range u.Links() {
			if link.Unit > i {
				o.depth[link.Unit] = max(o.depth[link.Unit], depth)
				o.contrast[link.Unit] = min(o.contrast[link.Unit], contrast)
			}
		}
	}
	for i, depth := range o.depth { // what splitters in a row send astray goes different ways, and adds as noise does
		o.contrast[i] = math.Pow(o.contrast[i], 1/math.Sqrt(max(1, depth)))
	}
	o.memory = learners / max(arrivals, .01) / (1 - gamma)
}

// splitterContrast returns the mean of √(x(1−x)) over √(p(1−p)), for a rate x that wanders about p.
// The rate is taken to have the beta distribution of its variance, p(1−p)(1−γ)/(1+γ).
func splitterContrast(gamma, p float64) float64 {
	if gamma == 0 {
		return 0
	}
	p = min(max(p, .25), .75) // beyond that, there is little interference to lose
	size := min(2*gamma/(1-gamma), 1e6)
	a, b := p*size, (1-p)*size
	return min(1, math.Exp(mathext.Lbeta(a+.5, b+.5)-mathext.Lbeta(a, b))/math.Sqrt(p*(1-p)))
}

// lag is a whole memory if the choice changes a splitter's rates, and else that of its last messages.
func (o *outlook) lag(inputs, otherInputs []float64, gamma float64) float64 {
	for i, learns := range o.wiring.Learning() {
		if learns && floats.Distance(inputs[2*i:][:2], otherInputs[2*i:][:2], 1) > 1e-9 {
			return math.Pi * o.memory
		}
	}
	return 2 * o.memory * (1 - gamma)
}

// fringe is what a counter would gain if nothing interfered.
func (o *outlook) fringe(counter int) float64 { return o.classical[counter] - o.quantum[counter] }

func (o *outlook) size(counter int) float64 { return max(o.classical[counter], o.quantum[counter]) }

// unresolved is the share of a stretch for which a splitter still acts on the one before.
func unresolved(stretch, lag float64) float64 { return lag / math.Hypot(lag, stretch+1e-9) }

// towards returns the way from the theory to a limit, as far as the finite memory lets the model go.
func (o *outlook) towards(limit []float64, counter int) float64 {
	if limit == nil || o.depth[counter] == 0 {
		return 0
	}
	return o.contrast[counter] * (limit[counter] - o.quantum[counter])
}

func (o *outlook) knownPath(counter int) float64 {
	return o.towards(o.unrecorded, counter) * unresolved(o.switchBlock, math.Pi*o.memory)
}

func (o *outlook) fastShutter(counter int) float64 {
	return o.towards(o.grey, counter) * unresolved(o.period, 4*math.Pi*o.memory)
}

// fastChoice holds for a phase: half of the particles are compared with one of either configuration.
func (o *outlook) fastChoice(counter int) float64 {
	return o.towards(o.other, counter) * (1 - o.share) / 2 * unresolved(o.choiceBlock, o.choiceLag)
}

func (o *outlook) choiceDoubt(counter int) float64 {
	if o.other == nil || o.depth[counter] == 0 {
		return 0
	}
	change := floats.Distance(o.other, o.quantum, math.Inf(1))
	return change * (1 - o.share) / 4 * unresolved(o.choiceBlock, o.choiceLag)
}

// mixedColours lets every delay blur the fringes by itself, since it acts on other particles than the rest.
func (o *outlook) mixedColours(counter int) float64 {
	return o.coherence*o.towards(o.oneColour, counter) + (1-o.coherence)*o.towards(o.classical, counter)
}

// colourDoubt is for splitters in a row, which hand the blur on.
func (o *outlook) colourDoubt(counter int) float64 {
	return (1 - o.coherence) * o.size(counter) / 10 * min(1, max(0, o.depth[counter]-1))
}

// partPeriod goes by the share of so many particles that the first shutter has let through.
func (o *outlook) partPeriod(counter int, events float64) float64 {
	if o.period == 0 {
		return 0
	}
	share := o.wiring.Units[o.wiring.Clocked()[0]].Transmission
	open := math.Ceil(share*o.period - .5)
	passed := math.Floor(events/o.period)*open + min(math.Mod(events, o.period), open)
	return (passed/events - share) * (o.open[counter] - o.shut[counter])
}

// partBlock is how far a switch may be from giving each output half.
func (o *outlook) partBlock(counter int, events float64) float64 {
	return min(1, o.switchBlock/events) * o.size(counter) / 2
}
