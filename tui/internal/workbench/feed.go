package workbench

import (
	"fmt"
	"math"

	"ebes/sim"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// feed is a source that stays on, and the latest word from it.
type feed struct {
	*ui.Session
	source  *runner.Source // nil until the first change
	pulse   runner.Pulse
	changes int // asked for
	pace    playback.Pace
	paused  bool
	speed   float64            // as the source has been told
	heard   func(runner.Pulse) // if set, it gets each report on the apparatus as it now stands
}

func (f *feed) change(change runner.Change) {
	if f.source == nil {
		share, _ := f.Turns()
		f.source = runner.SwitchOn(f.Ctx, share)
		change.Mark = ""
		f.listen()
	}
	f.changes = f.source.Change(change)
}

// switchOff drops the source, and all that its devices have learned.
func (f *feed) switchOff() {
	if f.source != nil {
		f.source.Stop()
	}
	*f = feed{Session: f.Session, heard: f.heard, pace: f.pace, paused: f.paused}
}

// attend lets the source run while it is in sight.
func (f *feed) attend(inSight bool) {
	speed := f.pace.Speed()
	if f.paused || !inSight {
		speed = 0
	}
	if f.source != nil && speed != f.speed {
		f.speed = speed
		f.source.SetSpeed(speed)
	}
}

func (f *feed) listen() {
	from := f.source
	ui.Await(f.Session, from.Await, func(pulse runner.Pulse) {
		if from != f.source { // it has been switched off
			return
		}
		f.pulse = pulse
		if f.current() && f.heard != nil {
			f.heard(pulse)
		}
		f.listen()
	})
}

func (f *feed) current() bool { return f.source != nil && f.pulse.Changes == f.changes }

func (f *feed) pausing() ui.Action {
	return playback.Pausing(f.paused, func() { f.paused = !f.paused })
}

// gap compares the rate that is furthest from its theory, if one is further than noise could put it.
func (f *feed) gap(rates []sim.Rate) (words string) {
	const least = .05
	widest := least
	for _, rate := range rates {
		value := float64(rate.Count) / float64(rate.Trials)
		if gap := math.Abs(value - rate.Theory); gap > widest && rate.Departs() {
			widest = gap
			words = fmt.Sprintf("%s %s, theory %s.", title(rate), percent(value), percent(rate.Theory))
			if f.justJumped(rate) {
				words += " Theory jumps at once; devices have to learn."
			}
		}
	}
	return words
}

// justJumped reports whether a rate had another theory a few seconds ago.
func (f *feed) justJumped(rate sim.Rate) bool {
	const frames = 40
	history := f.pulse.History
	for _, batch := range history[max(0, len(history)-frames):] {
		for _, earlier := range batch.Rates {
			if earlier.Name == rate.Name && math.Abs(earlier.Theory-rate.Theory) > .01 {
				return true
			}
		}
	}
	return false
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", math.Abs(100*share)) }
