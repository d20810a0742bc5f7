package view

import (
	"fmt"
	"maps"
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
	"ebes/tui/internal/workbench"
)

// plotView is the settings beside the counts. On a wide screen the apparatus and the history are in sight too.
type plotView struct {
	*Desk
	history  *pane.History
	enlarged bool // the history has the plot's place
	checked  int  // the document's change that began the last check of a cause
}

func newPlot(d *Desk) *View {
	if d.Doc.Guided() {
		return nil
	}
	v := &plotView{Desk: d, history: pane.NewHistory(d.Session, d.Run, d.Plot)}
	return &View{Name: Plot, Actions: v.actions, Draw: d.withStatus(v.draw), Attend: func(inFront bool) {
		if d.Doc != nil && d.Doc.Change.Number != v.checked {
			d.Plot.EndCheck()
		}
		if inFront {
			d.Run.Attend(true, d.Devices.Watch(d.wide()))
		}
	}}
}

func (v *plotView) actions() ui.Actions {
	if v.Doc == nil {
		read := ui.LeftRight.Moves("", v.Plot.Read).Hinted("read off points").If(v.Run.Result != nil)
		return slices.Concat(ui.Actions{read}, v.Plot.Actions(), v.Run.Actions())
	}
	fields := v.Fields.Actions()
	if fields.Typing() {
		return fields
	}
	_, checkable := v.Plot.Remedy()
	shrink := ui.Escape.Does("Show the plot again", func() { v.enlarged = false }).Hinted("back").If(v.enlarged)
	return slices.Concat(
		ui.Actions{shrink}, fields,
		ui.Actions{
			v.nextTry(),
			ui.Check.Does("Check the cause of the gap, with another run", v.checkCause).If(checkable),
			v.Plot.ShowControl(),
		},
		v.Run.Actions(), v.Plot.Actions(),
		ui.Actions{
			ui.Named("Show the history of the run", func() { v.enlarged = true }).If(!v.enlarged),
			ui.Named("Open and shut the doors while walkers keep coming", v.openDoors).
				If(v.Doc.Experiment.HasDoors() && v.Run.Result != nil),
		},
		v.Devices.Actions().If(v.wide()),
	)
}

func (v *plotView) openDoors() {
	v.Visit(workbench.NewDoors(v.Session, v.Doc.Experiment, v.Doc.Values, v.Run.Result.Views[0]))
}

// checkCause runs with the change that should shrink the gap, beside the curve that has it.
func (v *plotView) checkCause() {
	gap, _ := v.Plot.Remedy()
	values := maps.Clone(v.Run.Result.Params)
	maps.Copy(values, gap.Remedy.Set)
	if err := v.Doc.Check(values); err != nil {
		v.Refuse(fmt.Errorf("not checked: %w", err))
		return
	}
	v.Plot.BeginCheck()
	v.enlarged = false
	v.Notify("Running again with " + gap.Remedy.Changes() + ". u undoes that.")
	v.Refuse(v.Doc.Adopt(values))
	v.checked = v.Doc.Change.Number
}

// chart draws the plot, or the history in its place.
func (v *plotView) chart(width, height int) []string {
	if v.enlarged {
		return inset(v.history.View, width, height)
	}
	return inset(v.Plot.View, width, height)
}

func (v *plotView) caption(width int) []string {
	return append(v.Plot.Caption(width-2), v.viewTry(width-2)...)
}

func (v *plotView) draw(width, height int) []string {
	switch {
	case v.Doc == nil:
		return captioned(v.chart, v.Plot.Caption(width-2), 3, width, height)
	case v.wide():
		return v.drawWide(width, height)
	}
	side := v.Fields.Width(min(max(width*3/10, 21), 30), width*2/5)
	return captioned(func(width, height int) []string {
		return canvas.Beside(v.Theme, v.Fields.View(side, height), side, v.chart(width-side-1, height))
	}, v.caption(width), min(5, height/4), width, height)
}

// drawWide sets the apparatus and the memory over the plot, beside the fields and the history.
func (v *plotView) drawWide(width, height int) []string {
	const historyRows = 14
	t := v.Theme
	side, right, top := v.Fields.Width(min(width/5+2, 36), 40), min(width/4+3, 46), min(max(height*3/8, 13), 18)
	rest := width - side - 1
	middle := rest - right - 1
	upper := canvas.Beside(t, inset(v.Devices.View, middle, top), middle, inset(v.Devices.ViewMemory, right, top))
	rule := canvas.Pad(v.Rule(v.Run.Stepper.Status(), middle), middle) + t.Paint(theme.Muted, "┴") + v.Rule("", right)
	lower := captioned(v.chart, v.caption(rest), 4, rest, height-top-1)
	left := v.Fields.View(side, height)
	if !v.enlarged && !v.Run.Opened() {
		left = append(v.Fields.View(side, height-historyRows), inset(v.history.View, side, historyRows)...)
	}
	lines := canvas.Beside(t, left, side, slices.Concat(upper, []string{rule}, lower))
	lines[top] = canvas.Pad(left[top], side) + t.Paint(theme.Muted, "├") + rule
	return lines
}
