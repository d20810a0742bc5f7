package view

import "ebes/tui/internal/workbench"

// newTable is the Apparatus view of an optical table: its editor, with the source on. The run waits meanwhile.
func newTable(d *Desk) *View {
	if d.Doc == nil || d.Doc.Table == nil {
		return nil
	}
	w := workbench.New(d.Session, d.Doc, func() { d.Lead(Plot) })
	d.stepBlank = w.StepBlank
	_, isPuzzle := d.Doc.Table.Puzzle()
	_, cannotRun := d.OnScreen(d.Doc.Experiment).Resolve(d.Doc.Values)
	return &View{
		Name: Apparatus, Actions: w.Actions, Draw: w.View, Attend: w.Attend, Close: w.Close, Editor: true,
		Opens: isPuzzle || cannotRun != nil || d.Doc.Path() != "" || d.Doc.Recovered(),
	}
}
