package pane

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// The plot's keys, which work in every view.
var (
	SeriesKey = ui.BindPair("S", "s", "s", "next series (S: previous)").Hinted("series")
	CursorKey = ui.BindPair("[", "]", "[ ]", "move the cursor").Hinted("cursor")
	leapKey   = ui.BindPair("{", "}", "{ }", "move it by ten")
	zoomKey   = ui.BindPair("Z", "z", "z Z", "zoom in, out")
	gapKey    = ui.Bind("g", "g", "simulation minus theory").Hinted("gap")
	styleKey  = ui.Bind("v", "v", "braille or lines")
	pinKey    = ui.Bind("P", "P", "pin this curve, unpin").Hinted("pin")

	testKey = ui.Bind("t", "t", "test the gap's cause")

	PlotKeys = ui.Group{
		Title: "Plot",
		Keys:  []ui.Key{SeriesKey, CursorKey, leapKey, zoomKey, gapKey, pinKey, testKey, styleKey, historyKey},
	}
)

// Plot is how the user is looking at a result. The other panes follow its choice of series and
// point.
type Plot struct {
	*ui.Session
	result   *sim.Result // nil until there is one
	scenes   []sim.Scene
	clicks   []runner.Click
	plated   bool // the apparatus has a screen, and the result is from a run
	index    int  // of the scene; any integer, as it wraps around
	cursor   int  // the point, from 0
	pointing bool
	zoom     int // halvings of the x range that the plot opens on; negative for doublings
	residual bool
	pinned   *sim.Result
	width    int // as last drawn, which decides the range that the keys start from
}

// PointChanged tells the parent that the cursor is on another point.
type PointChanged struct{}

// Test asks the parent to run with the settings that should shrink a gap.
type Test struct {
	Values sim.Values
	Notice string
}

// NewPlot returns the pane.
func NewPlot(s *ui.Session) *Plot { return &Plot{Session: s} }

// SetResult gives the pane a newer result, or nil for none.
func (p *Plot) SetResult(r *sim.Result) {
	if p.result != nil && r != nil && len(r.Panels) < len(p.result.Panels) { // its control has gone
		p.index = 0
	}
	p.result = r
	if r != nil {
		p.scenes = r.Scenes()
	}
}

// Expose gives the pane a photographic plate with the latest clicks.
func (p *Plot) Expose(clicks []runner.Click) { p.clicks, p.plated = clicks, true }

// Arrange shows the plot as a setup has it.
func (p *Plot) Arrange(setup sim.Setup) {
	p.index = max(0, slices.IndexFunc(p.scenes, func(s sim.Scene) bool {
		return slices.Equal(s.View.Series, setup.Series)
	}))
	p.residual, p.pointing, p.zoom, p.pinned = setup.Show == "gap", false, 0, nil
	if setup.Show == "pinned" {
		p.pinned = p.result
	}
}

// Scene returns the series on show.
func (p *Plot) Scene() sim.Scene {
	return p.scenes[(p.index%len(p.scenes)+len(p.scenes))%len(p.scenes)]
}

func (p *Plot) points() int { return len(p.Scene().Categories().Panel.X.Values) }

// Point returns the cursor's place in the scene.
func (p *Plot) Point() int { return min(p.cursor, p.points()-1) }

// SweepPoint returns the point whose devices are on show.
func (p *Plot) SweepPoint() int {
	if p.result == nil {
		return 0
	}
	points := len(p.result.X.Values)
	if p.pointing || !p.Scene().View.Bars {
		return min(p.cursor, points-1)
	}
	return p.chart().Middle()
}

// Series returns the names to give --series for this scene, or none for the usual one.
func (p *Plot) Series() []string {
	if p.result == nil || slices.Equal(p.Scene().View.Series, p.result.Views[0].Series) {
		return nil
	}
	return p.Scene().View.Series
}

// Move moves the cursor by so many points.
func (p *Plot) Move(by int) {
	if p.result != nil {
		p.cursor, p.pointing = min(max(p.Point()+by, 0), p.points()-1), true
	}
}

// Hints returns the keys for the footer.
func (p *Plot) Hints() []string { return ui.Hints(SeriesKey, CursorKey, pinKey, gapKey) }

// Update takes a key, whether or not the plot has the focus.
func (p *Plot) Update(key tea.KeyMsg, state State) (msg tea.Msg, handled bool) {
	if p.result == nil {
		return nil, false
	}
	moves := CursorKey.Matches(key) || leapKey.Matches(key)
	appears := moves && !p.pointing && (state.PlotInFront && p.cursor == 0 || p.Scene().View.Bars)
	if appears {
		p.cursor = p.chart().Middle()
	}
	switch {
	case appears:
		p.pointing, msg = true, PointChanged{}
	case CursorKey.Matches(key):
		p.Move(CursorKey.Direction(key))
		msg = PointChanged{}
	case leapKey.Matches(key):
		p.Move(10 * leapKey.Direction(key))
		msg = PointChanged{}
	case SeriesKey.Matches(key):
		p.index += SeriesKey.Direction(key)
	case zoomKey.Matches(key):
		p.zoom = p.chart().Zoomed(zoomKey.Direction(key))
	case gapKey.Matches(key):
		p.residual = !p.residual
	case pinKey.Matches(key) && p.pinned == nil:
		p.pinned, msg = p.result, Notice{Text: "Pinned. Change a parameter to compare; P unpins."}
	case pinKey.Matches(key):
		p.pinned = nil
	case testKey.Matches(key) && state.Experiment != nil:
		msg = p.test(state)
	case key.Type == tea.KeyEsc && state.PlotInFront && (p.pointing || p.zoom != 0):
		p.pointing, p.zoom = false, 0
	default:
		return nil, false
	}
	return msg, true
}

