package cause

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/theory"
)

// outlook holds, for each unit of one wiring, its theory and the steps that lead from there to the model.
type outlook struct {
	wiring  wiring.Wiring
	removed bool
	gamma   float64
	share   float64 // of the particles, that meet this configuration of the choice
	memory  float64 // in particles of this configuration, of a typical splitter that learns

	quantum, classical []float64
	// With an endless memory, each of these steps starts where the last one ends.
	knownPath, mixedColours, fastShutter, fastChoice []float64
	// model is where the first three end, with the memory that it has.
	model []float64
	memoryGaps

	mixingDoubt, blockDoubt, shutterDoubt, choiceDoubt []float64
	inStepDoubt                                        []float64 // if several clocks may keep step

	stretches []stretch
	stillGap  []float64 // see leftByLongBlocks
	tossing   *outlook  // with coins for the blocks; nil unless those may keep step
	oneColour *outlook  // nil if the source has no spread

	depth    []float64 // splitters that learn, on the longest way to the unit
	contrast []float64 // the share of the steps that the finite memory leaves
	// What reaches the unit if each splitter that learns sheds all its arrivals, or one particle.
	shedAll, shedOne []float64
	buildUps         []buildUp

	period, switchBlock, choiceBlock float64
	switchCycle                      float64 // in particles sent
}

// buildUp is how one splitter learns.
type buildUp struct {
	splitter  int
	arrivals  float64 // for each particle
	particles float64 // that it takes
}

// memoryGaps holds, for each unit, the part of the model's gap that the steps leave, as far as they show.
type memoryGaps struct{ finiteMemory, memoryDoubt []float64 }

// beginOutlook returns one that has taken no step yet, and theory's inputs.
func beginOutlook(w wiring.Wiring, removed bool, gamma float64) (*outlook, flows) {
	inputs := flows(theory.Inputs(w, removed))
	o := &outlook{
		wiring: w, removed: removed, gamma: gamma, share: 1,
		quantum:   theory.ByUnit(w, inputs),
		classical: theory.Classical(w, removed),
		stretches: stretchesOf(w, removed, gamma),
	}
	for _, sum := range []*[]float64{
		&o.knownPath, &o.mixedColours, &o.fastShutter, &o.fastChoice, &o.model, &o.finiteMemory,
		&o.memoryDoubt, &o.mixingDoubt, &o.blockDoubt, &o.shutterDoubt, &o.choiceDoubt, &o.inStepDoubt,
	} {
		*sum = make([]float64, len(w.Units))
	}
	for i, u := range w.Units {
		o.switchBlock, o.period = max(o.switchBlock, u.Block), max(o.period, u.Period)
		o.switchCycle = max(o.switchCycle, 2*u.Block/max(inputs.total(i), .01))
	}
	o.followLearners(inputs)
	return o, inputs
}

// newMemoryGaps returns those of an outlook, and spares the work for the rest of it.
func newMemoryGaps(w wiring.Wiring, removed bool, gamma float64) memoryGaps {
	o, _ := beginOutlook(w, removed, gamma)
	o.takeSteps()
	return o.memoryGaps
}

func newOutlook(w wiring.Wiring, removed bool, gamma float64) *outlook {
	o, inputs := beginOutlook(w, removed, gamma)
	usual := o.grey(w, o.stretches)
	o.shedAll = usual.beams.Strays(inputs.total)
	o.shedOne = usual.beams.Strays(func(unit int) float64 { return min(1, 100*inputs.total(unit)) })
	for i, learns := range w.Learning() {
		// It has the classical arrivals until it has learned. A wave follows the root of a rate, at half its pace.
		if arrivals := max(usual.inputs.total(i), o.classical[i]); learns && arrivals > 1e-5 {
			fewest := max(min(usual.inputs.total(i), o.classical[i]), arrivals/10)
			o.buildUps = append(o.buildUps, buildUp{i, arrivals, 2 * usual.rounds(i) / fewest / (1 - gamma)})
		}
	}
	if w.Sigma() > 0 {
		o.oneColour = newOutlook(w.WithOneFrequency(), removed, gamma)
	}
	if w.Choice != nil {
		o.share, o.choiceBlock = w.Choice.OpenShare(), float64(w.Choice.Block)
		if !removed {
			o.share = 1 - o.share
		}
		o.compareConfigurations(usual)
	}
	o.takeSteps()
	for k, s := range o.stretches { // the rest is large, and has served
		o.stretches[k].steady = steady{long: s.long, short: s.short}
	}
	return o
}

