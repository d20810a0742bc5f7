package playback

import (
	"fmt"
	"math"
	"time"

	"ebes/sim"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// hopTime is how long slow play rests on each unit, at normal pace.
const hopTime = 900 * time.Millisecond

// Stepper moves a particle through a drawing: the user's, or else one of those that are being sent.
type Stepper struct {
	*ui.Session
	// Fetch asks for a traced particle, which may meet blank devices. It is to be announced to Expect, and handed to Show.
	Fetch   func(blank bool)
	Pace    *Pace
	Drawing schematic.State
	event   int64 // 0 for an extra particle
	// asked counts the particles requested and not yet received; whole shows each at its end.
	asked     int
	whole     bool
	particles int // that have been shown

	playing bool
	plays   int // tells the ticks of one slow play from those of the last
}

// Actions returns those that step a particle.
func (s *Stepper) Actions() ui.Actions {
	actions := ui.Actions{
		ui.Step.Moves("Step one particle on, or back with the comma", s.move).Hinted("step a particle"),
		ui.Named("Send one whole particle", s.sendWhole),
		ui.Named("Step from the start, with blank devices", s.StartBlank),
	}
	for i := range actions {
		actions[i] = actions[i].After(func() { s.Halt() })
	}
	return append(actions, ui.Named("Play particles slowly, step by step", func() {
		s.playing = true
		s.plays++
		s.play(s.plays)
	}).If(!s.playing))
}

// StartBlank starts on a particle that meets blank devices.
func (s *Stepper) StartBlank() {
	s.whole = false
	s.Fetch(true)
}

func (s *Stepper) move(by int) {
	if d := &s.Drawing; by > 0 {
		s.step()
	} else if d.Stepped {
		d.Shown = max(d.Shown-1, min(1, len(d.Hops)))
	}
}

func (s *Stepper) sendWhole() {
	if s.underway() {
		s.Drawing.Shown = len(s.Drawing.Hops)
		return
	}
	s.whole = true
	s.Fetch(false)
}

func (s *Stepper) underway() bool { return s.Drawing.Stepped && s.Drawing.Shown < len(s.Drawing.Hops) }

func (s *Stepper) step() {
	s.Drawing.PanX, s.Drawing.PanY = 0, 0
	switch {
	case s.asked > 0:
	case s.underway():
		s.Drawing.Shown++
	default:
		s.whole = false
		s.Fetch(false)
	}
}

// play takes a step of slow play, and has the next one follow.
func (s *Stepper) play(number int) {
	if s.playing && number == s.plays {
		s.step()
		s.After(time.Duration(float64(hopTime)/s.Pace.Speed()), func() { s.play(number) })
	}
}

// Drop ends slow play, and forgets the particle.
func (s *Stepper) Drop() {
	s.Halt()
	s.Forget()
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

// Particles returns how many have been stepped.
func (s *Stepper) Particles() int { return s.particles }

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
	s.particles++
	d := &s.Drawing
	d.Stepped, d.Counted, d.Flight = true, counted, .5
	s.event, d.Hops, d.Shown = step.Event, step.Hops, min(1, len(step.Hops))
	if s.whole {
		d.Shown = len(step.Hops)
	}
	s.playing = s.playing && step.Hops != nil
	return true
}

// Noun returns what is sent: a particle or a pair.
func (s *Stepper) Noun() string {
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
		return "extra " + s.Noun() + ", " + step
	default:
		return fmt.Sprintf("%s %d, %s", s.Noun(), s.event, step)
	}
}
