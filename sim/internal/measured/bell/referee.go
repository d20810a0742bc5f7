package bell

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

// areCounts reports whether the entries are whole numbers of trials, as they were counted.
func (t tally) areCounts(variance tally) bool {
	for _, o := range t {
		entries := []float64{o[0][0], o[0][1], o[1][0], o[1][1]}
		if !sheet.AreWhole(entries) || slices.Min(entries) < 0 {
			return false
		}
	}
	return t == variance
}

// wins returns how many trials agree with the signs of the best CHSH sum.
func (t tally) wins() (wins float64) {
	best := math.Inf(-1)
	for flipped := range t {
		for _, overall := range []float64{1, -1} {
			var sum, agreeing float64
			for k, o := range t {
				sign, equal := overall, o.plus()[0]
				if k == flipped {
					sign = -sign
				}
				sum += sign * (2*equal/o.pairs() - 1)
				agreeing += (o.pairs() + sign*(2*equal-o.pairs())) / 2
			}
			if sum > best {
				best, wins = sum, agreeing
			}
		}
	}
	return wins
}

// leastChance is the smallest p that is quoted, since a number cannot be much smaller.
const leastChance = 1e-300

// chanceOf returns that of so many wins or more, at odds of ¾.
func chanceOf(wins, trials float64) float64 {
	if wins == 0 {
		return 1
	}
	return max(mathext.RegIncBeta(wins, trials-wins+1, .75), leastChance)
}

// chance returns p, and says what it is. At unequal odds, a local rule can lose on the rarest pair of
// settings and win more than ¾. Its S is still at most 2, so Hoeffding's inequality bounds the chance of this S.
func (t tally) chance(wins float64) (p float64, meaning string) {
	var totals []float64
	var inverses float64
	for _, o := range t {
		totals = append(totals, o.pairs())
		inverses += 1 / o.pairs()
	}
	if !areUneven(totals) {
		return chanceOf(wins, t.pairs()), "p is the chance of so many wins at odds of ¾."
	}
	excess := max(0, t.s(t).Value-2)
	return max(math.Exp(-excess*excess/(2*inverses)), leastChance),
		fmt.Sprintf("The pairs of settings came unequally often, from %s to %s of the time, so wins prove nothing. "+
			"p allows for that: it bounds the chance of so large an S from independent trials, at any odds.",
			result.Percent(slices.Min(totals)/t.pairs()), result.Percent(slices.Max(totals)/t.pairs()))
}

// signalling returns the largest change in one station's share of +1 with the other's setting, in
// pooled standard errors.
func (t tally) signalling() (largest float64) {
	for _, c := range []struct{ station, one, other int }{{1, 0, 1}, {1, 2, 3}, {2, 0, 2}, {2, 1, 3}} {
		n1, n2 := t[c.one].pairs(), t[c.other].pairs()
		plus1, plus2 := t[c.one].plus()[c.station], t[c.other].plus()[c.station]
		pooled := (plus1 + plus2) / (n1 + n2)
		if err := math.Sqrt(pooled * (1 - pooled) * (1/n1 + 1/n2)); err > 0 {
			largest = max(largest, math.Abs(plus1/n1-plus2/n2)/err)
		}
	}
	return largest
}

// referee adds wins, p and signalling, and says what each does and does not show.
func (t tally) referee(r *result.Result, variance tally) {
	if math.IsNaN(t.s(t).Value) {
		return
	}
	if !t.areCounts(variance) {
		r.Notes = append(r.Notes, "There are no wins, p or signalling: they need the trials as they were counted, "+
			"with nothing subtracted or scaled.")
		return
	}
	wins, signalling := t.wins(), t.signalling()
	chance, meaning := t.chance(wins)
	p := stats.Exact(chance).Figure("p", "")
	if p.Value == leastChance {
		p.Label = "p under"
	}
	r.Summary["wins"], r.Summary["p"] = stats.Exact(wins).Figure("wins", ""), p
	r.Summary["signalling"] = stats.Exact(signalling).Figure("signalling", "")
	r.Notes = append(r.Notes,
		fmt.Sprintf("wins: %.0f of the %.0f pairs agree with the signs of the best CHSH sum. A local rule wins at "+
			"most ¾ in the long run, if the four pairs of settings are equally likely.", wins, t.pairs()),
		meaning+" It tests local rules only if no trial was dropped, the settings were drawn at random, "+
			"and the signs were chosen beforehand. It is not the chance that nature is local.",
		"signalling is the largest change in one station's share of +1 with the other's setting, in standard "+
			"errors. "+readSignalling(signalling))
}

// Of four normal deviates, one passes this in fewer than 1% of runs.
const loudSignalling = 3.1

func readSignalling(errors float64) string {
	if errors > loudSignalling {
		return "This is more than chance. It shows no signal: drift, unequal detectors or the choice of pairs do " +
			"that too. It does show that these pairs are no fair sample of one steady source."
	}
	return "Chance gives this much, which does not show that the sample is fair."
}