// takeSteps finds the steps to the model, and what they leave to its finite memory.
func (o *outlook) takeSteps() {
	o.blendSwitches()
	for i := range o.finiteMemory {
		o.finiteMemory[i] = o.model[i] - o.quantum[i] - o.contrast[i]*o.lasting(i)
	}
}

// blendSwitches takes the steps for switches that toss coins, and as far as their blocks outlast the
// memory, for switches that stand still.
func (o *outlook) blendSwitches() {
	switches := switchesInBlocks(o.wiring)
	if switches == nil {
		o.addSteps(1, o.wiring, o.stretches)
		return
	}
	fast := unresolved(o.switchCycle, 2*math.Pi*o.memory)
	o.addSteps(fast, o.wiring, o.stretches)
	var turns []stretch
	for _, odds := range []float64{0, 1} {
		still := withCoins(o.wiring, switches, odds)
		stretches := stretchesOf(still, o.removed, o.gamma)
		o.addSteps((1-fast)/2, still, stretches)
		turns = append(turns, stretch{odds / 2, (odds + 1) / 2, o.grey(still, stretches)})
	}
	coins := o.grey(o.wiring, o.stretches)
	o.blockDoubt = paceDoubt(turns, coins, o.switchCycle, 2*math.Pi/(1-o.gamma), fast)
	if o.clocks() > 1 {
		for i := range o.inStepDoubt {
			o.inStepDoubt[i] = max(turns[0].long[i], turns[1].long[i], o.size(i)) / 8
		}
		o.tossing = newOutlook(withoutBlocks(o.wiring), o.removed, o.gamma)
	}
}

// clocks counts what takes turns by itself. A switch in a loop counts twice, as a particle may meet it again.
func (o *outlook) clocks() int {
	switches := len(switchesInBlocks(o.wiring)) * min(2, 1+len(o.wiring.Returns()))
	return switches + int(min(1, o.period)+min(1, o.choiceBlock))
}

// grey returns the limit of fast shutters.
func (o *outlook) grey(w wiring.Wiring, stretches []stretch) steady {
	if len(stretches) == 1 {
		return stretches[0].steady
	}
	return newSteady(greyed(w, stretches, o.removed), o.removed, o.gamma)
}

// addSteps adds a share of the steps for one state of the switches.
func (o *outlook) addSteps(weight float64, w wiring.Wiring, stretches []stretch) {
	unrecorded := o.quantum
	if w.Recorders() != nil {
		unrecorded = theory.Unrecorded(w, o.removed)
	}
	// A switch gives each output half of its own arrivals, so holding it still changes only the interference.
	classical := o.classical
	if switchesInBlocks(o.wiring) != nil {
		classical = theory.Classical(w, o.removed)
	}
	grey, fast := o.grey(w, stretches), 0.0
	if o.period > 0 {
		fast = unresolved(o.period, 4*math.Pi*o.memory)
		floats.AddScaled(o.shutterDoubt, weight, paceDoubt(stretches, grey, o.period, 4*math.Pi/(1-o.gamma), fast))
	}
	for i := range w.Units {
		var long, short, doubt, mixing float64
		for _, s := range stretches {
			long += s.length() * s.long[i]
			short += s.length() * s.short[i]
			doubt += s.length() * s.doubt[i]
			mixing += s.length() * s.mixing[i]
		}
		felt := fast * min(1, o.depth[i]) // it takes a splitter to mistake a shutter
		blend := func(slow, fast float64) float64 { return slow + felt*o.contrast[i]*(fast-slow) }
		excess := classical[i] - o.classical[i]
		o.knownPath[i] += weight * (unrecorded[i] - excess - o.quantum[i])
		o.mixedColours[i] += weight * (long - unrecorded[i])
		o.fastShutter[i] += weight * felt * (grey.long[i] - long)
		o.model[i] += weight * (blend(short, grey.short[i]) - excess)
		o.memoryDoubt[i] += weight * blend(doubt, grey.doubt[i])
		o.mixingDoubt[i] += weight * blend(mixing, grey.mixing[i])
	}
}

