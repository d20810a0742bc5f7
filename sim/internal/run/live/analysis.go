package live

import (
	"slices"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/editor"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// analysis makes of a table's counts what a run would, at the point where the table stands.
type analysis struct {
	bench    *bench.Table
	settings run.Settings
	plan     run.Plan
}

func newAnalysis(t *editor.Table) *analysis {
	settings := run.Settings(t.Bench.AtRest(t.Values))
	return &analysis{t.Bench, settings, planner.Define(t.Bench).Plan(settings, nil)}
}

// of takes a rate for each counted series.
func (a *analysis) of(rates []Rate) *result.Result {
	r := result.Result{Panel: a.plan.Panel, Summary: map[string]result.Figure{}}.Clone()
	for k, rate := range rates {
		r.Series[k].Count[0], r.Series[k].Trials[0] = rate.Count, rate.Trials
		stats.Evaluate(&r.Series[k])
	}
	a.plan.Summarise(&r)
	return &r
}

// correlations returns the derived series that are taken over the pairs kept, and then the mean products.
func (a *analysis) correlations(rates []Rate) (list []Correlation) {
	r, counted := a.of(rates), len(rates)
	for _, s := range slices.Concat(r.Series[counted:], r.Series[:counted]) {
		if s.Kept == "" || s.Kind == result.Rate {
			continue
		}
		kept := slices.IndexFunc(rates, func(rate Rate) bool { return rate.Name == s.Kept })
		gap := stats.Judge(&s, stats.Evidence{
			Settings: param.Values(a.settings),
			Causes:   func() []stats.Cause { return a.plan.Causes(s.Name, float64(rates[kept].Trials)) },
		})
		list = append(list, Correlation{
			Name: s.Name, Label: s.Label, Case: rates[kept].Case, Derived: s.Kind == result.Derived,
			Value: s.Value[0], Error: s.Error[0], Theory: s.Theory[0], Kept: r.Series[kept].Value[0], Gap: gap,
		})
	}
	return list
}
