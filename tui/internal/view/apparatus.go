package view

import (
	"slices"

	"ebes/tui/internal/ui"
)

// newApparatus draws the devices of an experiment that is no table, over the memory of one of them.
func newApparatus(d *Desk) *View {
	if d.Doc == nil || d.Doc.Table != nil {
		return nil
	}
	d.stepBlank = d.Run.Stepper.StartBlank
	actions := func() ui.Actions {
		drawing := &d.Run.Stepper.Drawing
		return slices.Concat(d.Devices.Actions(), d.Run.Actions(), ui.Actions{
			ui.Point.Moves("Show the devices at another point", d.Plot.Move).Hinted("other point"),
			ui.Steering("Move over a drawing that is larger than the screen", func(columns, rows int) {
				drawing.PanX += 8 * columns
				drawing.PanY += 2 * rows
			}),
		})
	}
	draw := func(width, height int) []string {
		if d.Run.Result == nil {
			return nil
		}
		memory := min(max(height*2/5, 6), 10)
		return slices.Concat(inset(d.Devices.View, width, height-memory-1),
			[]string{d.Rule(d.Run.Stepper.Status(), width)}, inset(d.Devices.ViewMemory, width, memory))
	}
	return &View{Name: Apparatus, Actions: actions, Draw: d.withStatus(draw), Attend: func(inFront bool) {
		if inFront {
			d.Run.Attend(true, d.Devices.Watch(true))
		}
	}}
}
