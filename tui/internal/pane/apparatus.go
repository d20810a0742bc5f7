package pane

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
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
	blankKey = ui.Bind("b", "b", "start from blank devices").Hinted("blank")
	caseKey  = ui.Bind("C", "C", "next case").Hinted("case")
	panYKey  = ui.BindPair("up k", "down j", "↑↓", "move a tall drawing")
	panXKey  = ui.BindPair("h", "l", "h l", "move a wide one")

	// ApparatusKeys is the pane's section of the help.
	ApparatusKeys = ui.Group{
		Title: "Apparatus",
		Keys:  []ui.Key{stepKey, wholeKey, playKey, blankKey, deviceKey, caseKey, panYKey, panXKey},
	}
)

// Apparatus is the schematic and the particle being stepped through it.
type Apparatus struct {
	*ui.Session
	state schematic.State
	event int64 // 0 for an extra particle

	cases, shownCase int
	// stepped is set while the particle on show is the user's. Otherwise it is one of the run's.
	stepped bool
	// asked counts the particles requested and not yet received; whole shows each at its end.
	asked int
	whole bool

	playing bool
	plays   int // tells the ticks of one slow play from those of the last
}

// ParticleWanted asks the parent for a traced particle, to be handed to Receive.
type ParticleWanted struct{ Blank bool }

// Beat is a tick of slow play. The parent hands each back to Play.
type Beat struct {
	pane *Apparatus
	play int
}

// NewApparatus returns the pane.
func NewApparatus(s *ui.Session) *Apparatus { return &Apparatus{Session: s} }

// Hints returns the keys for the footer.
func (a *Apparatus) Hints() []string {
	if a.cases > 1 {
		return ui.Hints(stepKey, wholeKey, caseKey, playKey, blankKey)
	}
	return ui.Hints(stepKey, wholeKey, playKey, blankKey)
}

// SetCases says how many cases there are to choose from.
func (a *Apparatus) SetCases(n int) { a.cases, a.shownCase = n, min(a.shownCase, max(0, n-1)) }

// Case returns the case whose devices are on show.
func (a *Apparatus) Case() int { return a.shownCase }

// Choose takes a key that works in every view.
func (a *Apparatus) Choose(key tea.KeyMsg) (msg tea.Msg, handled bool) {
	if !caseKey.Matches(key) || a.cases < 2 {
		return nil, false
	}
	a.shownCase = (a.shownCase + 1) % a.cases
	return PointChanged{}, true
}

// Update takes a key.
func (a *Apparatus) Update(key tea.KeyMsg, _ State) (msg tea.Msg, handled bool) {
	switch {
	case stepKey.Matches(key) && stepKey.Direction(key) > 0:
		a.playing, msg = false, a.step()
	case blankKey.Matches(key):
		a.playing, a.whole, msg = false, false, ParticleWanted{Blank: true}
	case stepKey.Matches(key) && !a.stepped:
	case stepKey.Matches(key):
		a.playing, a.state.Shown = false, max(a.state.Shown-1, min(1, len(a.state.Hops)))
	case wholeKey.Matches(key) && a.underway():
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

func (a *Apparatus) underway() bool { return a.stepped && a.state.Shown < len(a.state.Hops) }

func (a *Apparatus) step() tea.Msg {
	a.state.PanX, a.state.PanY = 0, 0
	if a.asked > 0 {
		return nil
	}
	if a.underway() {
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
func (a *Apparatus) Forget() { a.state.Hops, a.state.Shown, a.asked, a.stepped = nil, 0, 0, false }

// Seen returns the hops that the user has stepped through, if any.
func (a *Apparatus) Seen() []sim.Hop {
	if !a.stepped {
		return nil
	}
	return a.state.Hops[:a.state.Shown]
}

// glide moves one of the run's particles on by a frame, and takes the next when it has arrived.
func (a *Apparatus) glide(report runner.Progress) {
	const framesOnTheWay, leastStride = 14, .26
	s := &a.state
	resting := report.Done || report.Extra
	if report.Journey != nil && (resting || s.Shown == len(s.Hops)) {
		s.Hops, s.Shown, s.Flight, s.Counted = report.Journey, 1, 0, false
	}
	s.Flight += max(leastStride, float64(len(s.Hops)-1)/framesOnTheWay)
	if s.Flight >= 1 {
		s.Shown, s.Flight = min(s.Shown+int(s.Flight), len(s.Hops)), max(leastStride/2, math.Mod(s.Flight, 1))
	}
	if resting {
		s.Shown = len(s.Hops)
	}
}

// Receive shows a particle that was asked for, or else follows the run's own.
func (a *Apparatus) Receive(report runner.Progress) tea.Msg {
	step := report.Step
	if step == nil && !a.stepped {
		a.glide(report)
	}
	if step == nil || a.asked == 0 {
		return nil
	}
	a.asked--
	a.stepped, a.state.Counted, a.state.Flight = true, !report.Extra, .5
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

func (a *Apparatus) noun() string {
	if a.state.Apparatus.Pairs {
		return "pair"
	}
	return "particle"
}

// Status says which particle is being stepped, if any.
func (a *Apparatus) Status() string {
	step := fmt.Sprintf("step %d of %d", a.state.Shown, len(a.state.Hops))
	switch {
	case a.Seen() == nil || a.state.Shown == 0:
		return ""
	case a.event == 0:
		return "extra " + a.noun() + ", " + step
	default:
		return fmt.Sprintf("%s %d, %s", a.noun(), a.event, step)
	}
}

// View draws the devices of one point, with their counts in a result.
func (a *Apparatus) View(state State, width, height int) []string {
	if state.DevicesAt == nil {
		return canvas.Fill(nil, height)
	}
	r, watch := *state.Result, state.Watch
	devices := state.DevicesAt(watch.Lane)
	a.state.Apparatus, a.state.Result, a.state.Point, a.state.Chosen = devices, r, watch.Point, watch.Part
	caption := "one " + a.noun() + " at a time"
	if devices.Shape != sim.ShapeScreen && r.X.Name != "" && !r.Views[0].Bars {
		_, unit := r.X.Scale()
		caption = fmt.Sprintf("at %s %s %s (point %d of %d)", r.X.Name,
			r.X.Label(watch.Point), unit, watch.Point+1, len(r.X.Values))
	}
	if n := len(devices.Cases); n > 1 {
		where, _, _ := strings.Cut(caption, " (point")
		caption = fmt.Sprintf("case %s (%d of %d), %s", devices.Cases[devices.Case], devices.Case+1, n, where)
	}
	caption = a.Theme.Paint(theme.Strong, "apparatus") + "  " +
		a.Theme.Paint(theme.Muted, canvas.Clip(a.Theme, caption, width-11))
	keys := chart.Keys(a.Theme, r.Panel, watch.Point, width)
	return slices.Concat([]string{caption}, schematic.Draw(a.Theme, &a.state, width, height-1-len(keys)), keys)
}
