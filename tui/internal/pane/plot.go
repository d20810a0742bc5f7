// Package pane holds the parts that the views of an experiment are laid out from.
package pane

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// Plot is how the user is looking at a run's result. The other panes follow its choice of series and point.
type Plot struct {
	*ui.Session
	Only []string // if set, the series of the first plot
	Bare bool     // a lesson has no use for its figures

	run      *playback.Run
	scenes   []sim.Scene
	scenesOf *sim.Result
	index    int // of the scene; any integer, as it wraps around
	cursor   int // the point, from 0
	pointing bool
	zoom     int // halvings of the x range that the plot opens on; negative for doublings
	residual bool
	pinned   *sim.Result
	check    *check // nil unless the run on show is one
	width    int    // as last drawn, which decides the range that the keys start from
}

// NewPlot returns the pane.
func NewPlot(s *ui.Session, run *playback.Run) *Plot { return &Plot{Session: s, run: run} }

func (p *Plot) allScenes() []sim.Scene {
	if r := p.run.Result; r != nil && r != p.scenesOf {
		if p.scenesOf != nil && len(r.Panels) < len(p.scenesOf.Panels) { // its control has gone
			p.index = 0
		}
		p.scenes, p.scenesOf = r.Scenes(), r
		if only, err := r.Select(p.Only); p.Only != nil && err == nil {
			p.scenes[0] = only[0]
		}
	}
	return p.scenes
}

// Arrange shows the plot as a setup has it.
func (p *Plot) Arrange(setup sim.Setup) {
	p.index = max(0, slices.IndexFunc(p.allScenes(), func(s sim.Scene) bool {
		return slices.Equal(s.View.Series, setup.Series)
	}))
	p.check = nil
	p.residual, p.pointing, p.zoom, p.pinned = setup.Show == "gap", false, 0, nil
	if setup.Show == "pinned" {
		p.pinned = p.run.Result
	}
}

// Scene returns the series on show. There must be a result.
func (p *Plot) Scene() sim.Scene {
	scenes := p.allScenes()
	return scenes[(p.index%len(scenes)+len(scenes))%len(scenes)]
}

func (p *Plot) points() int { return len(p.Scene().Categories().Panel.X.Values) }

// Point returns the cursor's place in the scene.
func (p *Plot) Point() int { return min(p.cursor, p.points()-1) }

// SweepPoint returns the point whose devices are on show.
func (p *Plot) SweepPoint() int {
	if p.run.Result == nil {
		return 0
	}
	if p.pointing || !p.Scene().View.Bars {
		return min(p.cursor, len(p.run.Result.X.Values)-1)
	}
	return min(p.chart().Middle(), len(p.run.Result.X.Values)-1)
}

// Series returns the names to give --series for this scene, or none for the usual one.
func (p *Plot) Series() []string {
	if r := p.run.Result; r == nil || slices.Equal(p.Scene().View.Series, r.Views[0].Series) {
		return nil
	}
	return p.Scene().View.Series
}

// Move moves the cursor by so many points.
func (p *Plot) Move(by int) {
	if p.run.Result != nil {
		p.cursor, p.pointing = min(max(p.Point()+by, 0), p.points()-1), true
	}
}

// Read is Move for a plot that is in sight, where the cursor first appears in the middle.
func (p *Plot) Read(by int) {
	if !p.pointing && (p.cursor == 0 || p.Scene().View.Bars) {
		p.cursor, p.pointing = p.chart().Middle(), true
		return
	}
	p.Move(by)
}

// ChooseSeries returns the action that turns through the scenes.
func (p *Plot) ChooseSeries() ui.Action {
	return ui.Series.Moves("Plot other counts (series)", func(by int) { p.index += by }).
		Hinted("other counts").If(p.run.Result != nil && len(p.allScenes()) > 1)
}

