package bell

import (
	"fmt"
	"math"

	"ebes/sim/internal/result"
	"ebes/sim/internal/stats"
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

// sorted returns the tally with each station's settings in ascending order, and their labels.
func (t tally) sorted(alice, bob *station) (sorted tally, labels []string) {
	for k := range sorted {
		a, b := k/2^alice.swap(), k%2^bob.swap()
		sorted[k], labels = t[2*a+b], append(labels, alice.labels[a]+", "+bob.labels[b])
	}
	return sorted, labels
}

// settingsPanel returns the correlations and single-station means at each pair of settings.
func (t tally) settingsPanel(labels []string) result.Panel {
	panel := result.Panel{
		X: result.Axis{Name: "settings", Values: result.Numbers{0, 1, 2, 3}, Labels: labels},
		Views: []result.View{
			{Label: "correlation", Series: []string{"E"}, Bars: true, Summary: []string{"S", "pairs", "E00", "E01", "E10", "E11", "x1", "x2"}},
			{Label: "mean outcome", Series: []string{"x1", "x2"}, Summary: []string{"x1", "x2"}},
		},
	}
	for i, name := range []string{"E", "x1", "x2"} {
		s := result.NewSeries(name, result.Mean, len(t))
		for k, o := range t {
			plus, pairs := o.plus()[i], o.pairs()
			mean := stats.Mean(plus, pairs)
			s.Count[k], s.Trials[k], s.Value[k], s.Error[k] = result.WholeCount(plus), result.WholeCount(pairs), mean.Value, mean.Error
		}
		panel.Series = append(panel.Series, s)
	}
	return panel
}

// summarise adds S, the pair count, the four correlations and the single-station means.
func (t tally) summarise(r *result.Result, labels []string) {
	var correlations [4]stats.Estimate
	var pairs, alice, bob float64
	for k, o := range t {
		plus := o.plus()
		correlations[k] = stats.Mean(plus[0], o.pairs())
		r.Summary[fmt.Sprintf("E%d%d", k/2, k%2)] = correlations[k].Figure("E("+labels[k]+")", "")
		pairs, alice, bob = pairs+o.pairs(), alice+plus[1], bob+plus[2]
	}
	r.Sent = max(0, result.WholeCount(math.Round(pairs)))
	r.Summary["S"] = stats.CHSH(correlations).Figure("S", "")
	r.Summary["pairs"] = stats.Exact(pairs).Figure("pairs", "")
	r.Summary["x1"] = stats.Mean(alice, pairs).Figure("Alice's mean", "")
	r.Summary["x2"] = stats.Mean(bob, pairs).Figure("Bob's mean", "")
}