// compareConfigurations takes the step of a fast choice. It holds for a phase: half of the particles are
// compared with one of either configuration. Anything else that a splitter can notice is in doubt.
func (o *outlook) compareConfigurations(own steady) {
	other := newSteady(greyed(o.wiring, o.stretches, o.removed), !o.removed, o.gamma)
	noticed := own.beams.Strays(func(unit int) float64 {
		if o.wiring.Removable(unit) && o.removed {
			return 0
		}
		waves := own.beams.Apart(other.beams, unit) * math.Sqrt(own.inputs.total(unit))
		return max(waves, own.inputs.apart(other.inputs, unit))
	})
	mixed := (1 - o.share) / 2 * unresolved(o.choiceBlock, o.lag(own.inputs, other.inputs))
	for i := range noticed {
		if noticed[i] > 1e-9 {
			o.fastChoice[i] = mixed * (other.long[i] - own.long[i])
			o.choiceDoubt[i] = mixed * noticed[i] / 2
		}
	}
}

func (o *outlook) followLearners(inputs flows) {
	units, learns := o.wiring.Units, o.wiring.Learning()
	o.depth, o.contrast = make([]float64, len(units)), slices.Repeat([]float64{1}, len(units))
	var learners, arrivals float64
	rounds, kept := make([]float64, len(units)), slices.Repeat([]float64{1}, len(units))
	for i := range units {
		if learns[i] {
			met := inputs.total(i)
			learners, arrivals = learners+1, arrivals+met
			rate := min(max(inputs.rate(i), .25), .75) // beyond that, there is little interference to lose
			rounds[i] = max(1, met*met)                // each round of a loop meets the splitter again
			kept[i] = math.Pow(splitterContrast(o.gamma, rate), rounds[i])
		}
	}
	for range 1 + len(o.wiring.Returns()) {
		for i, u := range units {
			for _, link := range u.Links() {
				// A loop may close at any unit, and so bring a splitter to what lies before it.
				if link.Unit > i || link != wiring.Lost && !learns[link.Unit] && o.depth[link.Unit] == 0 {
					o.depth[link.Unit] = max(o.depth[link.Unit], o.depth[i]+rounds[i])
					o.contrast[link.Unit] = min(o.contrast[link.Unit], o.contrast[i]*kept[i])
				}
			}
		}
	}
	for i, depth := range o.depth { // what splitters in a row send astray goes different ways, and adds as noise does
		o.contrast[i] = math.Pow(o.contrast[i], 1/math.Sqrt(max(1, depth)))
	}
	o.memory = learners / max(arrivals, .01) / (1 - o.gamma)
}

// lag returns for how many particles a splitter remembers the other configuration: a whole memory if the
// choice changes its rates, and else that of its last messages.
func (o *outlook) lag(inputs, otherInputs flows) float64 {
	for i, learns := range o.wiring.Learning() {
		if learns && inputs.apart(otherInputs, i) > 1e-9 {
			return math.Pi * o.memory
		}
	}
	return 2 * o.memory * (1 - o.gamma)
}
