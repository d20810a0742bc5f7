package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/result"
)

const malusCurve = "Malus's law"

var malus = Model{
	Name: "malus", Title: "counts against a polarizer's angle", Clues: []string{"malus", "polari"},
	Help:  "Visibility, angle of the maximum and mean, against a polarizer's angle.",
	curve: malusCurve, beams: []string{"counts"}, period: 180,
	prepare: (*scan).liftCorrelation, judge: (*fitter).judgeMalus, match: matchMalus,
}

// dials are the periods that a polarization can have, by what was turned and how that was written down.
var dials = []struct {
	period float64
	cause  string
}{
	{90, "a half-wave plate, which turns the polarization twice as far"},
	{180, "a polarizer, in degrees"},
	{360, "a spin's analyser, in degrees"},
	{math.Pi, "a polarizer, in radians"},
	{math.Pi / 2, "a half-wave plate, in radians"},
}

// liftCorrelation makes 1 + E of a correlation, which is in proportion to the pairs with equal outcomes.
func (s *scan) liftCorrelation() {
	readings, _ := s.counted(0)
	low, high := slices.Min(readings), slices.Max(readings)
	if low < -1 || high > 1 || low > -high/2 || low == 0 || high < -low/2 {
		return
	}
	s.lift, s.label = 1, "correlation"
	for i := range s.points {
		s.points[i].y[0] += s.lift
	}
	s.note("The readings swing about 0, within −1 and 1, so they are taken to be a correlation E. " +
		"The visibility is that of 1 + E.")
}

func (f *fitter) judgeMalus(int) verdict {
	v := f.judgeFringes(false)
	if f.period == 0 {
		return v
	}
	if err := f.checkCurves(v); err != nil {
		return verdict{err: err, asks: true}
	}
	best, bestLead := -1, float64(clearLead)
	for i, dial := range dials {
		other := f.at(dial.period).judgeFringes(false)
		if other.err != nil || other.weak || dial.period < 4 && f.span > 20*dial.period {
			continue
		}
		lead, share := f.outdoes(other.solution, v.solution)
		farBetter := share > doubtfulMisfit || other.cost < v.cost/4
		if lead > bestLead && farBetter && f.misfit(other.solution) < doubtfulMisfit {
			best, bestLead = i, lead
		}
	}
	if best >= 0 {
		v = refuse(malusCurve, "its period is %.6g, not %.6g, as with %s; give --period %.6[1]g",
			dials[best].period, f.period, dials[best].cause)
		v.asks = true
	}
	return v
}

// matchMalus sets the fit beside Malus's law at full contrast. The model's polarizer has no memory,
// so there is no γ to match.
func matchMalus(c *comparison) error {
	c.out.Title = malusCurve
	c.setAxis(math.Abs(c.p[0]))
	c.reportLimited("visibility", "visibility", 2, math.Abs)
	c.report("mean", "mean", func(p []float64) float64 { return c.unit*p[1] - c.lift })
	c.report("period", "period (fixed)", func([]float64) float64 { return c.period })
	maximum := c.estimate(c.spread, func(p []float64) float64 { return c.middle - c.period*turnsAt(p, 0, 0) })
	maximum.Value -= c.period * math.Floor(maximum.Value/c.period)
	c.out.Summary["maximum"] = maximum.Figure("maximum at", "")

	ideal := func(xs []float64) (values result.Numbers) {
		for _, x := range xs {
			values = append(values, c.unit*c.p[1]*(1+math.Cos(2*math.Pi*(x-maximum.Value)/c.period)))
		}
		floats.AddConst(-c.lift, values)
		return values
	}
	measured := c.measured(0, "counts")
	measured.Theory, measured.FineTheory = ideal(c.out.X.Values), ideal(c.out.X.Fine)
	if c.lift != 0 {
		measured.Label = "E"
	}
	c.out.Series = []result.Series{measured}
	c.finish(result.View{Label: c.label, Series: []string{"counts"}, Summary: []string{"visibility", "maximum", "mean"}})
	c.note("Ideal theory is Malus's law at full contrast, with the fit's mean and maximum. The maximum is given " +
		"from 0 up to the period. The event model is not run, for its polarizer has no memory, and so no γ to fit.")
	return nil
}
