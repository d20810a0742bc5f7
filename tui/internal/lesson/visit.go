package lesson

import (
	"slices"
	"time"

	"ebes/sim"
	"ebes/tui/internal/document"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
	"ebes/tui/internal/view"
)

// phase is how far a step has come.
type phase int

const (
	asking   phase = iota // nothing of the outcome is shown
	counting              // in a task, this lasts until it is won
	told
)

const (
	// settleTime is how long a live table is left alone before it is judged, so that its devices have learned.
	settleTime = 3 * time.Second
	// mostWork is the most bytes of a table or rule that a note holds.
	mostWork = 64 << 10
)

// visit is one step, as the student goes through it.
type visit struct {
	session    *ui.Session
	step       sim.Step
	note       sim.Note
	unrecorded bool
	greeting   string // stands over the step's words

	drafting bool // a change will be noted within a second
	lab      *lab.Lab
	phase    phase
	chosen   int        // of the choices, or −1
	hint     int        // that is on show, from 1
	outcome  sim.Result // that the step's last words are of

	changes int  // of the document, as last seen
	settled bool // the live table has been left alone for long enough since then

	// While the student is asked, one of these is on show.
	before  *visit
	drawing *runner.Progress
}

func (v *visit) begin(before *visit, resumeWork bool) {
	s, e := v.session, sim.ExperimentAt(v.step)
	limits, values := limitsOf(v.step, e), v.step.Values
	earlier := s.Notebook.Find(v.note.Lesson, v.note.ID)
	if resumeWork && earlier.Draft != "" {
		if work, err := sim.ReadBench([]byte(earlier.Draft), e.Title()); err == nil {
			e, values = work, nil
			v.greeting = "This is as you left it. r starts the step afresh."
		}
	}
	doc := document.New(s, e, values)
	doc.Limits = limits
	doc.TakeHint(earlier.Hints)
	v.lab = lab.Guided(s, doc, v.step.View)
	v.lab.Plot.Only, v.lab.Plot.Bare = v.step.Series, !v.step.CitesFigures()
	v.phase, v.chosen, v.changes = counting, -1, -1
	v.record()
	if v.step.Choices == nil {
		return
	}
	v.phase = asking
	if before != nil && !v.step.Opens && before.lab.Run.Finished() && !before.onTable() {
		v.before, before.before = before, nil
	} else {
		v.draw(e)
	}
}

func limitsOf(step sim.Step, e sim.Experiment) *document.Limits {
	limits := &document.Limits{Dials: step.Dials, Pieces: step.Pieces}
	table, isTable := e.Table()
	if !isTable {
		return limits
	}
	if _, isPuzzle := table.Puzzle(); isPuzzle && step.Task && step.Dials == nil && step.Pieces == nil {
		return limits
	}
	for _, piece := range table.Apparatus(0).Layout.Pieces {
		limits.Fixed = append(limits.Fixed, piece.Name)
	}
	return limits
}

// draw fetches the apparatus, from a run that sends nothing.
func (v *visit) draw(e sim.Experiment) {
	job := v.session.Job(e, v.lab.Doc.Values)
	job.Paused = true
	blank := runner.Start(v.session.Ctx, job)
	ui.Await(v.session, func() (runner.Progress, bool) {
		defer blank.Stop()
		return blank.Await()
	}, func(report runner.Progress) {
		if report.Err == nil {
			v.drawing = &report
		}
	})
}

func (v *visit) record() {
	doc := v.lab.Doc
	v.note.Hints = doc.Hints()
	if v.step.Task && doc.Touched() {
		v.note.Draft = v.work()
	}
	if !v.unrecorded {
		v.session.Note(v.note)
	}
}

// work returns the file of the table or rule, unless it is too large for a note.
func (v *visit) work() string {
	if text := v.lab.Doc.Text(); len(text) <= mostWork {
		return text
	}
	return ""
}

func (v *visit) commit(ahead bool) {
	choice := v.step.Choices[v.chosen]
	v.note.Answer, v.note.Right, v.phase = choice.Text, choice.Right, counting
	v.note.Ahead = ahead
	v.record()
}

