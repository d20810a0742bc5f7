package cause

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/theory"
)

// quantity is a number that an outlook has for each counter.
type quantity func(o *outlook, counter int) float64

// felt is as much of a quantity as the finite memory lets show.
func felt(of quantity) quantity {
	return func(o *outlook, counter int) float64 { return o.contrast[counter] * of(o, counter) }
}

// fringe is what a counter would gain if nothing interfered.
func (o *outlook) fringe(counter int) float64 { return o.classical[counter] - o.quantum[counter] }

func (o *outlook) size(counter int) float64 {
	return max(o.classical[counter], o.quantum[counter], o.model[counter])
}

func (o *outlook) pathStep(counter int) float64    { return o.knownPath[counter] }
func (o *outlook) colourStep(counter int) float64  { return o.mixedColours[counter] }
func (o *outlook) shutterStep(counter int) float64 { return o.fastShutter[counter] }
func (o *outlook) memoryStep(counter int) float64  { return o.finiteMemory[counter] }
func (o *outlook) choiceStep(counter int) float64  { return o.fastChoice[counter] }

// choiceSize counts the doubt too, since that may be all that is known of a choice's step.
func (o *outlook) choiceSize(counter int) float64 {
	return math.Abs(o.fastChoice[counter]) + o.choiceDoubt[counter]
}

// lasting is the gap that an endless memory leaves, apart from that of a choice.
func (o *outlook) lasting(counter int) float64 {
	return o.knownPath[counter] + o.mixedColours[counter] + o.fastShutter[counter]
}

// unlearned is the share of a run for which the splitters before a counter are still learning.
func (o *outlook) unlearned(counter int, events float64) float64 {
	return min(1, o.memory*o.depth[counter]/max(1, events*o.share))
}

// learningDoubt holds for a faint counter too. A blank splitter starts with all its rate on one input,
// however dim, and may send a memory's worth of bright arrivals that input's way.
func (o *outlook) learningDoubt(counter int, events float64) float64 {
	astray := min(o.shedAll[counter], o.shedOne[counter]/((1-o.gamma)*max(1, events*o.share))) / 4
	return max(o.unlearned(counter, events)*o.size(counter), astray)
}

// lingering returns the doubt about a splitter that still learns after the early eighth of a run, and the
// events that it takes. Its beam a can light a dark counter, or move a counter's light b by 2√(ab).
func (o *outlook) lingering(counter int, events float64) (doubt, learning float64) {
	size, leads := o.size(counter), leadingTo(o.wiring, counter)
	for _, b := range o.buildUps {
		takes := b.particles / max(o.share, 1e-6)
		moved := max(min(b.arrivals, o.shedAll[counter]), min(size, 2*math.Sqrt(b.arrivals*size))) / 4
		if left := moved * min(1, takes/events) * math.Exp(-events/8/takes); leads[b.splitter] && left > doubt {
			doubt, learning = left, takes
		}
	}
	return doubt, learning
}

// leadingTo reports which units have a way to one.
func leadingTo(w wiring.Wiring, goal int) []bool {
	leads := make([]bool, len(w.Units))
	leads[goal] = true
	for range 1 + len(w.Returns()) {
		for i := len(w.Units) - 1; i >= 0; i-- {
			for _, link := range w.Units[i].Links() {
				leads[i] = leads[i] || link != wiring.Lost && leads[link.Unit]
			}
		}
	}
	return leads
}

// pathDoubt is for blocks, and for mixtures of beams that have merged.
func (o *outlook) pathDoubt(counter int) float64 {
	return o.blockDoubt[counter] + o.mixingDoubt[counter] - o.colourDoubt(counter)
}

// colourDoubt is for the mixtures that would go with the source's spread.
func (o *outlook) colourDoubt(counter int) float64 {
	if o.oneColour == nil {
		return 0
	}
	return max(0, o.mixingDoubt[counter]-o.oneColour.mixingDoubt[counter])
}

// byOneColour returns how much a quantity changes when the source loses its spread.
func byOneColour(of quantity) quantity {
	return func(o *outlook, counter int) float64 {
		if o.oneColour == nil {
			return 0
		}
		return of(o.oneColour, counter) - of(o, counter)
	}
}

// leftByCoins is how the lasting gap changes when the switches lose their blocks.
func (o *outlook) leftByCoins(counter int) float64 {
	if o.tossing == nil {
		return 0
	}
	return o.tossing.lasting(counter) - o.lasting(counter)
}

// leftByLongBlocks is the gap of a switch that stands still, half of the time each way.
func (o *outlook) leftByLongBlocks(counter int) float64 {
	if o.stillGap == nil {
		switches := o.wiring.All(wiring.Switch)
		o.stillGap = theory.Network(withCoins(o.wiring, switches, .5), o.removed)
		floats.Scale(-1, o.stillGap)
		for _, odds := range []float64{0, 1} {
			floats.AddScaled(o.stillGap, .5, theory.Unrecorded(withCoins(o.wiring, switches, odds), o.removed))
		}
	}
	return o.stillGap[counter]
}

// partPeriod is offShares for the particles of a run that meet this configuration.
func (o *outlook) partPeriod(counter int, events float64) (short, long float64) {
	if o.choiceBlock == 0 || o.period == 0 {
		return o.offShares(counter, 0, events)
	}
	const mostBlocks = 1000 // which stand for the rest
	var from, sent float64
	if o.removed {
		from = o.choiceBlock
	}
	for end := min(events, 2*mostBlocks*o.choiceBlock); from < end; from += 2 * o.choiceBlock {
		size := min(o.choiceBlock, end-from)
		blockShort, blockLong := o.offShares(counter, from, from+size)
		short, long, sent = short+size*blockShort, long+size*blockLong, sent+size
	}
	return short / max(1, sent), long / max(1, sent)
}

// offShares is the gap of some particles in a row, whose shares in the stretches are not quite those
// stretches' lengths. It is returned for this memory, and for an endless one.
func (o *outlook) offShares(counter int, from, to float64) (short, long float64) {
	if o.period == 0 {
		return 0, 0
	}
	for _, s := range o.stretches {
		excess := (s.among(to, o.period)-s.among(from, o.period))/(to-from) - s.length()
		short += excess * s.short[counter]
		long += excess * s.long[counter]
	}
	return short, long
}

// partBlock is how far a switch may be from giving each output half.
func (o *outlook) partBlock(counter int, events float64) float64 {
	return min(o.switchBlock/events, o.size(counter)) / 2
}