// Restyle takes the key that trades braille for lines, in every view.
func Restyle(s *ui.Session, key tea.KeyMsg) (msg tea.Msg, handled bool) {
	switch {
	case !styleKey.Matches(key):
		return nil, false
	case s.Theme.ASCII():
		return Notice{Text: "ASCII has no braille. Start ebes with --ascii=false to have it."}, true
	}
	s.Theme = s.Theme.WithBraille(!s.Theme.Braille())
	return nil, true
}

func (p *Plot) test(state State) tea.Msg {
	worst := p.Scene().WorstGap()
	switch {
	case p.result.Verdict != nil && len(p.result.Panels) > 0:
		return p.turnToControl()
	case len(state.Experiment.Rules()) > 0:
		return Notice{Text: "The gap is that of your rule. In the Rule view, B puts in the book's."}
	case worst == nil || !worst.Gap.Real:
		return Notice{Text: "There is no gap here whose cause could be tested."}
	case worst.Gap.Remedy == nil:
		return Notice{Text: "No change is known for this gap. Run it again with r, or with a new seed by n."}
	case len(worst.Gap.Remedy.Set) == 0:
		return Notice{Text: worst.Gap.Remedy.Advice}
	}
	values := maps.Clone(p.result.Params)
	maps.Copy(values, worst.Gap.Remedy.Set)
	return Test{
		values, fmt.Sprintf("The pinned curve had a gap of %.2g. u undoes the change, and P unpins.", worst.Gap.RMS),
	}
}

// turnToControl shows the plot of the control that the referee has objected to, or else the first one again.
func (p *Plot) turnToControl() tea.Msg {
	control := len(p.result.Views)
	p.pointing, p.zoom = false, 0
	if p.index == control {
		p.index = 0
		return nil
	}
	p.index = control
	return Notice{Text: "This is the control. t goes back to the first round."}
}

// PinGap pins the result on show. If its gap is too small to see, it plots the gap instead.
func (p *Plot) PinGap() {
	worst, size := p.Scene().WorstGap(), 0.0
	for _, y := range worst.Theory {
		if math.Abs(y) > size {
			size = math.Abs(y)
		}
	}
	p.pinned, p.pointing = p.result, false
	p.residual = p.residual || worst.Gap.RMS < size/20
}

func (p *Plot) chart() *chart.Chart {
	options := chart.Options{Width: p.width, Zoom: p.zoom, Residual: p.residual, ZoomKey: "Z"}
	if p.pinned != nil {
		options.Pinned, options.PinnedLabel = &p.pinned.Panel, "pinned: "+differences(*p.pinned, *p.result)
	}
	if p.pointing {
		options.Cursor = p.Point() + 1
	}
	return chart.New(p.Theme, p.Scene(), options)
}

// View draws the scene, with its figures or the cursor's numbers beneath.
func (p *Plot) View(state State, width, height int) []string {
	p.width = width
	if p.result == nil {
		return canvas.Fill(nil, height)
	}
	var key string
	if state.Experiment != nil {
		key = testKey.Help().Key
	}
	c, below := p.chart(), chart.Summary(p.Theme, *p.result, p.Scene(), p.width, key)
	if p.pointing {
		below = chart.Readout(p.Theme, p.Scene(), p.Point(), p.width)
	}
	below = append(below, c.Caution()...)
	// At least three lines are set aside, so that the plot keeps its size as the words change.
	lines := min(max(len(below), 3), height/2)
	if state.Cramped {
		lines = 2
	}
	below = canvas.Fill(below, lines)
	room := height - len(below)
	if !p.plated || room < 15 || p.Series() != nil || p.residual {
		return append(c.Draw(room), below...)
	}
	rows := (room - 2) / 3
	plot := c.Draw(room - rows - 1)
	return slices.Concat(c.Plate(Specks(p.clicks), rows), plot, below)
}

// ViewBare draws the scene and nothing beneath.
func (p *Plot) ViewBare(width, height int) []string {
	p.width = width
	if p.result == nil {
		return canvas.Fill(nil, height)
	}
	return p.chart().Draw(height)
}

// Specks yields some clicks, latest first.
func Specks(clicks []runner.Click) iter.Seq[chart.Speck] {
	return func(yield func(chart.Speck) bool) {
		for _, click := range slices.Backward(clicks) {
			if !yield(chart.Speck{Point: click.Detector, Seed: uint64(click.Event)}) {
				return
			}
		}
	}
}

// differences lists what was set otherwise in an earlier result.
func differences(earlier, now sim.Result) string {
	var list []string
	for _, name := range slices.Sorted(maps.Keys(earlier.Params)) {
		if value := earlier.Params[name]; value != now.Params[name] {
			list = append(list, name+" "+value.String())
		}
	}
	if earlier.Bench != now.Bench {
		list = append(list, "earlier bench")
	}
	if !earlier.Complete {
		list = append(list, "stopped at "+canvas.Count(earlier.Sent))
	}
	return cmp.Or(strings.Join(list, ", "), "same parameters")
}