// Actions returns those on a plot that is in sight.
func (p *Plot) Actions() ui.Actions {
	pin := "Pin this curve, to compare it with the next run"
	if p.pinned != nil {
		pin = "Unpin the earlier curve, and stop comparing"
	}
	return ui.Actions{
		ui.Escape.Does("Drop the cursor and the zoom", func() { p.pointing, p.zoom = false, 0 }).
			Hinted("back").If(p.pointing || p.zoom != 0),
		ui.Escape.Does("Plot the counts again, and not their gap to theory", func() { p.residual = false }).
			Hinted("counts").If(p.residual),
		p.ChooseSeries(),
		ui.Point.Moves("Read off the points with a cursor", p.Read),
		ui.Leap.Moves("Move the cursor by ten points", func(by int) { p.Read(10 * by) }),
		ui.Zoom.Moves("Zoom in, or out with Z", func(by int) { p.zoom = p.chart().Zoomed(by) }),
		ui.Named("Plot the gap between the counts and theory", func() { p.residual = true }).If(!p.residual),
		ui.Named(pin, p.togglePin),
	}.If(p.run.Result != nil)
}

// Restyle returns the action that draws every plot in another way.
func (p *Plot) Restyle() ui.Action {
	name := "Draw plots with fine dots (braille)"
	if p.Theme.Braille() {
		name = "Draw plots with lines, and not fine dots (braille)"
	}
	return ui.Named(name, func() { p.Theme = p.Theme.WithBraille(!p.Theme.Braille()) }).If(!p.Theme.ASCII())
}

func (p *Plot) togglePin() {
	if p.pinned != nil {
		p.pinned = nil
		return
	}
	p.pinned = p.run.Result
	p.Notify("Pinned. Change a setting to compare.")
}

// HasControl reports whether the referee has objected to a control, whose plot the result holds.
func (p *Plot) HasControl() bool {
	r := p.run.Result
	return r != nil && r.Verdict != nil && len(r.Panels) > 0
}

// ShowControl returns the action that turns to that plot, and back.
func (p *Plot) ShowControl() ui.Action {
	if !p.HasControl() {
		return ui.Action{Key: ui.Check, Off: true}
	}
	control := len(p.run.Result.Views)
	turn := func(index int) func() { return func() { p.index, p.pointing, p.zoom = index, false, 0 } }
	if p.index == control {
		return ui.Check.Does("Plot the first round again", turn(0)).Hinted("first round")
	}
	return ui.Check.Does("Plot the control that failed", turn(control)).Hinted("see the control")
}

func (p *Plot) chart() *chart.Chart {
	options := chart.Options{Width: p.width, Zoom: p.zoom, Residual: p.residual, ZoomKey: "Z"}
	if p.pinned != nil {
		options.Pinned, options.PinnedLabel = &p.pinned.Panel, "pinned: "+differences(*p.pinned, *p.run.Result)
	}
	if p.pointing {
		options.Cursor = p.Point() + 1
	}
	return chart.New(p.Theme, p.Scene(), options)
}

// View draws the scene, under a plate of the latest clicks if there is one and it has room.
func (p *Plot) View(width, height int) []string {
	p.width = width
	if p.run.Result == nil {
		return canvas.Fill(nil, height)
	}
	c := p.chart()
	caution := c.Caution()
	height -= len(caution)
	if p.run.Clicks == nil || height < 13 || p.Series() != nil || p.residual {
		return append(c.Draw(height), caution...)
	}
	rows := (height - 2) / 3
	plot := c.Draw(height - rows - 1)
	return slices.Concat(c.Plate(Specks(p.run.Clicks), rows), plot, caution)
}

// ViewPlate draws the latest clicks alone.
func (p *Plot) ViewPlate(width, height int) []string {
	p.width = width
	if p.run.Result == nil {
		return canvas.Fill(nil, height)
	}
	c := p.chart()
	c.Draw(height) // which settles the places
	return c.Plate(Specks(p.run.Clicks), height-1)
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
		list = append(list, "earlier table")
	}
	if !earlier.Complete {
		list = append(list, "stopped at "+canvas.Count(earlier.Sent))
	}
	return cmp.Or(strings.Join(list, ", "), "same settings")
}
