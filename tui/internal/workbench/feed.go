package workbench

import (
	"fmt"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

var (
	pauseKey = ui.Bind("space", "space", "pause, resume").Hinted("pause")
	paceKey  = ui.BindPair("F", "f", "f F", "faster, slower").Hinted("pace")
)

// feed is a source that stays on, and the latest word from it.
type feed struct {
	*ui.Session
	source    *runner.Source // nil until the first change
	pulse     runner.Pulse
	changes   int // asked for
	doublings int // of the pace
	paused    bool
	speed     float64 // as the source has been told
	listening bool
}

func (f *feed) change(change runner.Change) {
	if f.source == nil {
		share, _ := f.Turns()
		f.source = runner.SwitchOn(f.Ctx, share)
		change.Mark = ""
	}
	f.changes = f.source.Change(change)
}

// switchOff drops the source, and all that its devices have learned.
func (f *feed) switchOff() {
	if f.source != nil {
		f.source.Stop()
	}
	*f = feed{Session: f.Session, doublings: f.doublings, paused: f.paused}
}

func (f *feed) pace() float64 { return math.Ldexp(1, f.doublings) }

// attend lets the source run while it is in sight, and returns the command for its next report.
func (f *feed) attend(inSight bool) tea.Cmd {
	if f.source == nil {
		return nil
	}
	speed := f.pace()
	if f.paused || !inSight {
		speed = 0
	}
	if speed != f.speed {
		f.speed = speed
		f.source.SetSpeed(speed)
	}
	if f.listening || !inSight {
		return nil
	}
	f.listening = true
	return f.source.Await()
}

// leave rests the source. A report on its way goes to the next screen.
func (f *feed) leave() {
	f.attend(false)
	f.listening = false
}

// receive takes a report, and says whether it is of the apparatus as it now stands.
func (f *feed) receive(pulse runner.Pulse) bool {
	if pulse.From != f.source {
		return false
	}
	f.listening = false
	if pulse.Changes >= f.pulse.Changes && pulse.Sent >= f.pulse.Sent {
		f.pulse = pulse
	}
	return f.current()
}

func (f *feed) current() bool { return f.source != nil && f.pulse.Changes == f.changes }

func (f *feed) press(key tea.KeyMsg) (handled bool) {
	switch {
	case pauseKey.Matches(key):
		f.paused = !f.paused
	case paceKey.Matches(key):
		f.doublings = min(max(f.doublings+paceKey.Direction(key), -4), 6)
	default:
		return false
	}
	return true
}

func (f *feed) pauseKey() ui.Key {
	if f.paused {
		return pauseKey.Hinted("resume")
	}
	return pauseKey
}

// gap compares the rate that is furthest from its theory, if one is further than noise could put it.
func (f *feed) gap(rates []sim.Rate) (words string) {
	const errors, least = 4, .05
	widest := least
	for _, rate := range rates {
		trials := float64(rate.Trials)
		value := float64(rate.Count) / trials
		if gap := math.Abs(value - rate.Theory); gap > widest && gap > errors*.5/math.Sqrt(trials) {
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