// onTable reports whether the view is a live table, beside which the run that judges it is out of sight.
func (v *visit) onTable() bool { return v.lab.Doc.Table != nil && v.lab.Front().Name == view.Apparatus }

func (v *visit) attend() {
	if v.lab.Doc.Hints() > v.note.Hints {
		v.record()
	}
	if !v.drafting && v.hasNewDraft() {
		v.drafting = true
		v.session.After(time.Second, v.keepDraft)
	}
	if v.phase < counting {
		return
	}
	v.lab.Attend()
	if v.phase == told {
		return
	}
	if v.onTable() {
		v.awaitSettling()
	}
	run := v.lab.Run
	switch {
	case v.onTable() && !v.settled:
	case run.Finished() && (!v.step.Task || v.wins(*run.Result)):
		v.tell(*run.Result)
	case run.Failure != nil && v.onTable() && !v.step.Task: // it is only there to be looked at
		v.tell(sim.Result{})
	}
}

func (v *visit) wins(r sim.Result) bool {
	return v.step.Won(r) && !v.lab.Doc.Typed.Unsound() && !v.lab.Run.Borrowed()
}

// hasNewDraft reports whether the note lacks a change.
func (v *visit) hasNewDraft() bool {
	return v.step.Task && v.lab.Doc.Touched() && v.work() != v.note.Draft
}

// keepDraft notes how far a task has come, so that the student can go on from there.
func (v *visit) keepDraft() {
	v.drafting = false
	if v.hasNewDraft() {
		v.record()
	}
}

func (v *visit) awaitSettling() {
	changes := v.lab.Doc.Change.Number
	if changes != v.changes {
		v.changes, v.settled = changes, false
		v.session.After(settleTime, func() { v.settled = v.settled || changes == v.changes })
	}
	if v.settled {
		v.lab.Run.Attend(false, runner.Watch{})
	}
}

func (v *visit) tell(outcome sim.Result) {
	v.phase, v.outcome, v.note.Done = told, outcome, true
	if v.step.Task {
		v.note.Work = v.work()
	}
	v.record()
	if verdict := v.lab.Run.Verdict(); verdict != nil && verdict.Won {
		v.lab.Doc.Solve()
	}
}

// hurry brings the counts to their end.
func (v *visit) hurry() {
	v.settled = true
	v.lab.Run.Actions().Run(playback.ToTheEnd)
}

func (v *visit) leave() {
	v.keepDraft()
	v.lab.Close()
}

// viewActions returns those of the view that the step has a use for.
func (v *visit) viewActions() ui.Actions {
	actions := v.lab.Front().Actions()
	if actions.Typing() {
		return actions
	}
	keys := []*ui.Key{ui.Pause, ui.Finish, ui.Step, ui.Zoom, ui.Escape}
	if v.onTable() {
		keys = append(keys, ui.Arrows, ui.Leap)
	}
	if v.step.Task || v.step.Dials != nil || v.step.Pieces != nil {
		actions = append(actions, v.lab.Doc.Actions()...)
		keys = append(keys, ui.UpDown, ui.LeftRight, ui.Enter, ui.Digit, ui.Paste, ui.Dial, ui.NextDial, ui.Add, ui.Move,
			ui.Turn, ui.Remove, ui.Undo, ui.Redo, ui.Check, ui.Hint, ui.Try)
	}
	actions = slices.DeleteFunc(actions, func(a ui.Action) bool { return !slices.Contains(keys, a.Key) })
	for i, a := range actions {
		if a.Key == ui.Pause || a.Key == ui.Undo || a.Key == ui.Zoom || a.Key == ui.Step && v.lab.Front().Name != view.Apparatus ||
			a.Key == ui.Step && v.step.Task {
			actions[i].Hint = ""
		}
		if a.Key == ui.Finish && v.step.Task {
			actions[i].Hint = "finish"
		}
	}
	return actions
}
