package planner

import (
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
)

// WithFringes gives a plan its views and a visibility for each series in them.
// The figure "visibility" is that of the very first series.
func WithFringes(plan run.Plan, quantity string, views ...[]string) run.Plan {
	axis := plan.Panel.X
	turns := result.Tabulate(axis.Values, func(x float64) float64 { return x / axis.Period })
	figure := func(series string) string {
		if series == views[0][0] {
			return "visibility"
		}
		return series + ".visibility"
	}
	plan.Panel.Views = nil
	for _, names := range views {
		view := result.View{Label: quantity, Series: names}
		for _, name := range names[:min(2, len(names))] {
			view.Summary = append(view.Summary, figure(name))
		}
		plan.Panel.Views = append(plan.Panel.Views, view)
	}
	plan.Summarise = func(r *result.Result) {
		for _, name := range slices.Concat(views...) {
			r.Summary[figure(name)] = stats.Visibility(r.Find(name),
				turns).Figure(r.Find(name).Title()+" visibility", "")
		}
	}
	return plan
}
