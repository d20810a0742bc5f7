package theory

import (
	"iter"
	"math"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
)

// Twins is a theory of the pairs on a table. Quantum is the one that is drawn; the others serve to name
// a gap's cause.
type Twins struct {
	Linear     bool // the two photons are not correlated in their circular polarization
	Incoherent bool // no two paths of a photon interfere
}

// Quantum is the singlet (hv − vh)/√2, or the product state if the source has a polarization.
var Quantum Twins

// PairOdds is what such a theory gives.
type PairOdds struct {
	Reached []float64    // each unit, for each pair sent
	Joint   wiring.Joint // among the pairs in which both photons click
}

// Value returns the theory of a series.
func (p PairOdds) Value(m wiring.Measure) float64 {
	const rounding = 1e-14 // of odds that stand for 0
	switch {
	case m.Of == wiring.Clicks:
		return min(1, rounded(p.Reached[m.Unit]))
	case m.Of == wiring.Kept:
		return math.NaN()
	}
	if _, whole := p.Joint.Read(m); whole < rounding {
		return math.NaN()
	}
	return rounded(p.Joint.Value(m))
}

func rounded(x float64) float64 { return math.Round(x*1e14)/1e14 + 0 }

// response is the 2×2 matrix M whose expectation is a unit's odds, as M = mean + level·σz + diagonal·σx + circular·σy.
type response struct{ mean, level, diagonal, circular float64 }

// at returns the odds for a linear polarization, in degrees.
func (r response) at(polarization float64) float64 {
	sin, cos := sincos(2 * polarization)
	return r.mean + r.level*cos + r.diagonal*sin
}

// responses finds that of each unit of an arm from the odds of the four probes.
func (t Twins) responses(arm wiring.Wiring) []response {
	var odds [len(probes)][]float64
	for k, probe := range probes {
		odds[k] = ByUnit(arm, t.inputs(arm, probe))
	}
	responses := make([]response, len(arm.Units))
	for i := range responses {
		mean := (odds[0][i] + odds[1][i]) / 2
		responses[i] = response{mean, odds[0][i] - mean, odds[2][i] - mean, odds[3][i] - mean}
	}
	return responses
}

func (t Twins) inputs(arm wiring.Wiring, given jones) []float64 {
	if !t.Incoherent {
		return newOptics(arm, false).reached(given)
	}
	beams := incoherent(arm, false)
	added := make([][2]reals, len(arm.Units))
	added[0][0] = reals(densityOf(beams.meet(0, ports{given})[0]))
	return intensities(beams.densities.carry(added))
}

// alone returns the odds of a unit in the first photon's arm (0) or its twin's (1).
func alone(source wiring.Settings, side int, r response) float64 {
	if source.RandomPolarization() {
		return r.mean
	}
	return r.at(source.Polarization + 90*float64(side))
}

// together returns the odds of two counters. For the singlet they are (tr M·tr N − tr MN)/2.
func (t Twins) together(source wiring.Settings, m, n response) float64 {
	if !source.RandomPolarization() {
		return alone(source, 0, m) * alone(source, 1, n)
	}
	odds := m.mean*n.mean - m.level*n.level - m.diagonal*n.diagonal
	if !t.Linear {
		odds -= m.circular * n.circular
	}
	return max(0, odds)
}

// Of returns the odds in a wiring that has a pair source. All settings are equally likely.
func (t Twins) Of(w wiring.Wiring) PairOdds {
	source := w.Units[0].Settings
	odds := PairOdds{make([]float64, len(w.Units)), wiring.NewJoint(w.Arms())}
	for share, arms := range Stretches(w) {
		var responses [2][][]response // by arm, setting and unit
		for side, arm := range arms {
			for setting := range arm.Choices() {
				own := t.responses(arm.At(setting))
				responses[side] = append(responses[side], own)
				for i, place := range arm.Places {
					odds.Reached[place] += share * alone(source, side, own[i]) / float64(arm.Choices())
				}
			}
		}
		share /= float64(arms[0].Choices() * arms[1].Choices())
		for j, first := range responses[0] {
			for k, twin := range responses[1] {
				ends := odds.Joint.At(j, k)
				for end := range ends {
					a, b := arms[0].Counters[end/len(arms[1].Counters)], arms[1].Counters[end%len(arms[1].Counters)]
					ends[end] += share * t.together(source, first[a], twin[b])
				}
			}
		}
	}
	return odds
}

// Stretches yields the arms in each state of the shutters, which run off one clock, and its share of the time.
func Stretches(w wiring.Wiring) iter.Seq2[float64, [2]wiring.Arm] {
	return func(yield func(float64, [2]wiring.Arm) bool) {
		varied := w
		varied.Units = slices.Clone(w.Units)
		for _, shutters := range overShutters(w) {
			shutters.set(varied.Units)
			if !yield(shutters.weight, varied.Arms()) {
				return
			}
		}
	}
}
