package workbench

import (
	"maps"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

var (
	doorKey = ui.BindPair("up k", "down j", "↑↓", "shut or open a door").Hinted("shut or open")
	backKey = ui.Bind("esc o", "esc", "back").Hinted("back")
)

// doors is the screen on which the two doors open and shut while walkers keep coming.
type doors struct {
	*ui.Session
	experiment sim.Experiment
	values     sim.Values
	view       sim.View
	back       ui.Screen
	feed       feed
	problem    string
}

// NewDoors returns the screen of an experiment that has doors, which its plot shows in a view.
func NewDoors(s *ui.Session, e sim.Experiment, values sim.Values, view sim.View, back ui.Screen) ui.Screen {
	return &doors{Session: s, experiment: e, values: values, view: view, back: back, feed: feed{Session: s}}
}

func (d *doors) Typing() bool { return false }

func (d *doors) Leave() { d.feed.switchOff() }

func (d *doors) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case ui.Entered:
		d.set("doors", d.values["doors"], "")
	case runner.Pulse:
		d.feed.receive(msg)
	case tea.KeyMsg:
		d.problem = ""
		d.press(msg)
	}
	return d.feed.attend(true)
}

func (d *doors) press(key tea.KeyMsg) {
	switch {
	case d.feed.press(key):
	case backKey.Matches(key):
		d.Tell(d.back)
	case doorKey.Matches(key) && doorKey.Direction(key) < 0:
		d.swing("upper", "lower")
	case doorKey.Matches(key):
		d.swing("lower", "upper")
	case nudgeKey.Matches(key):
		params := d.experiment.Params()
		gamma := params[slices.IndexFunc(params, func(p sim.Param) bool { return p.Name == "gamma" })]
		if value := gamma.Nudge(d.values["gamma"], nudgeKey.Direction(key)); value != d.values["gamma"] {
			d.set("gamma", value, "gamma "+value.String())
		}
	}
}

// swing opens a door that is shut, or shuts one that is open. The parameter names the doors that are open.
func (d *doors) swing(door, other string) {
	switch d.values["doors"].Word {
	case other:
		d.set("doors", sim.Value{Word: "both"}, "opened")
	case door:
		d.problem = "One door has to stay open."
	default:
		d.set("doors", sim.Value{Word: other}, "shut")
	}
}

func (d *doors) set(name string, value sim.Value, mark string) {
	const framesAMemory = 12
	e, values := d.experiment, maps.Clone(d.values)
	values[name] = value
	d.values = values
	d.feed.change(runner.Change{Mark: mark, Frames: framesAMemory, Apply: func(live *sim.Live) error {
		return live.SetDoors(e, values)
	}})
}

func (d *doors) View(width, height int) []string {
	t, recent := d.Theme, d.feed.pulse.Recent
	room := height - 4
	strip := min(max(room/3+1, 5), 11)
	shown := []int{0, 1}[:min(2, len(recent.Rates))]
	status := t.Paint(theme.Warning, canvas.Clip(t, d.problem, width-2))
	if recent.Err != nil {
		status = t.Paint(theme.Warning, canvas.Clip(t, recent.Err.Error(), width-2))
	} else if d.problem == "" {
		status = canvas.Clip(t, d.feed.gap(recent.Rates), width-2)
	}
	body := slices.Concat(
		[]string{d.viewDoors()},
		canvas.Fill(d.viewPlate(width-2, room-strip), room-strip),
		d.feed.viewStrip("clicks per arrival", "walker", recent.Rates, shown, width-2, strip),
		[]string{status})
	hints := ui.Hints(doorKey, nudgeKey.Hinted("gamma"), d.feed.pauseKey(), paceKey, backKey, ui.QuitKey)
	return slices.Concat([]string{d.Header(d.experiment.Title()+", live", "", width)},
		canvas.Indent(body), []string{d.Footer(width, hints...)})
}

func (d *doors) viewDoors() (line string) {
	t := d.Theme
	for _, door := range []string{"upper", "lower"} {
		state := t.Paint(theme.Warning, "[shut]")
		if open := d.values["doors"].Word; open == door || open == "both" {
			state = t.Paint(theme.Accent, "[open]")
		}
		line += door + " door " + state + "   "
	}
	return line + "gamma " + t.Paint(theme.Strong, d.values["gamma"].String())
}

// viewPlate draws the latest clicks, over the last second's rates if there is room for both.
func (d *doors) viewPlate(width, height int) []string {
	const leastPlot = 8
	if d.feed.pulse.Recent.Panel == nil {
		return nil
	}
	panel := *d.feed.pulse.Recent.Panel
	series := panel.Series[0]
	series.Value = make([]float64, len(series.Count))
	for k, count := range series.Count {
		series.Value[k] = float64(count) / float64(series.Trials[k])
	}
	panel.Series, panel.Curves = []sim.Series{series}, nil
	c := chart.New(d.Theme, sim.Scene{Panel: panel, View: d.view}, chart.Options{Width: width})
	rows := max(leastPlot, height*3/5)
	plot := c.Draw(rows)
	if height-rows < 4 {
		plot = nil
	}
	return append(c.Plate(pane.Specks(d.feed.pulse.Clicks), height-len(plot)-1), plot...)
}
