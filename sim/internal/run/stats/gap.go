package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
)

// Cause is a known way in which the model departs from theory.
type Cause struct {
	Text string
	Size float64 // the gap it should give, roughly
	// Scatter is for a cause that adds noise instead: how much, in units of counting noise.
	Scatter float64
}

const (
	falseAlarms = 1e-3
	// leeway is how far a gap may exceed the rough sizes of its causes.
	leeway = 10
	// batchesToJudge keeps the error of a batch error below 13%.
	batchesToJudge = 30
	// Agreement means something once the noise is this share of the theory's size.
	tellingNoise = .1
)

// Evidence is what a verdict rests on, besides the series.
type Evidence struct {
	Independent bool // the points have events of their own; otherwise only the worst is tested
	Freedom     int  // of errors that come from batches, and else 0
	Causes      []Cause
	// Late is the series' values without the early share of the run, or nil.
	Late       []float64
	EarlyShare float64
}

// normal returns the number of standard deviations that is as unlikely as t errors.
func (e Evidence) normal(t float64) float64 {
	if e.Freedom == 0 {
		return math.Abs(t)
	}
	tail := distuv.StudentsT{Sigma: 1, Nu: float64(e.Freedom)}.Survival(math.Abs(t))
	return -distuv.UnitNormal.Quantile(max(tail, 1e-300))
}

// Judge compares a series with its theory and, if the gap is more than noise, names the largest
// cause. It returns nil if nothing can be compared.
func Judge(s *result.Series, e Evidence) *result.Gap {
	var n, squares, ratios, chi2, worst, precision, variance float64
	for i, value := range s.Value {
		gap, sigma := value-s.Theory[i], noise(s, i)
		if math.IsNaN(gap) || !(sigma > 0) {
			continue
		}
		z := e.normal(gap / sigma)
		n++
		squares, ratios = squares+gap*gap, ratios+gap*gap/(sigma*sigma)
		chi2, worst = chi2+z*z, max(worst, z)
		precision, variance = precision+1/(sigma*sigma), variance+sigma*sigma
	}
	if n == 0 {
		return nil
	}
	g := &result.Gap{RMS: math.Sqrt(squares / n), Ratio: math.Sqrt(ratios / n)}
	g.Real = 2*n*distuv.UnitNormal.Survival(worst) < falseAlarms/2 ||
		e.Independent && distuv.ChiSquared{K: n}.Survival(chi2) < falseAlarms/2
	if !g.Real {
		g.Early = 2*n < float64(len(s.Value)) || math.Sqrt(variance/n) > tellingNoise*size(s)
		return g
	}
	typicalNoise := math.Sqrt(n / precision)
	var largest, total float64
	measured := e.Late != nil
	for _, cause := range e.Causes {
		size := cause.Size
		if e.Freedom == 0 { // else the errors hold the scatter
			size += cause.Scatter * typicalNoise
		}
		if total += size; size > largest && !(measured && cause.Text == result.StillLearning) {
			largest, g.Cause = size, cause.Text
		}
	}
	if measured {
		e.weigh(s, g)
	}
	switch {
	case g.Ratio*typicalNoise > leeway*total+4*typicalNoise:
		g.Cause = result.Unexplained
	case g.Cause == "":
		g.Cause = result.Chance
	}
	return g
}

// part is one share of a gap, summed over the points.
type part struct{ n, squares, chi2, precision float64 }

func (p *part) add(gap, variance float64) {
	p.n, p.squares, p.chi2 = p.n+1, p.squares+gap*gap-variance, p.chi2+gap*gap/variance
	p.precision += 1 / variance
}

// size is the root mean square, less what noise alone would give. Noisy points can hide a gap that
// the precise ones show, so it is at least that of a fringe whose dark points are so far out.
func (p part) size() float64 {
	if p.n == 0 {
		return 0
	}
	return math.Sqrt(max(0, p.squares/p.n, (p.chi2-p.n)/p.precision/2))
}

func (p part) seen() bool { return p.n > 0 && distuv.ChiSquared{K: p.n}.Survival(p.chi2) < .01 }

// weigh parts a gap into what the early events add and what the late ones still have. It names
// learning if that is the larger, and both if they are alike.
func (e Evidence) weigh(s *result.Series, g *result.Gap) {
	var learning, lasting part
	for i, late := range e.Late {
		if variance := s.Error[i] * s.Error[i] / (1 - e.EarlyShare); variance > 0 && !math.IsNaN(late+s.Value[i]+s.Theory[i]) {
			learning.add(s.Value[i]-late, variance*e.EarlyShare)
			lasting.add(late-s.Theory[i], variance)
		}
	}
	g.Learning, g.Lasting = learning.size(), lasting.size()
	both := learning.seen() && lasting.seen() && min(g.Learning, g.Lasting) > max(g.Learning, g.Lasting)/2
	other := result.StillLearning
	if learning.seen() && !lasting.seen() || learning.seen() == lasting.seen() && g.Learning > g.Lasting {
		g.Cause, other = other, g.Cause
	}
	if both {
		g.Also = other
	}
}

// size is the scale on which a series could differ from its theory: the range of a mean, or
// else the theory's root mean square. Its floor is for a counter that should stay dark.
func size(s *result.Series) float64 {
	if s.Kind == result.Mean {
		return 1
	}
	squares := .01
	for _, y := range s.Theory {
		if !math.IsNaN(y) {
			squares += y * y
		}
	}
	return math.Sqrt(squares / float64(len(s.Theory)))
}

// noise is a point's counting noise. For a count it is the larger of what theory and the
// data imply, so that neither a dark port nor a lucky zero looks infinitely precise.
func noise(s *result.Series, i int) float64 {
	trials := float64(s.Trials[i])
	switch {
	case s.Batches != nil && s.Batches[i].Number < batchesToJudge:
		return math.NaN()
	case s.Batches != nil, s.Kind == result.Derived:
		return s.Error[i]
	case s.Kind == result.Mean:
		return max(s.Error[i], Mean((s.Theory[i]+1)/2*trials, trials).Error)
	}
	return max(s.Error[i], Rate(s.Theory[i]*trials, trials).Error)
}
