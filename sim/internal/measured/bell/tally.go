package bell

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

// outcomes counts the pairs at one pair of settings, by Alice's then Bob's outcome; 1 is +1.
type outcomes [2][2]float64

func (o outcomes) pairs() float64 { return o[0][0] + o[0][1] + o[1][0] + o[1][1] }

// plus returns how often the product, Alice's outcome and Bob's outcome were +1.
func (o outcomes) plus() [3]float64 {
	return [3]float64{o[0][0] + o[1][1], o[1][0] + o[1][1], o[0][1] + o[1][1]}
}

// tally holds the outcomes for the settings 00, 01, 10 and 11.
type tally [4]outcomes

func (t tally) pairs() float64 { return t[0].pairs() + t[1].pairs() + t[2].pairs() + t[3].pairs() }

func (t *tally) add(other tally) {
	for k := range 16 {
		t[k/4][k/2%2][k%2] += other[k/4][k/2%2][k%2]
	}
}

func (t tally) pooled() (sum outcomes) {
	for k := range 16 {
		sum[k/2%2][k%2] += t[k/4][k/2%2][k%2]
	}
	return sum
}

func (t tally) plus() [3]float64 { return t.pooled().plus() }

// empty returns how many of the 16 entries are 0.
func (t tally) empty() (n int) {
	for k := range 16 {
		if t[k/4][k/2%2][k%2] == 0 {
			n++
		}
	}
	return n
}

// isNormalised reports whether the entries are probabilities or percentages.
func (t tally) isNormalised() bool {
	whole := !slices.ContainsFunc(t[:], func(o outcomes) bool {
		return !sheet.AreWhole([]float64{o[0][0], o[0][1], o[1][0], o[1][1]})
	})
	addsUpTo := func(sum float64) bool {
		return !slices.ContainsFunc(t[:], func(o outcomes) bool { return math.Abs(o.pairs()/sum-1) > .003 })
	}
	return !whole && (t.pairs() < 16 || addsUpTo(100))
}

// mean returns the correlation (0), or Alice's or Bob's mean (1, 2), from entries with some
// variances. For plain counts, its error is √((1 − E²)/n).
func (o outcomes) mean(which int, variance outcomes) stats.Estimate {
	plus, pairs := o.plus()[which], o.pairs()
	mean := stats.Mean(plus, pairs)
	minus, ofPlus := pairs-plus, variance.plus()[which]
	if variance != o && (plus*minus > 0 || math.IsNaN(variance.pairs())) {
		mean.Error = 2 * math.Sqrt(minus*minus*ofPlus+plus*plus*(variance.pairs()-ofPlus)) / (pairs * pairs)
	}
	return mean
}

func (t tally) s(variance tally) stats.Estimate {
	var correlations [4]stats.Estimate
	for k, o := range t {
		correlations[k] = o.mean(0, variance[k])
	}
	return stats.CHSH(correlations)
}

// sorted returns the tally with each station's settings in ascending order, and their labels.
func (t tally) sorted(alice, bob *station) (sorted tally, labels []string) {
	for k := range sorted {
		a, b := k/2^alice.swap(), k%2^bob.swap()
		sorted[k], labels = t[2*a+b], append(labels, alice.labels[a]+", "+bob.labels[b])
	}
	return sorted, labels
}

// correlationGuides mark the size that four equal correlations have at S = 2√2.
var correlationGuides = []result.Guide{
	{Label: "+0.707, as at S = 2√2", Value: math.Sqrt2 / 2}, {Label: "−0.707", Value: -math.Sqrt2 / 2},
}

// settingsPanel returns the correlations and single-station means at each pair of settings.
func (t tally) settingsPanel(variance tally, labels []string) result.Panel {
	panel := result.Panel{
		X: result.Axis{Name: "settings", Values: result.Numbers{0, 1, 2, 3}, Labels: labels},
		Views: []result.View{
			{Label: "correlation", Series: []string{"E"}, Guides: correlationGuides,
				Summary: []string{"S", "pairs", "wins", "p", "signalling", "E00", "E01", "E10", "E11", "x1", "x2"}},
			{Label: "mean outcome", Series: []string{"x1", "x2"}, Summary: []string{"x1", "x2"}},
		},
	}
	for i, name := range []string{"E", "x1", "x2"} {
		s := result.NewSeries(name, result.Mean, len(t))
		for k, o := range t {
			plus, pairs := o.plus()[i], o.pairs()
			mean := o.mean(i, variance[k])
			s.Count[k] = result.WholeCount(plus)
			s.Trials[k] = result.WholeCount(pairs)
			s.Value[k] = mean.Value
			s.Error[k] = mean.Error
		}
		panel.Series = append(panel.Series, s)
	}
	return panel
}

// summarise adds S, the pair count, the four correlations and the single-station means.
func (t tally) summarise(r *result.Result, variance tally, labels []string) {
	for k, o := range t {
		r.Summary[fmt.Sprintf("E%d%d", k/2, k%2)] = o.mean(0, variance[k]).Figure("E("+labels[k]+")", "")
	}
	r.Sent = max(0, result.WholeCount(math.Round(t.pairs())))
	r.Summary["S"] = t.s(variance).Figure("S", "")
	r.Summary["pairs"] = stats.Exact(t.pairs()).Figure("pairs", "")
	r.Summary["x1"] = t.pooled().mean(1, variance.pooled()).Figure("Alice's mean", "")
	r.Summary["x2"] = t.pooled().mean(2, variance.pooled()).Figure("Bob's mean", "")
}
