package view

import (
	"slices"

	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// newGuidedPlot is the plot of a lesson, beside the few fields that its step needs.
func newGuidedPlot(d *Desk) *View {
	if !d.Doc.Guided() {
		return nil
	}
	return d.guided(Plot, func(width, height int) []string {
		plot := func(width, height int) []string {
			return d.besideFields(d.Plot.View, width, height)
		}
		return captioned(plot, d.Plot.Brief(width-2), 2, width, height)
	})
}

// newPlate is a lesson's view of nothing but clicks.
func newPlate(d *Desk) *View {
	if !d.Doc.Guided() {
		return nil
	}
	return d.guided("Plate", func(width, height int) []string { return d.besideFields(d.Plot.ViewPlate, width, height) })
}

func (d *Desk) guided(name string, draw func(width, height int) []string) *View {
	actions := func() ui.Actions {
		fields := d.Fields.Actions()
		if fields.Typing() {
			return fields
		}
		return slices.Concat(fields, d.Run.Actions())
	}
	return &View{Name: name, Actions: actions, Draw: d.withStatus(draw), Attend: d.counting}
}

func (d *Desk) besideFields(draw func(width, height int) []string, width, height int) []string {
	if d.Fields.Empty() {
		return inset(draw, width, height)
	}
	side := d.Fields.Width(min(max(width*3/10, 21), 30), width*2/5)
	return canvas.Beside(d.Theme, d.Fields.View(side, height), side, inset(draw, width-side-1, height))
}
