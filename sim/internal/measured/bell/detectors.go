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

// delaysByOutcomes returns the time differences within reach, by Alice's and Bob's outcome, in order.
func delaysByOutcomes(alice, bob []tag, reach float64) (delays [2][2][]float64) {
	for i, budget := 0, 2_000_000; i < len(alice) && budget > 0; i++ {
		a := alice[i]
		first, _ := slices.BinarySearchFunc(bob, a, func(b, a tag) int { return cmp.Compare(b.since(a), -reach) })
		for _, b := range bob[first:] {
			budget--
			if b.since(a) > reach {
				break
			}
			delays[a.plus()][b.plus()] = append(delays[a.plus()][b.plus()], b.since(a))
		}
	}
	for k := range 4 {
		slices.Sort(delays[k/2][k%2])
	}
	return delays
}

// mode returns the median of the fullest stretch of some width.
func mode(delays []float64, width float64) (middle float64) {
	for i, end, most := 0, 0, 0; i < len(delays); i++ {
		for end < len(delays) && delays[end] <= delays[i]+width {
			end++
		}
		if end-i > most {
			middle, most = delays[(i+end)/2], end-i
		}
	}
	return middle
}

// displacement returns how much later the peak of some delays lies than that of others. It is 0 unless
// each is clearly lower at the other's peak, as two samples of one broad peak are not.
func displacement(some, others []float64, window float64) float64 {
	own, other := mode(some, 2*window), mode(others, 2*window)
	reach := min(window, math.Abs(own-other)/2)
	count := func(delays []float64, middle float64) float64 {
		from, _ := slices.BinarySearch(delays, middle-reach)
		to, _ := slices.BinarySearch(delays, middle+reach)
		return float64(to - from)
	}
	prefers := func(delays []float64, peak, elsewhere float64) bool {
		there, not := count(delays, peak), count(delays, elsewhere)
		return there > 2*not && there-not > 4*math.Sqrt(there+not)
	}
	if prefers(some, own, other) && prefers(others, other, own) {
		return own - other
	}
	return 0
}

// detectorLags returns how much later each station's −1 detector is than its other one. Bob's tags
// are by Alice's clock already. It compares pairs that agree in the other station's outcome, so that a
// late detector there does not show here.
func detectorLags(alice, bob []tag, window float64) (lags [2]float64) {
	delays := delaysByOutcomes(alice, bob, max(2e-6, 50*window))
	for held := range 2 {
		lags[0] = cmp.Or(lags[0], displacement(delays[1][held], delays[0][held], window))
		lags[1] = cmp.Or(lags[1], displacement(delays[held][0], delays[held][1], window))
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
