package pane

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

var (
	stepKey  = ui.BindPair("left ,", "right .", "←→", "one unit back, one on").Hinted("step")
	wholeKey = ui.Bind("enter", "enter", "one whole particle").Hinted("whole")
	playKey  = ui.Bind("a", "a", "play slowly").Hinted("play")
	panYKey  = ui.BindPair("up k", "down j", "↑↓", "move a tall drawing")
	panXKey  = ui.BindPair("h", "l", "h l", "move a wide one")

	// ApparatusKeys is the pane's section of the help.
	ApparatusKeys = ui.Group{Title: "Apparatus", Keys: []ui.Key{stepKey, wholeKey, playKey, panYKey, panXKey}}
)

// Apparatus is the schematic and the particle being stepped through it.
type Apparatus struct {
	box
	state schematic.State
	event int64
	// asked counts the particles requested and not yet received; whole shows each at its end.
	asked int
	whole bool

	playing bool
	plays   int // tells the ticks of one slow play from those of the last
}

// ParticleWanted asks the parent for a traced particle, to be handed to Receive.
type ParticleWanted struct{}

// Beat is a tick of slow play. The parent hands each back to Play.
type Beat struct {
	pane *Apparatus
	play int
}

// NewApparatus returns the pane.
func NewApparatus(s *ui.Session) *Apparatus { return &Apparatus{box: box{Session: s}} }

// Hints returns the keys for the footer.
func (a *Apparatus) Hints() []string { return ui.Hints(stepKey, wholeKey, playKey) }

// Update takes a key.
func (a *Apparatus) Update(key tea.KeyMsg) (msg tea.Msg, handled bool) {
	switch {
	case stepKey.Matches(key) && stepKey.Direction(key) > 0:
		a.playing, msg = false, a.step()
	case stepKey.Matches(key):
		a.playing, a.state.Shown = false, max(a.state.Shown-1, min(1, len(a.state.Hops)))
	case wholeKey.Matches(key) && a.state.Shown < len(a.state.Hops):
		a.playing, a.state.Shown = false, len(a.state.Hops)
	case wholeKey.Matches(key):
		a.playing, a.whole, msg = false, true, ParticleWanted{}
	case playKey.Matches(key):
		a.playing, a.plays = !a.playing, a.plays+1
		msg = Beat{a, a.plays}
	case panYKey.Matches(key):
		a.state.PanY += 2 * panYKey.Direction(key)
	case panXKey.Matches(key):
		a.state.PanX += 8 * panXKey.Direction(key)
	default:
		return nil, false
	}
	return msg, true
}

func (a *Apparatus) step() tea.Msg {
	if a.state.PanX, a.state.PanY = 0, 0; a.asked > 0 {
		return nil
	}
	if a.state.Shown < len(a.state.Hops) {
		a.state.Shown++
		return nil
	}
	a.whole = false
	return ParticleWanted{}
}

// Play takes a step of slow play, and returns the command for the next beat.
func (a *Apparatus) Play(beat Beat, speed float64) (tea.Msg, tea.Cmd) {
	if beat != (Beat{a, a.plays}) || !a.playing {
		return nil, nil
	}
	return a.step(), tea.Tick(time.Duration(float64(hopTime)/speed), func(time.Time) tea.Msg { return beat })
}

// Halt ends slow play, and reports whether it was on.
func (a *Apparatus) Halt() (was bool) {
	was, a.playing = a.playing, false
	return was
}

// Expect notes that a particle is on its way to Receive.
func (a *Apparatus) Expect() { a.asked++ }

// ExpectNone notes that the run which was asked for particles has ended.
func (a *Apparatus) ExpectNone() { a.asked = 0 }

// Forget drops the particle on show, when the counts move on without it.
func (a *Apparatus) Forget() { a.state.Hops, a.state.Shown, a.asked = nil, 0, 0 }

// Receive shows a particle that was asked for.
func (a *Apparatus) Receive(step *runner.Step) tea.Msg {
	if step == nil || a.asked == 0 {
		return nil
	}
	a.asked--
	a.event, a.state.Hops, a.state.Shown = step.Event, step.Hops, min(1, len(step.Hops))
	if a.whole {
		a.state.Shown = len(step.Hops)
	}
	if step.Hops == nil {
		a.playing = false
		return Notice{Text: "This point has had all its events. Pick another with [ ], or rerun with r."}
	}
	return nil
}

// View draws the devices of one point, with their counts in a result.
func (a *Apparatus) View(devices sim.Apparatus, r sim.Result, point int) []string {
	t := a.Theme
	a.state.Apparatus, a.state.Result, a.state.Point = devices, r, point

	caption, noun := "Counts so far", "particle"
	if devices.Shape == sim.ShapeStations || r.Experiment == "hbt" {
		noun = "pair"
	}
	if devices.Shape != sim.ShapeScreen && r.X.Name != "" && r.Experiment != "walk" {
		_, unit := r.X.Scale()
		caption += fmt.Sprintf(" at %s %s %s (point %d of %d)", r.X.Name, r.X.Label(point), unit, point+1, len(r.X.Values))
	}
	heading := "One " + noun + " at a time"
	inspector := canvas.Wrap(t, theme.Muted, "Press → to follow one "+noun+" from unit to unit, enter for a whole journey, or a to play slowly.", a.width)
	if a.state.Shown > 0 {
		heading = fmt.Sprintf("%s %d, step %d of %d", noun, a.event, a.state.Shown, len(a.state.Hops))
		inspector = schematic.Inspect(t, &a.state, a.width)
	}
	rule := canvas.New(t, a.width, 1)
	rule.Row(0, a.width, 0, '─', theme.Muted)
	rule.Text(2, 0, " "+heading+" ", theme.Plain)
	return slices.Concat(
		[]string{t.Paint(theme.Muted, canvas.Clip(t, caption, a.width))},
		schematic.Draw(t, &a.state, a.width, a.height-len(inspector)-2),
		rule.Lines(), inspector,
	)
}
