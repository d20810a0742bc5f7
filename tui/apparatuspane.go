package tui

import (
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// hopTime is how long slow play rests on each unit, at normal pace.
const hopTime = 900 * time.Millisecond

// apparatusPane is the schematic and the particle being stepped through it.
type apparatusPane struct {
	at    func(point int) sim.Apparatus
	state schematic.State
	event int64
	// asked counts the particles requested and not yet received; whole shows each at its end.
	asked int
	whole bool

	playing bool
	plays   int // tells the ticks of one slow play from those of the last
}

// playMsg is a tick of slow play.
type playMsg struct {
	lab  *lab
	play int
}

// forget drops the particle on show, when the counts move on without it.
func (a *apparatusPane) forget() {
	a.state.Hops, a.state.Shown, a.asked, a.playing = nil, 0, 0, false
}

func (l *lab) pressInApparatus(key tea.KeyMsg) (command tea.Cmd, handled bool) {
	a := &l.apparatus
	switch name := key.String(); {
	case name == "right" || name == ".":
		a.playing = false
		command = l.stepHop()
	case name == "left" || name == ",":
		a.playing, a.state.Shown = false, max(a.state.Shown-1, min(1, len(a.state.Hops)))
	case ui.IsEnter(key) && a.state.Shown < len(a.state.Hops):
		a.playing, a.state.Shown = false, len(a.state.Hops)
	case ui.IsEnter(key):
		a.playing = false
		command = l.stepParticle(true)
	case name == "a" && a.playing:
		a.playing = false
	case name == "a":
		a.playing = true
		a.plays++
		command = l.play(playMsg{l, a.plays})
	case name == "up" || name == "k":
		a.state.PanY -= 2
	case name == "down" || name == "j":
		a.state.PanY += 2
	case name == "h":
		a.state.PanX -= 8
	case name == "l":
		a.state.PanX += 8
	default:
		return nil, false
	}
	return command, true
}

func (l *lab) play(tick playMsg) tea.Cmd {
	if a := &l.apparatus; tick != (playMsg{l, a.plays}) || !a.playing {
		return nil
	}
	command := l.stepHop()
	l.apparatus.playing = l.state == paused || l.apparatus.state.Shown < len(l.apparatus.state.Hops)
	return tea.Batch(command, tea.Tick(time.Duration(float64(hopTime)/l.speed), func(time.Time) tea.Msg { return tick }))
}

func (l *lab) stepHop() tea.Cmd {
	a := &l.apparatus
	if a.state.PanX, a.state.PanY = 0, 0; a.asked > 0 {
		return nil
	}
	if a.state.Shown < len(a.state.Hops) {
		a.state.Shown++
		return nil
	}
	return l.stepParticle(false)
}

// stepParticle pauses the run and has it trace its next particle. A run that has ended starts
// again from blank devices.
func (l *lab) stepParticle(whole bool) (command tea.Cmd) {
	if l.run == nil || l.outdated {
		if command = l.startIn(paused, false); l.run == nil {
			return nil
		}
		l.notice = notice{text: "Starting again from blank devices. Space plays on from here."}
	}
	l.state, l.apparatus.whole = paused, whole
	l.apparatus.asked++
	l.run.Set(l.controls())
	l.run.Step(l.sweepPoint())
	return command
}

// sweepPoint is the point whose devices are on show.
func (l *lab) sweepPoint() int {
	if l.result == nil {
		return 0
	}
	return min(l.plot.cursor, len(l.result.X.Values)-1)
}

func (l *lab) receiveStep(step *runner.Step) {
	a := &l.apparatus
	if step == nil || a.asked == 0 {
		return
	}
	a.asked--
	a.event, a.state.Hops, a.state.Shown = step.Event, step.Hops, min(1, len(step.Hops))
	if a.whole {
		a.state.Shown = len(step.Hops)
	}
	if step.Hops == nil {
		a.playing, l.notice = false, notice{text: "This point has had all its events. Pick another with [ ], or rerun with r."}
	}
}

func (l *lab) viewApparatus(width, height int) []string {
	t, a, r := l.Theme, &l.apparatus, *l.result
	if a.at == nil {
		return nil
	}
	a.state.Point, a.state.Result = l.sweepPoint(), r
	a.state.Apparatus = a.at(a.state.Point)

	caption, noun := "Counts so far", "particle"
	if a.state.Apparatus.Shape == sim.ShapeStations || r.Experiment == "hbt" {
		noun = "pair"
	}
	if a.state.Apparatus.Shape != sim.ShapeScreen && r.X.Name != "" && r.Experiment != "walk" {
		_, unit := r.X.Scale()
		caption += fmt.Sprintf(" at %s %s %s (point %d of %d)", r.X.Name, r.X.Label(a.state.Point), unit, a.state.Point+1, len(r.X.Values))
	}
	heading := "One " + noun + " at a time"
	inspector := canvas.Wrap(t, theme.Muted, "Press → to follow one "+noun+" from unit to unit, enter for a whole journey, or a to play slowly.", width)
	if a.state.Shown > 0 {
		heading = fmt.Sprintf("%s %d, step %d of %d", noun, a.event, a.state.Shown, len(a.state.Hops))
		inspector = schematic.Inspect(t, &a.state, width)
	}
	rule := canvas.New(t, width, 1)
	rule.Row(0, width, 0, '─', theme.Muted)
	rule.Text(2, 0, " "+heading+" ", theme.Plain)
	return slices.Concat(
		[]string{t.Paint(theme.Muted, canvas.Clip(t, caption, width))},
		schematic.Draw(t, &a.state, width, height-len(inspector)-2),
		rule.Lines(), inspector,
	)
}
