// Package tour plays the main experiments with captions.
package tour

import (
	"fmt"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/ui"
)

// beat is the tour's unit of time.
const beat = 500 * time.Millisecond

// tour plays the stops in a lab of its own, so the user's edits are left alone.
type tour struct {
	*ui.Session
	lab    *lab.Lab
	index  int
	beats  int // played at this stop
	paused bool
	clock  int // tells current ticks from those before a pause or skip
}

// New returns the tour, at its first stop.
func New(s *ui.Session) ui.Screen {
	t := &tour{Session: s}
	t.visit(0)
	return t
}

func (t *tour) Attend() {
	t.lab.Attend()
	if !t.Notice.Problem { // the captions say what happens
		t.Notice = ui.Notice{}
	}
}

func (t *tour) Leave() {
	t.clock++
	if t.lab != nil {
		t.lab.Close()
	}
}

func (t *tour) Actions() ui.Actions {
	return ui.Actions{
		playback.Pausing(t.paused, t.togglePause),
		ui.LeftRight.Moves("Skip to the next scene, or back", func(by int) { t.visit(max(0, t.index+by)) }).Hinted("skip"),
		ui.Enter.Does("Take over this experiment", t.handOver).Hinted("take over"),
		ui.Escape.Does("Go back to the menu", t.Back).Hinted("menu"),
		t.lab.Plot.Restyle(),
	}
}

func (t *tour) handOver() {
	l := t.lab
	t.lab = nil // so that leaving does not stop its run
	t.Show(l)
}

func (t *tour) togglePause() {
	t.paused = !t.paused
	t.lab.Actions().Run(playback.PauseOrResume)
	t.clock++
	if !t.paused {
		t.tick()
	}
}

func (t *tour) tick() {
	t.clock++
	clock := t.clock
	t.After(beat, func() {
		if clock == t.clock {
			t.play()
		}
	})
}

// play takes one beat.
func (t *tour) play() {
	s := stops[t.index]
	t.beats++
	if t.beats == s.beats {
		t.visit(t.index + 1)
		return
	}
	if words := strings.Fields(s.script); t.beats <= len(words) {
		t.typeIn(words[t.beats-1])
	} else if s.repeated != 0 && t.beats > 3 && t.beats < s.beats-4 {
		t.lab.Actions().Press(tea.KeyMsg{Type: s.repeated})
	}
	t.tick()
}

func (t *tour) visit(index int) {
	if index == len(stops) {
		t.Back()
		return
	}
	if !stops[index].continues || t.index != index-1 || t.beats < stops[t.index].beats {
		t.open(index)
	}
	t.index = index
	t.beats = 0
	t.paused = false
	t.tick()
}

// open sets up a stop in a new lab.
func (t *tour) open(index int) {
	t.Leave()
	s := stops[index]
	e, _ := sim.Find(s.experiment)
	t.lab = lab.New(t.Session, ui.Subject{Experiment: &e, Values: s.values}, nil)
	if s.view != "" {
		t.lab.Turn(s.view)
	}
	t.lab.Attend()
	if s.continues {
		t.typeIn(stops[index-1].script)
	}
	if s.opening != "" {
		t.lab.Actions().Run(s.opening)
	}
}

func (t *tour) typeIn(letters string) {
	for _, letter := range letters {
		if letter != ' ' && letter != '~' {
			t.lab.Actions().Press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{letter}})
			t.lab.Attend()
		}
	}
}

func (t *tour) View(width, height int) []string {
	caption := t.Paragraph(theme.Accent, fmt.Sprintf("%d/%d  %s", t.index+1, len(stops), stops[t.index].caption), width)
	caption = canvas.Fill(caption, max(2, len(caption)))
	return append(t.lab.View(width, height-len(caption)), caption...)
}
