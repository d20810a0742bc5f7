package bell

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/referee"
	"ebes/sim/internal/run/stats"
)

// singles counts Alice's and Bob's tags at each of their settings, paired or not.
type singles [2][2]float64

// countSingles has the settings in ascending order, as a sorted tally does.
func countSingles(alice, bob *record) (s singles) {
	for side, rec := range []*record{alice, bob} {
		swap := rec.swap()
		for _, t := range rec.tags {
			s[side][t.setting()^swap]++
		}
	}
	return s
}

// unpaired returns how many tags have no partner, at Alice's setting or at Bob's, whichever has more.
func (s singles) unpaired(t tally, a, b int) float64 {
	alice := s[0][a] - t[2*a].pairs() - t[2*a+1].pairs()
	bob := s[1][b] - t[b].pairs() - t[2+b].pairs()
	return max(alice, bob)
}

// expected returns the larger of the two stations' tags at a pair of settings.
func (s singles) expected(a, b int) float64 {
	aliceOdds, bobOdds := .5, .5
	if s.uneven() {
		aliceOdds, bobOdds = s[0][a]/(s[0][0]+s[0][1]), s[1][b]/(s[1][0]+s[1][1])
	}
	return max(s[0][a]*bobOdds, s[1][b]*aliceOdds)
}

// uneven reports whether a station has more tags at one setting than chance gives at even odds.
func (s singles) uneven() bool { return areUneven(s[0][:]) || areUneven(s[1][:]) }

// unevenAlarms is how often even odds are taken for uneven ones.
const unevenAlarms = .004

func areUneven(counts []float64) bool {
	var sum, squares float64
	for _, n := range counts {
		sum += n
		squares += n * n
	}
	kinds := float64(len(counts))
	chi2 := squares*kinds/sum - sum
	return chi2 > 0 && distuv.ChiSquared{K: kinds - 1}.Survival(chi2) < unevenAlarms
}

// leastShare returns Larsson and Gill's share: the least that is kept at any pair of settings.
func (t tally) leastShare(possible func(a, b int) float64) stats.Estimate {
	least := stats.Exact(1)
	for k, o := range t {
		all := possible(k/2, k%2)
		if all > o.pairs() && o.pairs()/all < least.Value {
			least = stats.Rate(o.pairs(), all)
		}
	}
	return least
}

// kept returns that share of the tags that are expected, which cannot be more than there are.
func (s singles) kept(t tally) stats.Estimate {
	return t.leastShare(func(a, b int) float64 {
		return min(s.expected(a, b), t[2*a+b].pairs()+s.unpaired(t, a, b))
	})
}

// bound returns the largest S of a local rule, and a note if it does not rest on the share kept. Uneven
// tags may come of uneven odds or of losses at one setting, so then nothing is assumed of the odds.
func (s singles) bound(t tally) (bound stats.Estimate, notes []string) {
	bound = stats.LocalBound(s.kept(t))
	if !s.uneven() || bound.Value == 4 {
		return bound, nil
	}
	worst := t.leastShare(func(a, b int) float64 { return t[2*a+b].pairs() + s.unpaired(t, a, b) })
	if worst.Value == 1 {
		return bound, nil
	}
	return stats.LocalBound(worst), []string{fmt.Sprintf("A station has unequal numbers of tags at its two settings. "+
		"The odds may be unequal, or clicks may be lost at one setting, and the tags cannot tell which. So the "+
		"local bound takes the worst case, in which one pair of settings has all the unpaired tags, and keeps %s.",
		result.Percent(worst.Value))}
}

// addBound sets the share kept and the local bound beside S, and says what they mean for it.
func addBound(r *result.Result, kept, bound stats.Estimate) {
	s := r.Summary["S"]
	s.Kept = "kept"
	r.Summary["S"] = s
	r.Summary["kept"] = kept.Figure("kept", "fraction")
	r.Summary["bound"] = bound.Figure("local bound", "")
	note := "The local bound is the largest S that a local rule can give while it loses so many pairs: " +
		"min(4, 6/kept − 4), after Larsson and Gill. kept is the least share at any pair of settings."
	if s.Value > 2 && !passesBound(r) {
		note += " S does not pass this bound beyond noise, so the pairs kept do not by themselves rule a local rule out."
	}
	r.Notes = append(r.Notes, note)
}

func passesBound(r *result.Result) bool {
	s, bound := r.Summary["S"], r.Summary["bound"]
	errors := slices.DeleteFunc([]float64{float64(s.Error), float64(bound.Error)}, math.IsNaN)
	return referee.Clearly(float64(s.Value-bound.Value), floats.Norm(errors, 2))
}

// checkPairing warns if S passes its bound where that proves nothing. A rule that delays a click until the next
// pair's arrives loses no tag, so the bound cannot see it. That needs tags which crowd, or settings which linger.
func checkPairing(r *result.Result, alice, bob *record, window int64) []string {
	const crowdedShare, windows = .01, 10
	if !passesBound(r) {
		return nil
	}
	for _, rec := range []*record{alice, bob} {
		var ones, repeats, crowded float64
		for i, t := range rec.tags[1:] {
			ones += float64(t.setting())
			if t.setting() == rec.tags[i].setting() {
				repeats++
			}
			if t.after(rec.tags[i]) <= windows*window {
				crowded++
			}
		}
		n := float64(len(rec.tags) - 1)
		byChance := 1 - 2*(ones/n)*(1-ones/n)
		if crowded > crowdedShare*n || referee.Surely(math.Abs(repeats-byChance*n), math.Sqrt(n)/2) {
			return []string{result.Warning + "The local bound does not hold for these tags. It needs settings that are " +
				"drawn afresh for each pair, and pairs that are far apart. Otherwise a local rule can pair a late " +
				"click with that of a neighbour, and lose nothing."}
		}
	}
	return nil
}
