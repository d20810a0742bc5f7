package workbench

import (
	"maps"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// doors is the screen on which the two doors open and shut while walkers keep coming.
type doors struct {
	*ui.Session
	experiment sim.Experiment
	values     sim.Values
	view       sim.View
	feed       feed
	chosen     int // of the doors
}

// NewDoors returns the screen of an experiment that has doors, which its plot shows in a view.
func NewDoors(s *ui.Session, e sim.Experiment, values sim.Values, view sim.View) ui.Screen {
	return &doors{Session: s, experiment: e, values: values, view: view, feed: feed{Session: s}}
}

func (d *doors) Leave() { d.feed.switchOff() }

func (d *doors) Attend() {
	if d.feed.source == nil {
		d.set("doors", d.values["doors"], "")
	}
	d.feed.attend(true)
}

func (d *doors) Actions() ui.Actions {
	return slices.Concat(ui.Actions{
		ui.UpDown.Moves("Choose a door", func(by int) { d.chosen = (by + 1) / 2 }).Hinted("door"),
		ui.Enter.Does("Shut that door, or open it", func() { d.swing(names[d.chosen], names[1-d.chosen]) }).
			Hinted("shut or open"),
		ui.Dial.Moves("Lengthen or shorten the memory", d.dial).Hinted("memory"),
		d.feed.pausing(),
		ui.Escape.Does("Go back to the plot", d.Back).Hinted("back"),
	}, d.feed.pace.Actions())
}

// names are those of the doors, from the top.
var names = []string{"upper", "lower"}

func (d *doors) dial(by int) {
	params := d.experiment.Params()
	gamma := params[slices.IndexFunc(params, func(p sim.Param) bool { return p.Name == "gamma" })]
	if value := gamma.Nudge(d.values["gamma"], by); value != d.values["gamma"] {
		d.set("gamma", value, "gamma "+value.String())
	}
}

// swing opens a door that is shut, or shuts one that is open. The parameter names the doors that are open.
func (d *doors) swing(door, other string) {
	switch d.values["doors"].Word {
	case other:
		d.set("doors", sim.Value{Word: "both"}, "opened")
	case door:
		d.Notify("One door has to stay open.")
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
	room := height - 4 // the header, two doors and the status
	strip := min(max(room/3+1, 5), 11)
	shown := []int{0, 1}[:min(2, len(recent.Rates))]
	status := canvas.Clip(t, d.feed.gap(recent.Rates), width-2)
	if recent.Err != nil {
		status = t.Paint(theme.Warning, canvas.Clip(t, recent.Err.Error(), width-2))
	}
	body := slices.Concat(
		d.viewDoors(),
		canvas.Fill(d.viewPlate(width-2, room-strip), room-strip),
		d.feed.viewStrip("clicks per arrival", "walker", recent.Rates, shown, width-2, strip),
		[]string{status})
	return append([]string{d.Header(d.experiment.Title()+", live", "", width)}, canvas.Indent(body)...)
}

func (d *doors) viewDoors() (lines []string) {
	t := d.Theme
	for i, door := range names {
		pointer, state := "  ", t.Paint(theme.Warning, "[shut]")
		if i == d.chosen {
			pointer = t.Paint(theme.Accent, "› ")
		}
		if open := d.values["doors"].Word; open == door || open == "both" {
			state = t.Paint(theme.Accent, "[open]")
		}
		lines = append(lines, pointer+door+" door "+state)
	}
	lines[0] += "    " + pane.PaintLabelled(t, theme.Plain, "gamma") + " " + t.Paint(theme.Strong, d.values["gamma"].String())
	return lines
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
