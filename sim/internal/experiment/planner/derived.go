package planner

import (
	"math"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

// derivation works out a bench's derived series. They follow the counted ones in a panel.
type derivation struct {
	*bench.Network
	settings param.Values
	xs       []float64
	used     []int // the counted series that a formula reads
	taps     map[int]bool
	patience *giveway.Patience
}

// newDerivation adds the derived series to a plan. Their theory is the same formulas on the
// counters' theory, and the causes of their gaps are the counters' too.
func newDerivation(b *bench.Network, settings param.Values, plan *run.Plan, p *giveway.Patience) derivation {
	panel := &plan.Panel
	d := derivation{Network: b, settings: settings, xs: panel.X.Values, taps: map[int]bool{}, patience: p}
	if b.Derived == nil {
		return d
	}
	for k, counted := range b.Counted {
		if slices.ContainsFunc(b.Derived, func(s bench.Derived) bool {
			return slices.Contains(s.Value.Uses, counted.Place)
		}) {
			d.used, d.taps[k] = append(d.used, k), b.Cases[counted.Case].KindOf(counted.Unit) == wiring.Tap
		}
	}
	for _, s := range b.Derived {
		series := result.NewSeries(s.Name, result.Derived, len(d.xs))
		series.Kept = s.Kept
		panel.Series = append(panel.Series, series)
	}
	derived := panel.Series[len(b.Counted):]
	for i, x := range panel.X.Fine {
		for j, y := range d.evaluate(d.values(x, func(k int) float64 { return panel.Series[k].FineTheory[i] })) {
			derived[j].FineTheory = append(derived[j].FineTheory, y)
		}
	}
	for i := range d.xs {
		for j, y := range d.evaluate(d.theoryAt(panel.Series, i)) {
			derived[j].Theory[i] = y
		}
	}
	plan.Causes = d.causes(panel.Series, plan.Causes)
	return d
}

func (d *derivation) values(x float64, counted func(k int) float64) []float64 {
	values := d.Values(d.settings, x)
	for _, k := range d.used {
		values[d.Counted[k].Place] = counted(k)
	}
	return values
}

// evaluate returns every derived series at one point.
func (d *derivation) evaluate(values []float64) []float64 {
	if d.patience.Pause() != nil { // the next tick gives the work up
		return result.Undefined(len(d.Derived))
	}
	ys := make([]float64, len(d.Derived))
	for j, s := range d.Derived {
		ys[j] = drawable(s.Value.At(values)) + 0 // adding 0 turns −0 into 0
		values[s.Place] = ys[j]
	}
	return ys
}

// shifts returns how far each derived series moves when one counted series moves by a step. A
// step of one standard error, rather than a slope, keeps errors finite at the foot of a root.
func (d *derivation) shifts(values []float64, k int, step float64) []float64 {
	at := &values[d.Counted[k].Place]
	middle := *at
	*at = middle + step
	shifts := d.evaluate(values)
	*at = middle - step
	below := d.evaluate(values)
	*at = middle
	for j, here := range d.evaluate(values) {
		above := shifts[j]
		switch {
		case math.IsNaN(below[j]):
			shifts[j] = above - here
		case math.IsNaN(above):
			shifts[j] = here - below[j]
		case (above-here)*(here-below[j]) < 0: // at a kink, as where two sums tie for S, the two sides would cancel
			shifts[j] = math.Copysign(max(math.Abs(above-here), math.Abs(here-below[j])), above-below[j])
		default:
			shifts[j] = (above - below[j]) / 2
		}
	}
	return shifts
}

const farStep = 6

// fill sets the derived series' values and errors.
func (d *derivation) fill(series []result.Series) {
	derived := series[len(d.Counted):]
	for i := 0; i < len(d.xs) && len(derived) > 0; i++ {
		values := d.values(d.xs[i], func(k int) float64 { return series[k].Value[i] })
		if math.IsNaN(series[d.used[0]].Error[i]) && !math.IsNaN(series[d.used[0]].Value[i]) {
			// only the values are wanted
			for j, y := range d.evaluate(values) {
				derived[j].Value[i] = y
			}
			continue
		}
		groups := make([]group, 2*len(d.Cases)*len(derived))
		for _, k := range d.used {
			counted, p, err := d.Counted[k], series[k].Value[i], series[k].Error[i]
			if math.IsNaN(p + err) {
				continue
			}
			shifts := d.shifts(values, k, err)
			for j, shift := range shifts {
				if shift == 0 && values[d.Derived[j].Place] == 0 {
					// a root that is held at 0 may need a longer step to stir
					shift = d.shifts(values, k, farStep*err)[j] / farStep
				}
				g := &groups[(j*len(d.Cases)+counted.Case)*2+counted.Configuration]
				if d.taps[k] {
					g.taps += math.Abs(shift)
				} else {
					g.add(counted, shift, stats.Estimate{Value: p, Error: err}, float64(series[k].Trials[i]))
				}
			}
		}
		for j, y := range d.evaluate(values) {
			variance := 0.0
			for _, g := range groups[j*2*len(d.Cases):][:2*len(d.Cases)] {
				variance += math.Pow(g.deviation(), 2)
			}
			derived[j].Value[i], derived[j].Error[i] = y, drawable(math.Sqrt(variance)+0*y)
		}
	}
}
