package view

import "ebes/tui/internal/workbench"

// newTable is the Apparatus view of an optical table: its editor, with the source on. The run waits meanwhile.
func newTable(d *Desk) *View {
	if d.Doc == nil || d.Doc.Table == nil {
		d.table = nil
		return nil
	}
	if d.table != nil { // an edit that brings or takes another view must leave the cursor and the memories alone
		return d.table
	}
	w := workbench.New(d.Session, d.Doc, func() { d.Lead(Plot) })
	d.stepBlank = w.StepBlank
	_, isPuzzle := d.Doc.Table.Puzzle()
	_, cannotRun := d.OnScreen(d.Doc.Experiment).Resolve(d.Doc.Values)
	d.table = &View{
		Name: Apparatus, Actions: w.Actions, Draw: w.View, Attend: w.Attend, Close: w.Close, Editor: true,
		Opens: isPuzzle || cannotRun != nil || d.Doc.Path() != "" || d.Doc.Recovered(),
	}
	return d.table
}
