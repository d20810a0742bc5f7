package playback

import (
	"ebes/sim"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// stepParticle pauses the run and has it trace its next particle. After a run has ended, the
// particle is an extra one, which meets the trained devices and is not counted.
func (r *Run) stepParticle(blank bool) {
	r.Follow()
	untrained := r.Result == nil || r.Result.Sent == 0 || r.state == failed || r.state == stale
	switch {
	case blank || r.outdated || !r.Live() && untrained:
		r.start(paused, false)
		if !r.Live() {
			return
		}
		r.Notify("Starting again with blank devices. Space plays on from here.")
	case r.runner == nil: // the devices of an old result have to be trained again
		job := r.Job(r.doc.Experiment, r.Result.Params)
		job.Train = r.Result.Sent
		r.launch(job)
	case r.Live():
		r.state = paused
		r.tell()
	}
	r.Stepper.Expect()
	r.runner.Step(r.watch.Lane)
}

// RunningOn returns the action that leaves a stepped particle, and lets the run go on.
func (r *Run) RunningOn() ui.Action {
	return ui.Escape.Does("Stop stepping", func() {
		r.Stepper.Drop()
		if r.state == paused {
			r.resume(r.unpaced)
		}
	}).Hinted("stop stepping").If(r.Stepper.Drawing.Stepped)
}

// receiveParticle shows one that was asked for, or else follows the run's own.
func (r *Run) receiveParticle(report runner.Progress) {
	if report.Step == nil {
		if r.Stepper.Glide(report.Journey, report.Done || report.Extra) {
			r.Meeting = report.Meeting
		}
		return
	}
	if report.Extra && report.Trained < r.Result.Sent {
		r.Notify("These devices were trained anew, on the first " + events(report.Trained) + ".")
	}
	if r.Stepper.Show(*report.Step, !report.Extra) && report.Step.Hops == nil {
		r.Notify("This point has had all its events. Pick another with [ or ], or rerun with r.")
	}
}

// Followed returns the hops that a device's memory is to tell of: those that the user has stepped through,
// or else the meeting with the watched device of the particle that is in the drawing, or else its journey.
func (r *Run) Followed() []sim.Hop {
	switch drawing := &r.Stepper.Drawing; {
	case drawing.Stepped:
		return r.Stepper.Seen()
	case drawing.Hops != nil && r.Meeting != nil:
		return []sim.Hop{*r.Meeting}
	default:
		return drawing.Hops
	}
}
