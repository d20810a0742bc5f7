package run

import (
	"maps"
	"slices"

	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

// Snapshot returns the result so far. Later events do not change it.
func (r *Run) Snapshot() result.Result {
	if r.sealed != nil {
		return *r.sealed
	}
	out := blank(r.definition, r.settings, r.plan)
	sent, total := r.Progress()
	out.Sent, out.Complete = sent, sent == total
	for _, lane := range r.lanes {
		lane.Tally(out.Series)
	}
	if r.plan.Solver != nil && r.Solved() == 1 {
		r.plan.Solver.Fill(&out)
	}
	analyse(&out, r.plan)
	return out
}

// blank returns a result with no counts. It shares the plan's theory, which never changes.
func blank(d Definition, settings Settings, plan Plan) result.Result {
	r := result.New(d.Name, d.Title)
	r.Seed, r.Params, r.Bench = settings.Seed(), maps.Clone(param.Values(settings)), d.Bench
	for _, p := range d.Params {
		if p.Unit != "" {
			r.Units[p.Name] = p.Unit
		}
	}
	r.Panel, r.Notes = plan.Panel, slices.Clone(plan.Notes)
	r.Series = slices.Clone(r.Series)
	for i := range r.Series {
		s := &r.Series[i]
		s.Count, s.Trials, s.Batches = slices.Clone(s.Count), slices.Clone(s.Trials), slices.Clone(s.Batches)
		s.Value, s.Error, s.Keys = slices.Clone(s.Value), slices.Clone(s.Error), slices.Clone(s.Keys)
	}
	return r
}

// analyse derives everything else from the counts.
func analyse(r *result.Result, plan Plan) {
	for i := range r.Series {
		stats.Evaluate(&r.Series[i])
	}
	plan.Summarise(r)
	eventsPerLane := max(1, float64(r.Sent)/float64(plan.Lanes*max(1, len(r.Seeds))))
	for i := range r.Series {
		s := &r.Series[i]
		s.Gap = stats.Judge(s, !plan.Nested, plan.Causes(s.Name, eventsPerLane))
	}
}
