package playback

import (
	"math"

	"ebes/tui/internal/ui"
)

// The names of the actions that a lesson takes itself.
const (
	PauseOrResume = "Pause or resume"
	ToTheEnd      = "Jump to the end of the run"
)

// Pace is how fast particles are sent, in a run or by a live source. The zero value is the usual pace.
type Pace struct{ doublings int }

// Speed returns it as a multiple of the usual one.
func (p Pace) Speed() float64 { return math.Ldexp(1, p.doublings) }

// Actions returns those that change it.
func (p *Pace) Actions() ui.Actions {
	const slowest, fastest = -4, 6
	return ui.Actions{
		ui.Named("Go faster", func() { p.doublings++ }).If(p.doublings < fastest),
		ui.Named("Go slower", func() { p.doublings-- }).If(p.doublings > slowest),
	}
}

// Pausing returns the action that pauses or resumes.
func Pausing(paused bool, toggle func()) ui.Action {
	if paused {
		return ui.Pause.Does(PauseOrResume, toggle).Hinted("resume")
	}
	return ui.Pause.Does(PauseOrResume, toggle).Hinted("pause")
}
