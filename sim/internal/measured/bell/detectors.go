package bell

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
)

var errSameStation = errors.New("both files are of the same station: their tags agree in time, " +
	"setting and outcome; give Alice's and Bob's")

// sameStation reports whether nearly all the tags that pair up are copies of each other.
func sameStation(t tally) bool {
	copies := t[0][0][0] + t[0][1][1] + t[3][0][0] + t[3][1][1]
	return copies >= 10 && copies > .98*t.pairs()
}

// detectorLags returns how much later each station's −1 detector is than its other one. Bob's tags
// are by Alice's clock already.
func detectorLags(alice, bob *record, window float64) (lags [2]float64) {
	reach := max(2e-6, 50*window)
	var delays [2][2][]knot // by station and outcome
	for i, budget := 0, 2_000_000; i < len(alice.tags) && budget > 0; i++ {
		a := alice.tags[i]
		first, _ := slices.BinarySearchFunc(bob.tags, a, func(b, a tag) int { return cmp.Compare(b.since(a), -reach) })
		for _, b := range bob.tags[first:] {
			d := knot{offset: b.since(a)}
			budget--
			if d.offset > reach {
				break
			}
			delays[0][a.plus()], delays[1][b.plus()] = append(delays[0][a.plus()], d), append(delays[1][b.plus()], d)
		}
	}
	// Outcomes are correlated, so one late detector shows at both stations. At the sound one, each
	// outcome has some pairs in both peaks; at the other, it has one peak only.
	var overlap [2]int
	for side, byOutcome := range delays {
		minus, plus := densest(byOutcome[0], 2*window, reach), densest(byOutcome[1], 2*window, reach)
		if len(minus) < 20 || len(plus) < 20 {
			continue
		}
		early, late := minus[len(minus)/2].offset, plus[len(plus)/2].offset
		lags[side] = (early - late) * float64(2*side-1)
		for _, d := range byOutcome[0] {
			if math.Abs(d.offset-late) < window/2 {
				overlap[side]++
			}
		}
	}
	if math.Abs(lags[0]) > window && math.Abs(lags[1]) > window && overlap[0] != overlap[1] {
		lags[slices.Index(overlap[:], slices.Max(overlap[:]))] = 0
	}
	return lags
}

// checkDetectors warns of one that is nearly dead, or whose tags come too late to be paired.
func checkDetectors(alice, bob *record, paired tally, lags [2]float64, window float64) (notes []string) {
	for side, rec := range []*record{alice, bob} {
		name, inFile, inPairs := []string{"Alice", "Bob"}[side], rec.plusShare(), paired.plus()[1+side]/paired.pairs()
		lag := lags[side]
		lopsided := func(share float64) bool { return min(share, 1-share) < .05 }
		late := map[bool]string{true: "−1", false: "+1"}[lag > 0]
		switch {
		case math.Abs(lag) > window:
			notes = append(notes, fmt.Sprintf(result.Warning+"%s's %s detector is %s later than the other, "+
				"which makes a second peak in the time differences. The window then keeps only one outcome, "+
				"or too few of each, and S cannot be trusted; --window %s takes in both.",
				name, late, tags.Format(math.Abs(lag)), tags.Format(roundUp(math.Abs(lag)+window))))
		case lopsided(inFile):
			notes = append(notes, fmt.Sprintf(result.Warning+"%s's tags have almost only one outcome (%s are "+
				"+1), so one detector may be dead, and S cannot be trusted.", name, result.Percent(inFile)))
		case lopsided(inPairs) && paired.pairs() >= 30:
			notes = append(notes, fmt.Sprintf(result.Warning+"%s's paired tags have only one outcome, "+
				"or nearly, although the file has both. One detector is late or sees only noise, "+
				"and S cannot be trusted; try a wider --window.", name))
		}
	}
	return notes
}

// roundUp keeps two figures.
func roundUp(x float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(x))) - 1)
	return math.Ceil(x/unit) * unit
}
