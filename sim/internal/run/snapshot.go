package run

import (
	"cmp"
	"math"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

// Snapshot returns the result so far. Later events do not change it.
func (r *Run) Snapshot() result.Result {
	if r.sealed != nil {
		return r.sealed.Clone()
	}
	out := r.firstRound()
	if r.plan.Controls != nil {
		r.controls.overrule(&out, r.plan.Provisional)
	}
	return out
}

// firstRound is the result without any controls.
func (r *Run) firstRound() result.Result {
	out := blank(r.definition, r.settings, r.plan)
	sent, total := r.counted()
	out.Sent, out.Complete = sent, sent == total && !r.inControls()
	for _, lane := range r.lanes {
		lane.Tally(out.Series)
	}
	if r.plan.Solver != nil && r.Solved() == 1 {
		r.plan.Solver.Fill(&out)
		out = out.Clone() // the solution is kept for the next snapshot
	}
	if p := r.definition.Patience; p.Ended() && !p.Shared() && !r.slow {
		p.Deaf = true
	}
	counts := out
	if r.definition.Patience != nil {
		counts = out.Clone()
	}
	if giveway.Try(func() { analyse(&out, r.plan, r.measure) }) == nil {
		return out
	}
	r.definition.Patience.Deaf = !r.definition.Patience.Shared()
	hasty := r.plan
	hasty.patience, hasty.Causes = nil, nil
	analyse(&counts, hasty, func(*result.Result, Plan) int { return 0 })
	return counts
}

// echoesToSettle is how long a run must be for its learning to end within the early eighth. Splitters
// that learn from each other lose their way together, and no later batch shows by how much.
const echoesToSettle = 16

// measure takes errors from the run's batches, and notes what its early part counted.
func (r *Run) measure(out *result.Result, plan Plan) (freedom int) {
	if r.marks == nil {
		return 0
	}
	ends, length := r.marks.reached(r.done)
	b := batchesOf(ends, r.marks.phases, 2*plan.Echo/float64(length))
	if !b.enough() {
		return 0
	}
	b.measure(out, plan)
	out.Errors = result.FromBatches
	if float64(slices.Min(r.done)) < echoesToSettle*plan.Echo {
		out.Errors = result.LowerBound
	}
	for k, early := range b.ends[b.early-1] {
		if out.Series[k].Kind == result.Rate {
			out.Series[k].Early = &result.Stretch{Count: slices.Clone(early.Count), Trials: slices.Clone(early.Trials)}
		}
	}
	return b.freedom()
}

// Predicted returns the summary that the run would have if its counts followed the theory exactly.
func (r *Run) Predicted() map[string]result.Figure {
	const trials = 1e12
	out := blank(r.definition, r.settings, r.plan)
	for k := range out.Series {
		s := &out.Series[k]
		for i, y := range s.Theory {
			if s.Kind == result.Mean {
				y = (y + 1) / 2
			}
			if s.Counted() && !math.IsNaN(y) {
				s.Count[i], s.Trials[i] = int64(math.Round(y*trials)), trials
			}
		}
	}
	evaluate(&out, r.plan)
	return out.Summary
}

// blank returns a result with no counts. It shares nothing with the plan.
func blank(d Definition, settings Settings, plan Plan) result.Result {
	r := result.New(d.Name, d.Title)
	r.Seed, r.Params, r.Bench = settings.Seed(), param.Values(settings), d.Bench
	for _, p := range d.Params {
		if p.Unit != "" {
			r.Units[p.Name] = p.Unit
		}
	}
	r.Panel, r.Notes = plan.Panel, plan.Notes
	return r.Clone()
}

// analyse derives everything else from the counts. Where memories tie the counts together, measure
// may replace the errors of the formulas, and then returns their degrees of freedom.
func analyse(r *result.Result, plan Plan, measure func(*result.Result, Plan) int) {
	evaluate(r, plan)
	evidence := stats.Evidence{Independent: !plan.Nested, Settings: r.Params}
	r.Errors = result.FromCounting
	if r.Series[0].Batches != nil {
		r.Errors = result.FromBatches
	} else if plan.Memory > 0 {
		evidence.Freedom = measure(r, plan)
		if evidence.Freedom == 0 {
			r.Errors = result.LowerBound
		}
	}
	evidence.Settled = r.Errors != result.LowerBound
	late, earlyShare := latePart(r, plan)
	eventsPerLane := max(1, float64(r.Sent)/float64(plan.lanes*max(1, len(r.Seeds))))
	for k := range r.Series {
		s := &r.Series[k]
		plan.patience.Tick()
		switch {
		case plan.OwnRule:
			evidence.OnlyCause = result.OwnRule
		case plan.Causes == nil:
			evidence.OnlyCause = result.NotSought
		default:
			evidence.Causes = func() []stats.Cause { return plan.Causes(s.Name, eventsPerLane) }
		}
		if late != nil {
			evidence.Late, evidence.EarlyShare = late[k].Value, earlyShare
		}
		s.Gap = stats.Judge(s, evidence)
		if s.Gap != nil && s.Gap.Remedy != nil {
			s.Gap.Remedy = withinRange(*s.Gap.Remedy, plan.params, r.Params)
		}
	}
	if plan.Referee != nil {
		verdict := plan.Referee(r)
		r.Verdict = &verdict
	}
	if plan.Certain {
		dropErrors(r)
	} else if r.Errors == result.LowerBound {
		r.Notes = append(r.Notes, result.LowerBoundNote)
	}
}

// withinRange keeps those changes of a remedy that the parameters allow, as far as they allow them.
func withinRange(remedy result.Remedy, params []param.Param, now param.Values) *result.Remedy {
	changes := param.Values{}
	for _, p := range params {
		value, changed := remedy.Set[p.Name]
		if value.Word == "" {
			value.Number = min(max(value.Number, p.Min), p.Max)
		}
		if changed && value != now[p.Name] && p.Check(value) == nil {
			changes[p.Name] = value
		}
	}
	if len(changes) == 0 {
		return &result.Remedy{Advice: cmp.Or(remedy.Advice, result.NoRemedy)}
	}
	return &result.Remedy{Set: changes}
}

// dropErrors gives a run without chance the scatter that it has over seeds. Its gaps stay judged
// against the noise that a laboratory would have.
func dropErrors(r *result.Result) {
	for _, q := range errorsOf(r) {
		q.set(r, 0)
	}
	for _, s := range r.Series {
		for i := range s.Error {
			if s.Trials[i] > 0 {
				s.Error[i] = 0
			}
		}
	}
	r.Errors = result.FromCounting
	r.Notes = append(r.Notes,
		"No device here draws a random number, so every seed gives these counts and their errors are 0.")
}

func evaluate(r *result.Result, plan Plan) {
	for k := range r.Series {
		stats.Evaluate(&r.Series[k])
	}
	plan.Summarise(r)
}

// latePart returns the series as they are without the early part of the run, if that is known, and
// the share of the events that it has.
func latePart(r *result.Result, plan Plan) (series []result.Series, earlyShare float64) {
	if !slices.ContainsFunc(r.Series, func(s result.Series) bool { return s.Early != nil }) {
		return nil, 0
	}
	late := withoutErrors(r)
	var early, all float64
	for k := range late.Series {
		s := &late.Series[k]
		for i := 0; s.Early != nil && i < len(s.Count); i++ {
			early, all = early+float64(s.Early.Trials[i]), all+float64(s.Trials[i])
			s.Count[i], s.Trials[i] = s.Count[i]-s.Early.Count[i], s.Trials[i]-s.Early.Trials[i]
			s.Value[i] = float64(s.Count[i]) / float64(s.Trials[i])
		}
	}
	plan.Summarise(&late)
	return late.Series, early / all
}
