package bell

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
)

// falseAlarms is how often counting noise alone may set a note off.
const falseAlarms = .001

// repeats adds up how much measurements of one thing differ, as a χ².
type repeats struct {
	chi2, freedom float64
	rows          int
	// Rows of counts are compared once the pooled correlation of their settings is known.
	squares, plus, pairs, number [4]float64
}

func (r *repeats) compare(count, expected float64) {
	r.freedom++
	if expected > 0 {
		r.chi2 += (count - expected) * (count - expected) / expected
	}
}

func (r *repeats) add(settings int, row outcomes) {
	r.rows++
	if row.pairs() > 0 {
		plus := row.plus()[0]
		r.squares[settings] += plus * plus / row.pairs()
		r.plus[settings] += plus
		r.pairs[settings] += row.pairs()
		r.number[settings]++
	}
}

func excess(chi2, freedom float64) (times float64, real bool) {
	return math.Sqrt(chi2 / freedom), freedom > 0 && distuv.ChiSquared{K: freedom}.Survival(chi2) < falseAlarms
}

// checkScatter says when repeated measurements disagree.
func (b *reading) checkScatter() {
	r := b.repeats
	for k, n := range r.pairs {
		if p := r.plus[k] / n; p > 0 && p < 1 {
			r.chi2, r.freedom = r.chi2+(r.squares[k]-n*p*p)/(p*(1-p)), r.freedom+r.number[k]-1
		}
	}
	if times, real := excess(r.chi2, r.freedom); real {
		b.note(result.Warning+"Repeated measurements scatter %.1f times more than counting noise allows. "+
			"The error of S holds counting noise alone, so it is about that much too small.", times)
	}
}

// checkTotals uses that the four counts of each pair of settings add up to every pair that came,
// which is the same for all four if the source and the detectors were steady.
func (b *reading) checkTotals() {
	var chi2 float64
	for k, o := range b.tally {
		chi2 += math.Pow(o.pairs()-b.tally.pairs()/4, 2) / b.variance[k].pairs()
	}
	if times, real := excess(chi2, 3); real && !b.tally.isNormalised() {
		b.note(result.Warning+"The four totals of the counts scatter %.1f times more than counting noise "+
			"allows, so the source or the detectors were not steady. The error of S holds counting noise alone, "+
			"and may be too small.", times)
	}
}
