// Package playback is the run of a document: its state, its latest result, and the particle that is stepped
// through it.
package playback

import (
	"ebes/sim"
	"ebes/tui/internal/document"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

type state int

const (
	stale state = iota // there has been no run of the document as it is
	running
	paused
	finished
	cancelled
	failed
	opened // from a file
)

// Run follows a document, and runs it whenever a view that shows counts is in front.
type Run struct {
	*ui.Session
	Result    *sim.Result                  // nil until the first report
	DevicesAt func(lane int) sim.Apparatus // nil until they are known
	Report    runner.Progress              // the latest that was counted
	Clicks    []runner.Click               // nil unless the apparatus has a plate
	Failure   error                        // why the last run did not start, or did not end
	Stepper   Stepper
	Meeting   *sim.Hop // of the particle that glides, with the device that is watched

	doc             *document.Document // nil for a result that cannot be run
	followed        document.Change
	source          string // of the experiment that the result is of
	cases           int
	known, borrowed bool // whether the rules are known ones: those that run, and those of the result
	runner          *runner.Runner
	state           state
	pace            Pace
	unpaced         bool
	watch           runner.Watch
	told            runner.Controls // as the runner has them
	first           bool            // no report has come from this runner yet
	// A held key changes the values faster than runs finish. Stopping each for the next would
	// never paint, so an unpaced run gets its first report, and the newest values go next.
	awaited, outdated bool
}

// New returns the run of a document, which may be nil. A result, if there is one, is shown instead of running at once.
func New(s *ui.Session, doc *document.Document, result *sim.Result) *Run {
	r := &Run{Session: s, doc: doc, Result: result}
	r.Stepper = Stepper{Session: s, Fetch: r.stepParticle, Pace: &r.pace}
	if doc != nil {
		r.source = doc.Experiment.Source()
		r.followed = doc.Change
		r.followed.Paced = true
		r.borrowed = doc.Experiment.HasKnownRule()
	}
	if result != nil {
		r.state = opened
	}
	if result != nil && doc != nil { // it has no run to ask for its apparatus
		if run, err := doc.Experiment.Start(doc.Values); err == nil {
			r.setDevices(run.Apparatus)
		}
	}
	return r
}

// NewStudy returns the run of a study, which starts at once.
func NewStudy(s *ui.Session, job runner.Job) *Run {
	r := New(s, nil, new(job.Study.Result()))
	r.state, r.unpaced = running, true
	r.launch(job)
	return r
}

func (r *Run) setDevices(at func(lane int) sim.Apparatus) {
	r.DevicesAt, r.cases = at, len(at(0).Cases)
}

// Live reports whether a run has begun and not ended.
func (r *Run) Live() bool { return r.state == running || r.state == paused }

// Finished reports whether the result is that of a whole run of the document as it is.
func (r *Run) Finished() bool { return r.state == finished && !r.outdated }

// Opened reports whether the result came from a file.
func (r *Run) Opened() bool { return r.state == opened }

// Follow takes note of any change to the document. Call it after every message.
func (r *Run) Follow() {
	if r.doc == nil {
		return
	}
	change, source := r.doc.Change, r.doc.Experiment.Source()
	rebuilt := source != r.source && !change.Continuous
	r.source = source
	switch {
	case change.Number == r.followed.Number:
		return
	case rebuilt:
		r.stop(stale)
		r.Result, r.DevicesAt = nil, nil
	case r.awaited && !change.Paced:
		r.outdated = true
	default:
		r.stop(stale)
	}
	r.followed = change
}

// Attend keeps the run going for a view that is in front, and traces the device that it watches. A view that is
// not patient gets the whole run at once.
func (r *Run) Attend(patient bool, watch runner.Watch) {
	if watch.Lane != r.watch.Lane || watch.Point != r.watch.Point {
		r.Stepper.Drop()
	}
	r.watch = watch
	if r.state == stale {
		r.start(running, !patient || !r.followed.Paced)
	}
	r.tell()
}

func (r *Run) controls() runner.Controls {
	controls := runner.Controls{Paused: r.state == paused, Speed: r.pace.Speed()}
	if r.watch.On {
		controls.Watch = r.watch
	}
	if r.unpaced {
		controls.Speed = 0
	}
	return controls
}

// tell passes any change of the controls on.
func (r *Run) tell() {
	if controls := r.controls(); r.runner != nil && controls != r.told {
		r.told = controls
		r.runner.Set(controls)
	}
}

// start begins a run of the current values, running or paused.
func (r *Run) start(first state, unpaced bool) {
	r.stop(failed)
	r.Stepper.Forget()
	if first == running {
		r.Stepper.Halt()
	}
	if r.Result != nil && r.Notice.Text == "" {
		r.Notify(r.Result.RerunCaveat())
	}
	r.Failure = r.doc.Check(r.doc.Values)
	if r.Failure == nil {
		r.state, r.unpaced, r.awaited = first, unpaced, unpaced
		r.known = r.doc.Experiment.HasKnownRule()
		r.launch(r.Job(r.doc.Experiment, r.doc.Values))
	}
}

func (r *Run) launch(job runner.Job) {
	job.Controls = r.controls()
	r.runner, r.told, r.first = runner.Start(r.Ctx, job), job.Controls, true
	r.listen()
}

func (r *Run) listen() {
	from := r.runner
	ui.Await(r.Session, from.Await, func(report runner.Progress) {
		if from == r.runner { // else it has been stopped
			r.receive(report)
		}
		if from == r.runner {
			r.listen()
		}
	})
}

func (r *Run) stop(next state) {
	if r.runner != nil {
		r.runner.Stop()
	}
	r.runner, r.state, r.awaited, r.outdated = nil, next, false, false
	r.Stepper.ExpectNone()
}

// Leave stops a run that has not ended, and has it start again when it is next looked at. A guest's devices go too.
func (r *Run) Leave() {
	r.Stepper.Halt()
	switch {
	case r.Live() && r.doc != nil:
		r.stop(stale)
		r.followed.Paced = true
	case r.Live():
		r.stop(cancelled)
	case r.Guest != nil:
		r.stop(r.state)
	}
}

// Close lets go of the devices.
func (r *Run) Close() {
	r.Leave()
	r.stop(r.state)
}

func (r *Run) receive(report runner.Progress) {
	outdated := r.outdated
	switch {
	case report.Err != nil:
		r.stop(failed)
		if !outdated && (r.doc == nil || !r.doc.Disown(report.Err)) {
			r.Failure = report.Err
		}
	case report.Extra:
		r.receiveParticle(report)
	default:
		r.receiveCounts(report)
		r.receiveParticle(report)
	}
	if outdated && !report.Extra {
		r.stop(stale)
	}
}

func (r *Run) receiveCounts(report runner.Progress) {
	r.Result, r.Report, r.awaited = &report.Result, report, false
	r.borrowed = r.known
	r.credit()
	if r.doc != nil && !r.outdated {
		r.doc.Proved()
	}
	if r.first && report.Apparatus != nil {
		r.setDevices(report.Apparatus)
	}
	r.first = false
	if report.Clicks != nil {
		r.Clicks = report.Clicks
	}
	if report.Done {
		r.state = finished
	}
	if report.Gone {
		r.runner = nil
	}
}

// Actions returns those on the run.
func (r *Run) Actions() ui.Actions {
	again := ui.Restart.Does("Run again, with blank devices", func() { r.start(running, false) })
	if !r.Live() {
		again = again.Hinted("rerun")
	}
	actions := ui.Actions{
		Pausing(r.state == paused, r.toggle).If(r.Live() || r.Stepper.playing),
		ui.Finish.Does(ToTheEnd, func() { r.resume(true) }).If(r.Live() && !r.unpaced || r.state == paused),
		again,
	}
	actions = append(actions, r.pace.Actions()...).If(r.doc != nil)
	return append(actions, ui.Named("Cancel the run", func() {
		r.Stepper.Halt()
		r.stop(cancelled)
	}).If(r.Live()))
}

// toggle ends slow play, or else pauses or resumes.
func (r *Run) toggle() {
	switch {
	case r.Stepper.Halt():
	case r.state == running:
		r.state = paused
	default:
		r.resume(r.unpaced)
	}
}

func (r *Run) resume(unpaced bool) {
	r.state, r.unpaced = running, unpaced
	r.Stepper.Drop()
}
