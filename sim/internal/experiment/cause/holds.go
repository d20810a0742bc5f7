package cause

import (
	"math"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/theory"

	"gonum.org/v1/gonum/floats"
)

// selection is a way to choose among the pairs of a table.
type selection struct {
	window        float64 // in nanoseconds
	booksExponent bool    // in place of each modulator's own
}

// holds is what the modulators of a table make of its pairs, if no two ways of a photon interfere.
type holds struct {
	selections []selection
	kept       []wiring.Joint // by each selection, of the pairs sent

	some, sorted bool // some photon is held at all; after a polarizer
}

// newHolds integrates the modulators' rule over the source's angle.
func newHolds(w wiring.Wiring, selections ...selection) *holds {
	h := &holds{selections: selections}
	for range selections {
		h.kept = append(h.kept, wiring.NewJoint(w.Arms()))
	}
	for share, arms := range theory.Stretches(w) {
		share /= float64(arms[0].Choices() * arms[1].Choices())
		for j := range arms[0].Choices() {
			for k := range arms[1].Choices() {
				held := [2]wiring.Wiring{arms[0].At(j), arms[1].At(k)}
				for _, angle := range sourceAngles(w.Units[0].Settings, held) {
					firsts := h.endings(arms[0], theory.Fates(held[0], angle.x))
					twins := h.endings(arms[1], theory.Fates(held[1], angle.x+90))
					h.add(j, k, share*angle.weight, firsts, twins)
				}
			}
		}
	}
	return h
}

// sourceAngles returns nodes over half a turn, which crowd where a photon's hold is shortest.
func sourceAngles(source wiring.Settings, arms [2]wiring.Wiring) (nodes []node) {
	if !source.RandomPolarization() {
		return []node{{source.Polarization, 1}}
	}
	ends := slices.Concat(alignedAngles(arms[0]), alignedAngles(arms[1]))
	if ends == nil {
		ends = []float64{0, 90}
	}
	slices.Sort(ends)
	ends = slices.CompactFunc(ends, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 })
	ends = append(ends, ends[0]+180)
	for k, from := range ends[:len(ends)-1] {
		width := ends[k+1] - from
		for _, n := range crowded {
			nodes = append(nodes, node{from + width*n.x, n.weight * width / 180})
		}
	}
	return nodes
}

// alignedAngles returns those of the source at which a photon lines up best with the first modulators of an
// arm. Its level there goes as cos 2(φ − φ₀), so two angles 45° apart give φ₀.
func alignedAngles(arm wiring.Wiring) (angles []float64) {
	const probe, mostAngles = 10.123, 8 // no table is likely to be dark at the probe
	levels := make([][2]float64, len(arm.Units))
	for k := range 2 {
		for _, fate := range theory.Fates(arm, probe+45*float64(k)) {
			if len(fate.Holds) > 0 && !fate.Holds[0].Sorted {
				levels[fate.Holds[0].Modulator][k] = fate.Holds[0].Level
			}
		}
	}
	for _, level := range levels {
		if level != [2]float64{} && len(angles) < mostAngles {
			aligned := math.Mod(probe+math.Atan2(level[1], level[0])*90/math.Pi+180, 90)
			angles = append(angles, aligned, aligned+90)
		}
	}
	return angles
}

// ending is a photon's click, and the longest that each of its holds may have been.
type ending struct {
	counter         int // among those of its arm
	odds            float64
	longest, ifBook []float64 // the second with the book's exponent
}

func (h *holds) endings(arm wiring.Arm, fates []theory.Fate) (endings []ending) {
	for _, fate := range fates {
		e := ending{counter: slices.Index(arm.Counters, fate.Counter), odds: fate.Odds}
		for _, hold := range fate.Holds {
			modulator, slant := arm.Units[hold.Modulator], max(0, 1-hold.Level*hold.Level)
			e.longest = append(e.longest, modulator.MaxDelay*math.Pow(slant, modulator.Exponent/2))
			e.ifBook = append(e.ifBook, modulator.MaxDelay*slant*slant)
			if modulator.MaxDelay > 0 {
				h.some, h.sorted = true, h.sorted || hold.Sorted
			}
		}
		endings = append(endings, e)
	}
	return endings
}

func (h *holds) add(j, k int, weight float64, firsts, twins []ending) {
	for s, chosen := range h.selections {
		ends := h.kept[s].At(j, k)
		for _, first := range firsts {
			for _, twin := range twins {
				a, b, odds := first.longest, twin.longest, weight*first.odds*twin.odds
				if chosen.booksExponent {
					a, b = first.ifBook, twin.ifBook
				}
				ends[first.counter*h.kept[s].Counters[1]+twin.counter] += odds * within(a, b, chosen.window)
			}
		}
	}
}

// evened returns kept pairs with each two settings weighed as they are in a theory.
func evened(kept, like wiring.Joint) wiring.Joint {
	kept.Weights = slices.Clone(kept.Weights)
	for j := range kept.Settings[0] {
		for k := range kept.Settings[1] {
			if total := floats.Sum(kept.At(j, k)); total > 0 {
				floats.Scale(floats.Sum(like.At(j, k))/total, kept.At(j, k))
			}
		}
	}
	return kept
}
