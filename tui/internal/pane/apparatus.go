package pane

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

var (
	// CaseKey works in every view.
	CaseKey = ui.Bind("C", "C", "next case").Hinted("case")
	panYKey = ui.BindPair("up k", "down j", "↑↓", "move a tall drawing")
	panXKey = ui.BindPair("h", "l", "h l", "move a wide one")

	// ApparatusKeys is the pane's section of the help.
	ApparatusKeys = ui.Group{
		Title: "Apparatus",
		Keys:  []ui.Key{StepKey, WholeKey, PlayKey, BlankKey, deviceKey, CaseKey, panYKey, panXKey},
	}
)

// Apparatus is the schematic and the particle being stepped through it.
type Apparatus struct {
	*ui.Session
	Stepper
	cases, shownCase int
	meeting          *sim.Hop // of the particle that glides, with the device that is watched
}

// NewApparatus returns the pane.
func NewApparatus(s *ui.Session) *Apparatus { return &Apparatus{Session: s} }

// Hints returns the keys for the footer.
func (a *Apparatus) Hints() []string {
	if a.cases > 1 {
		return ui.Hints(StepKey, WholeKey, CaseKey, PlayKey, BlankKey)
	}
	return ui.Hints(StepKey, WholeKey, PlayKey, BlankKey)
}

// SetCases says how many cases there are to choose from.
func (a *Apparatus) SetCases(n int) { a.cases, a.shownCase = n, min(a.shownCase, max(0, n-1)) }

// Case returns the case whose devices are on show.
func (a *Apparatus) Case() int { return a.shownCase }

// Choose takes a key that works in every view.
func (a *Apparatus) Choose(key tea.KeyMsg) (msg tea.Msg, handled bool) {
	if !CaseKey.Matches(key) || a.cases < 2 {
		return nil, false
	}
	a.shownCase = (a.shownCase + 1) % a.cases
	return PointChanged{}, true
}

// Update takes a key.
func (a *Apparatus) Update(key tea.KeyMsg, _ State) (msg tea.Msg, handled bool) {
	switch {
	case panYKey.Matches(key):
		a.Drawing.PanY += 2 * panYKey.Direction(key)
	case panXKey.Matches(key):
		a.Drawing.PanX += 8 * panXKey.Direction(key)
	default:
		return a.Press(key)
	}
	return nil, true
}

// Receive shows a particle that was asked for, or else follows the run's own.
func (a *Apparatus) Receive(report runner.Progress) tea.Msg {
	if report.Step == nil && a.Glide(report.Journey, report.Done || report.Extra) {
		a.meeting = report.Meeting
	} else if report.Step != nil && a.Show(*report.Step, !report.Extra) && report.Step.Hops == nil {
		return Notice{Text: "This point has had all its events. Pick another with [ ], or rerun with r."}
	}
	return nil
}

// Followed returns the hops that the memory is to tell of: those that the user has stepped through,
// or else the meeting with the chosen device of the particle that is in the drawing, or else its journey.
func (a *Apparatus) Followed() []sim.Hop {
	switch {
	case a.Drawing.Stepped:
		return a.Seen()
	case a.Drawing.Hops != nil && a.meeting != nil:
		return []sim.Hop{*a.meeting}
	}
	return a.Drawing.Hops
}

// View draws the devices of one point, with their counts in a result.
func (a *Apparatus) View(state State, width, height int) []string {
	if state.DevicesAt == nil {
		return canvas.Fill(nil, height)
	}
	r, watch := *state.Result, state.Watch
	devices := state.DevicesAt(watch.Lane)
	d := &a.Drawing
	d.Apparatus, d.Result, d.Point, d.Chosen = devices, r, watch.Point, watch.Part
	caption := "one " + a.noun() + " at a time"
	pooled := devices.Pairs && r.Verdict != nil // every pair of a game has settings of its own
	if devices.Shape != sim.ShapeScreen && r.X.Name != "" && !r.Views[0].Bars && !pooled {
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
	return slices.Concat([]string{caption}, schematic.Draw(a.Theme, d, width, height-1-len(keys)), keys)
}
