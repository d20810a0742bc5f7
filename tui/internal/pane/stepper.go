package pane

import (
	"fmt"
	"math"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// hopTime is how long slow play rests on each unit, at normal pace.
const hopTime = 900 * time.Millisecond

// The keys that step a particle.
var (
	StepKey  = ui.BindPair("left ,", "right .", "←→", "one unit back, one on").Hinted("step")
	WholeKey = ui.Bind("enter", "enter", "one whole particle").Hinted("whole")
	PlayKey  = ui.Bind("a", "a", "play slowly").Hinted("play")
	BlankKey = ui.Bind("b", "b", "start from blank devices").Hinted("blank")
)

// Stepper moves a particle through a drawing: the user's, or else one of those that are being sent.
type Stepper struct {
	Drawing schematic.State
	event   int64 // 0 for an extra particle
	// asked counts the particles requested and not yet received; whole shows each at its end.
	asked int
	whole bool

	playing bool
	plays   int // tells the ticks of one slow play from those of the last
}

// ParticleWanted asks the parent for a traced particle, to be handed to Show.
type ParticleWanted struct{ Blank bool }

// Beat is a tick of slow play. The parent hands each back to Play.
type Beat struct {
	stepper *Stepper
	play    int
}

// Press takes a key.
func (s *Stepper) Press(key tea.KeyMsg) (msg tea.Msg, handled bool) {
	d := &s.Drawing
	switch {
	case StepKey.Matches(key) && StepKey.Direction(key) > 0:
		s.playing, msg = false, s.step()
	case BlankKey.Matches(key):
		s.playing, s.whole, msg = false, false, ParticleWanted{Blank: true}
	case StepKey.Matches(key) && !d.Stepped:
	case StepKey.Matches(key):
		s.playing, d.Shown = false, max(d.Shown-1, min(1, len(d.Hops)))
	case WholeKey.Matches(key) && s.underway():
		s.playing, d.Shown = false, len(d.Hops)
	case WholeKey.Matches(key):
		s.playing, s.whole, msg = false, true, ParticleWanted{}
	case PlayKey.Matches(key):
		s.playing, s.plays = !s.playing, s.plays+1
		msg = Beat{s, s.plays}
	default:
		return nil, false
	}
	return msg, true
}

func (s *Stepper) underway() bool { return s.Drawing.Stepped && s.Drawing.Shown < len(s.Drawing.Hops) }

func (s *Stepper) step() tea.Msg {
	s.Drawing.PanX, s.Drawing.PanY = 0, 0
	if s.asked > 0 {
		return nil
	}
	if s.underway() {
		s.Drawing.Shown++
		return nil
	}
	s.whole = false
	return ParticleWanted{}
}

// Play takes a step of slow play, and returns the command for the next beat.
func (s *Stepper) Play(beat Beat, speed float64) (tea.Msg, tea.Cmd) {
	if beat != (Beat{s, s.plays}) || !s.playing {
		return nil, nil
	}
	return s.step(), tea.Tick(time.Duration(float64(hopTime)/speed), func(time.Time) tea.Msg { return beat })
}

// Halt ends slow play, and reports whether it was on.
func (s *Stepper) Halt() (was bool) {
	was, s.playing = s.playing, false
	return was
}

// Expect notes that a particle is on its way to Show.
func (s *Stepper) Expect() { s.asked++ }

// ExpectNone notes that the run which was asked for particles has ended.
func (s *Stepper) ExpectNone() { s.asked = 0 }

// Forget drops the particle on show, when the counts move on without it.
func (s *Stepper) Forget() {
	s.asked = 0
	s.Drawing.Hops, s.Drawing.Shown, s.Drawing.Stepped = nil, 0, false
}

// Seen returns the hops that the user has stepped through, if any.
func (s *Stepper) Seen() []sim.Hop {
	if !s.Drawing.Stepped {
		return nil
	}
	return s.Drawing.Hops[:s.Drawing.Shown]
}

// Glide moves a particle that is not the user's on by a frame, and takes the next journey when it has
// arrived. At rest it shows the end of the latest. It reports whether it took the next.
func (s *Stepper) Glide(next []sim.Hop, resting bool) (taken bool) {
	const framesOnTheWay, leastStride = 14, .26
	d := &s.Drawing
	if d.Stepped {
		return false
	}
	taken = next != nil && (resting || d.Shown == len(d.Hops))
	if taken {
		d.Hops, d.Shown, d.Flight, d.Counted = next, 1, 0, false
	}
	d.Flight += max(leastStride, float64(len(d.Hops)-1)/framesOnTheWay)
	if d.Flight >= 1 {
		d.Shown, d.Flight = min(d.Shown+int(d.Flight), len(d.Hops)), max(leastStride/2, math.Mod(d.Flight, 1))
	}
	if resting {
		d.Shown = len(d.Hops)
	}
	return taken
}

// Show starts on a particle, and reports whether it was asked for.
func (s *Stepper) Show(step runner.Step, counted bool) (wanted bool) {
	if s.asked == 0 {
		return false
	}
	s.asked--
	d := &s.Drawing
	d.Stepped, d.Counted, d.Flight = true, counted, .5
	s.event, d.Hops, d.Shown = step.Event, step.Hops, min(1, len(step.Hops))
	if s.whole {
		d.Shown = len(step.Hops)
	}
	s.playing = s.playing && step.Hops != nil
	return true
}

func (s *Stepper) noun() string {
	if s.Drawing.Apparatus.Pairs {
		return "pair"
	}
	return "particle"
}

// Status says which particle is being stepped, if any.
func (s *Stepper) Status() string {
	step := fmt.Sprintf("step %d of %d", s.Drawing.Shown, len(s.Drawing.Hops))
	switch {
	case len(s.Seen()) == 0:
		return ""
	case s.event == 0:
		return "extra " + s.noun() + ", " + step
	default:
		return fmt.Sprintf("%s %d, %s", s.noun(), s.event, step)
	}
}
