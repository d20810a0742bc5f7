package fit

import (
	"math"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

var periodParam = param.Param{Name: "period", Min: 1e-30, Max: 1e30}

// fixedPeriod returns the one that was asked for, or else the model's own, or else 0.
func (m Model) fixedPeriod(typed string) (float64, error) {
	if typed == "" {
		return m.period, nil
	}
	value, err := periodParam.Parse(typed)
	if err != nil {
		err = &param.Error{Name: "period", Problem: text.Quote(typed) + " is no period; allowed: a number above 0, in the unit of x"}
	}
	return value.Number, err
}

// at returns a fitter of the same scan with another period, or with 0 for one that is fitted.
func (f *fitter) at(period float64) *fitter {
	other := f.with(f.points)
	other.period = period
	return newFitter(f.ctx, other)
}

// outdoes returns by how much in χ² a fit beats that at the given period, and what share of the scan's
// variation that is. With few points to spare, a scatter that is not known cannot tell.
func (f *fitter) outdoes(other, fixed solution) (lead, share float64) {
	if other.p == nil || other.freedom < 4 && (!f.noise.known() || other.underdispersed()) {
		return 0, 0
	}
	level := f.fitLevel()
	if fixed.p == nil {
		fixed = level
	}
	return f.lead(other, fixed), (fixed.cost - other.cost) / (level.cost - other.cost)
}

// checkPeriod holds a verdict at the given period against that at the data's own.
func (f *fitter) checkPeriod(what string, v verdict, judge func(*fitter) verdict, index int) verdict {
	free := judge(f.at(0))
	if free.err != nil || free.weak || len(free.p) <= index {
		return v
	}
	own := f.span / math.Abs(free.p[index])
	lead, share := f.outdoes(free.solution, v.solution)
	switch {
	case lead < clearLead:
	case v.err != nil || share > doubtfulMisfit:
		v = refuse(what, "its own period is about %.4g, not %g; give that with --period", own, f.period)
		v.asks = true
	default:
		f.note(result.Warning+"The data fit a period of %.4g clearly better than %g, so the other figures may be off.",
			own, f.period)
	}
	return v
}
