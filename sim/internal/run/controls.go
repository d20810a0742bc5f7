package run

import (
	"context"
	"maps"
	"math"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

// Control is a further run that a referee asks for, before a verdict stands.
type Control struct {
	Clause   string // what is done in it, such as "With one door shut"
	Settings Settings
	Plan     func(Settings, *giveway.Patience) Plan
	// Judge returns the verdict's text, or nothing if the control is passed. It may object and yet be unsure.
	Judge func(*result.Result) (objection string, failed bool)
	// Decide, in place of Judge, gives the verdict outright.
	Decide func(*result.Result) result.Verdict
}

// ForControl returns the settings of a numbered control. Its seed is none that a user can choose, and it
// sends so many times the events.
func (s Settings) ForControl(number int, times float64) Settings {
	const apart = 1 << 50 // more than the largest seed
	own := maps.Clone(s)
	own["seed"] = param.Number(float64(s.Seed() + int64(number)*apart))
	own["events"] = param.Number(times * s.Number("events"))
	return own
}

// controlsFigure is in the summary once the controls have decided: 1 if all were passed, and 0 if one failed.
const controlsFigure = "controls"

// controls is how far a run's controls have come. They begin when its last event has been sent.
type controls struct {
	called    bool
	waiting   []Control
	current   *Run // of the first that is waiting
	passed    int
	objection string
	failed    bool
	decision  *result.Verdict
	panel     *result.Panel // of the control that was objected to
}

// SkipControls is for a run whose verdict is of no interest.
func (r *Run) SkipControls() { r.plan.Controls = nil }

// inControls reports whether all events have been sent, and the verdict is not yet final.
func (r *Run) inControls() bool {
	sent, total := r.counted()
	unfinished := !r.controls.called || len(r.controls.waiting) > 0
	return r.plan.Controls != nil && sent == total && unfinished && r.err == nil && r.sealed == nil
}

// callControls asks the referee which controls are wanted, as soon as that can be told.
func (r *Run) callControls() {
	if r.inControls() && !r.controls.called {
		first := r.firstRound()
		r.controls.called, r.controls.waiting = true, r.plan.Controls(&first)
	}
}

// control carries on until the controls are done or the context ends.
func (r *Run) control(ctx context.Context, workers int) {
	r.callControls()
	for r.inControls() && ctx.Err() == nil && !r.definition.Patience.Ended() {
		r.advanceControl(ctx, math.MaxInt64, workers)
	}
}

// stepControls does a little of that work, so that a run which is only stepped ends too.
func (r *Run) stepControls() {
	r.callControls()
	if r.inControls() {
		r.advanceControl(context.Background(), max(1, workPerChunk/int64(r.plan.Cost)), 1)
	}
}

func (r *Run) advanceControl(ctx context.Context, events int64, workers int) {
	c := &r.controls
	control := c.waiting[0]
	if c.current == nil {
		d := r.definition
		d.Plan = control.Plan
		c.current, _ = NewRun(d, control.Settings) // it fails only if it is no longer wanted
		return
	}
	err := c.current.Advance(ctx, events, workers)
	if sent, total := c.current.Progress(); sent < total && err == nil {
		return
	}
	outcome := c.current.Snapshot()
	switch {
	case control.Decide != nil:
		c.decision = new(control.Decide(&outcome))
	case err != nil:
		c.objection, c.failed = "Not won: a control failed. "+control.Clause+", the run stops: "+err.Error(), true
	default:
		c.objection, c.failed = control.Judge(&outcome)
		c.panel = controlPanel(outcome.Panel, control.Clause)
	}
	c.current, c.waiting = nil, c.waiting[1:]
	if c.objection != "" {
		c.waiting = nil
		return
	}
	c.passed++
	c.panel = nil
}

// controlPanel names a control's series apart from those of the first round.
func controlPanel(panel result.Panel, clause string) *result.Panel {
	const prefix = "control."
	panel.Series = slices.DeleteFunc(panel.Series, func(s result.Series) bool { return !s.Counted() })
	for i := range panel.Series {
		s := &panel.Series[i]
		s.Label, s.Name, s.Gap, s.Early = s.Title(), prefix+s.Name, nil, nil
		if s.Kept != "" {
			s.Kept = prefix + s.Kept
		}
	}
	view := panel.Views[0]
	view.Label, view.Summary = clause, []string{controlsFigure}
	for i, name := range view.Series {
		view.Series[i] = prefix + name
	}
	panel.Views, panel.Curves = []result.View{view}, nil
	return &panel
}

// overrule puts what the controls have found in place of the first round's verdict.
func (c *controls) overrule(out *result.Result, provisional bool) {
	switch {
	case c.decision != nil:
		out.Verdict = new(*c.decision)
	case c.objection != "":
		out.Verdict = &result.Verdict{Text: c.objection}
	case !provisional:
	case out.Verdict.Won && (!c.called || len(c.waiting) > 0):
		out.Verdict = &result.Verdict{Text: "The counts are close enough so far. The referee's controls come at the end."}
	case out.Verdict.Won:
		out.Verdict.Text += " It passes the control experiments too."
		out.Summary[controlsFigure] = decided(1)
	}
	if c.failed {
		out.Summary[controlsFigure] = decided(0)
	}
	if c.panel != nil {
		out.Panels = result.Result{Panels: []result.Panel{*c.panel}}.Clone().Panels
	}
}

func decided(value result.Number) result.Figure {
	return result.Figure{Value: value, Error: result.Number(math.NaN()), Hidden: true}
}

// add takes over what the controls of a part have found, for a pool, which runs none. One failure is enough.
func (c *controls) add(part result.Result) {
	figure, has := part.Summary[controlsFigure]
	switch {
	case !has || part.Verdict == nil || c.failed:
	case figure.Value == 1:
		c.passed++
	default:
		c.objection, c.failed = part.Verdict.Text, true
		if len(part.Panels) > 0 {
			c.panel = &part.Panels[0]
		}
	}
}

// overrulePool is overrule for the sum of those parts.
func (c controls) overrulePool(out *result.Result, provisional bool) {
	c.called = true
	if provisional && out.Verdict.Won && c.passed == 0 && !c.failed {
		c.objection = "Together the counts are close enough, but no part has been through the controls. " +
			"Send more events in one run."
	}
	c.overrule(out, provisional)
}
