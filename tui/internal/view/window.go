package view

import (
	"slices"

	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

// newWindow sets the first pairs of a Bell test, on two timelines, over its plot.
func newWindow(d *Desk) *View {
	if d.Doc == nil || !d.Doc.Experiment.HasWindow() {
		return nil
	}
	actions := func() ui.Actions { return slices.Concat(d.Window.Actions(), d.Run.Actions(), d.Plot.Actions()) }
	draw := func(width, height int) []string {
		lines := inset(d.Window.View, width, pane.WindowRows)
		room := height - len(lines)
		plot := func(width, height int) []string { return inset(d.Plot.View, width, height) }
		caption := d.Plot.Caption(width - 2)
		switch {
		case room < 10:
			return append(lines, plot(width, room)...)
		case room < 16:
			caption = caption[:min(len(caption), 1)]
		}
		return append(lines, captioned(plot, caption, room/8, width, room)...)
	}
	return &View{Name: "Window", Actions: actions, Draw: d.withStatus(draw), Attend: func(inFront bool) {
		d.counting(inFront)
		if inFront {
			d.Window.Fetch(d.Devices.Lane())
		}
	}}
}
