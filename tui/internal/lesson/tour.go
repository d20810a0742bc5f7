package lesson

import (
	"time"

	"ebes/sim"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/ui"
)

// tour turns the steps of a lesson by itself, once there has been time to read each.
type tour struct {
	*Screen
	course func() // opens it
	paused bool
	timed  *visit // whose time is running
	clock  int    // tells the current timer from those before a pause or a skip
}

// NewTour returns the tour, which ends by offering a course.
func NewTour(s *ui.Session, course func()) *Screen {
	screen := New(s, []sim.Lesson{sim.Tour()}, Place{})
	screen.tour = &tour{Screen: screen, course: course}
	return screen
}

func (t *tour) attend() {
	const perCharacter, least = 45 * time.Millisecond, 3 * time.Second
	if t == nil || t.paused || t.timed == t.visit || t.phase != told || t.atEnd() {
		return
	}
	t.timed = t.visit
	clock := t.clock
	t.After(max(least, perCharacter*time.Duration(len(t.step.After))), func() {
		if clock == t.clock {
			t.next()
		}
	})
}

func (t *tour) halt() {
	if t != nil {
		t.timed, t.paused = nil, false
		t.clock++
	}
}

func (t *tour) togglePause() {
	paused := !t.paused
	t.halt()
	t.paused = paused
	t.lab.Front().Actions().Run(playback.PauseOrResume)
}

func (t *tour) actions() ui.Actions {
	skip := func(by int) {
		if by > 0 {
			t.next()
		} else {
			t.previous()
		}
	}
	return ui.Actions{
		ui.Enter.Does("Start the course", t.course).Hinted("start the course").If(t.atEnd()),
		ui.Enter.Does("", t.next),
		playback.Pausing(t.paused, t.togglePause),
		ui.LeftRight.Moves("Skip to the next scene, or back", skip).Hinted("skip"),
	}
}
