package cause

import (
	"iter"
	"math"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/theory"
)

// stretch is a part of the shutters' period in which none of them moves. All open together, at 0.
type stretch struct {
	from, to float64
	steady
}

func (s stretch) length() float64 { return s.to - s.from }

// among returns how many of the first particles sent fall within the stretch.
func (s stretch) among(particles, period float64) float64 {
	before := func(end float64) float64 {
		open := math.Ceil(end*period - .5)
		return math.Floor(particles/period)*open + min(math.Mod(particles, period), open)
	}
	return before(s.to) - before(s.from)
}

// stretchesOf returns one stretch for a wiring without shutters.
func stretchesOf(w wiring.Wiring, removed bool, gamma float64) (stretches []stretch) {
	ends := []float64{0, 1}
	for _, i := range w.Clocked() {
		ends = append(ends, w.Units[i].Transmission)
	}
	slices.Sort(ends)
	ends = slices.Compact(ends)
	for k, end := range ends[1:] {
		held := withAbsorbers(w, func(shutter int) float64 { return passes(w.Units[shutter], end) })
		stretches = append(stretches, stretch{ends[k], end, newSteady(held, removed, gamma)})
	}
	return stretches
}

// passes is 1 if a shutter is open up to a point of its period, and else 0.
func passes(shutter wiring.Unit, end float64) float64 {
	if shutter.Transmission >= end {
		return 1
	}
	return 0
}

func withAbsorbers(w wiring.Wiring, transmission func(shutter int) float64) wiring.Wiring {
	w.Units = slices.Clone(w.Units)
	for _, i := range w.Clocked() {
		w.Units[i].Kind, w.Units[i].Period = wiring.Absorber, 0
		w.Units[i].Transmission = transmission(i)
	}
	return w
}

// greyed returns what splitters take fast shutters for: absorbers that pass the same share of their
// arrivals. So one that particles reach only while it is open absorbs nothing. The arrivals depend
// on what the splitters have learned, so the shares are found in rounds.
func greyed(w wiring.Wiring, stretches []stretch, removed bool) wiring.Wiring {
	const mostRounds = 12
	shutters := w.Clocked()
	grey := withAbsorbers(w, func(shutter int) float64 { return w.Units[shutter].Transmission })
	for round, change := 0, 1.0; shutters != nil && round < mostRounds && change > 1e-5; round++ {
		beams := theory.NewBeams(grey, removed)
		passed, arrived := map[int]float64{}, map[int]float64{}
		for _, s := range stretches {
			open := map[int]float64{}
			for _, i := range shutters {
				open[i] = passes(w.Units[i], s.to)
			}
			reached := beams.Rerouted(open)
			for _, i := range shutters {
				arrived[i] += s.length() * reached[i]
				passed[i] += s.length() * reached[i] * open[i]
			}
		}
		change = 0
		grey = withAbsorbers(w, func(shutter int) float64 {
			// One that stands in the dark keeps its own share.
			share := (passed[shutter] + 1e-9*w.Units[shutter].Transmission) / (arrived[shutter] + 1e-9)
			change = max(change, math.Abs(share-grey.Units[shutter].Transmission))
			return share
		})
	}
	return grey
}

// switchesInBlocks returns the positions of the switches whose outputs take turns.
func switchesInBlocks(w wiring.Wiring) []int {
	return w.Where(func(u *wiring.Unit) bool { return u.Block > 0 })
}

// withCoins gives some switches a coin in place of their blocks. Odds of 0 or 1 hold them still.
func withCoins(w wiring.Wiring, switches []int, odds float64) wiring.Wiring {
	w.Units = slices.Clone(w.Units)
	for _, i := range switches {
		w.Units[i].Block, w.Units[i].Probability = 0, odds
	}
	return w
}

func withoutBlocks(w wiring.Wiring) wiring.Wiring {
	w.Units = slices.Clone(w.Units)
	for i := range w.Units {
		w.Units[i].Block = 0
	}
	return w
}

// takeBlocks reports whether there is one switch, whose blocks would have no other clock to keep step with.
func takeBlocks(wirings iter.Seq[wiring.Wiring]) bool {
	for w := range wirings {
		if len(w.All(wiring.Switch)) != 1 || w.Returns() != nil || withoutBlocks(w).Cycle() > 0 {
			return false
		}
	}
	return true
}

// unresolved is the share of a stretch for which a splitter still acts on the one before.
func unresolved(stretch, lag float64) float64 { return lag / math.Hypot(lag, stretch+1e-9) }

// stirred returns how many of a splitter's arrivals would have to change their input, for its rates to
// be the same in all stretches. Where that is none, it cannot tell how fast they follow each other.
func stirred(stretches []stretch, unit int) (arrivals, moved float64) {
	var first float64
	for _, s := range stretches {
		arrivals += s.length() * s.inputs.total(unit)
		first += s.length() * s.inputs[2*unit]
	}
	for _, s := range stretches {
		moved += s.length() * s.inputs.total(unit) * math.Abs(s.inputs.rate(unit)-first/max(arrivals, 1e-300))
	}
	return arrivals, moved
}

// paceDoubt returns, for each unit, how far the model may be from a blend of its fast and slow limits.
// The blend is that of a typical splitter, and each has its own, by a lag that is counted in its arrivals.
func paceDoubt(stretches []stretch, fast steady, cycle, lag, blend float64) []float64 {
	return fast.beams.Strays(func(unit int) float64 {
		arrivals, moved := stirred(stretches, unit)
		own := unresolved(cycle*arrivals, lag*fast.rounds(unit))
		return moved * max(own, blend) * (1 - min(own, blend)) / 2
	})
}
