// Package document is an experiment as the user has set it up: its values, its table or rules, the steps that
// led there, and the file that it belongs to. It runs nothing and draws nothing.
package document

import (
	"maps"
	"slices"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

// A guest has fewer steps to undo, since each may hold a whole table.
const mostUndos, mostUndosOfAGuest = 1000, 40

// Document is changed by its methods alone. Whoever follows it looks at its last Change.
type Document struct {
	Setup
	Change Change
	Limits *Limits // nil outside a lesson

	session        *ui.Session
	home           Setup   // as built in, or as its file has it
	earlier, later []Setup // the nearest last
	open           bool    // the last edit made a step, which the next may amend
	spell          spell
	blank          sim.Note
	hints          int
	filing
}

// Change describes the last one that calls for a new run.
type Change struct {
	Number int
	Mark   string // names it in a word or two
	Paced  bool   // its run is worth watching from the start
	// Continuous is set if the apparatus is the same but for its rules, so the last plot may stay for now.
	Continuous bool
}

// New returns the document of an experiment, with some values changed.
func New(s *ui.Session, e sim.Experiment, changes sim.Values) *Document {
	home, values := setupOfFile(e), e.Defaults()
	maps.Copy(values, changes)
	first, err := home.at(values)
	if err != nil {
		first = home
		s.Refuse(err)
	}
	first.deed = home.deed
	if home.Typed.Unsound() {
		s.Notify("This text was saved with a mistake. u shows the rule that runs instead.")
	}
	return &Document{Setup: first, session: s, home: home, blank: e.BlankNote(), filing: filing{path: e.Path()}}
}

// changed notes a change, other than by typing a rule.
func (d *Document) changed(mark string, paced bool) {
	d.Change = Change{Number: d.Change.Number + 1, Mark: mark, Paced: paced}
	d.spell.proven = nil
}

// advance makes a setup the current one, as a step that can be undone.
func (d *Document) advance(next Setup) {
	d.open = !next.same(d.Setup)
	if d.open {
		most := mostUndos
		if d.session.Guest != nil {
			most = mostUndosOfAGuest
		}
		d.earlier = slices.Delete(d.earlier, 0, max(0, len(d.earlier)+1-most))
		d.earlier, d.later = append(d.earlier, d.Setup), nil
	}
	d.Setup = next
}

// amend makes a setup the outcome of the last step.
func (d *Document) amend(next Setup) {
	if last := len(d.earlier) - 1; d.open {
		d.Setup, d.earlier = d.earlier[last], d.earlier[:last]
	}
	d.open = false
	if next.same(d.Setup) {
		d.Typed = next.Typed // which may differ in its blanks
	} else {
		d.advance(next)
	}
}

// undoMistake goes back to the last good rule, if that lies within the step that typed the mistake.
func (d *Document) undoMistake() (undone bool) {
	if d.deed != typedRule || !d.Typed.Unsound() {
		return false
	}
	good := d.withTyped(Text{})
	if last := len(d.earlier) - 1; last >= 0 && d.earlier[last].Experiment.Source() == good.Experiment.Source() {
		return false
	}
	d.Setup, d.later = good, append(d.later, d.Setup)
	return true
}

func (d *Document) undo() {
	defer d.displacing()()
	if d.undoMistake() {
		d.session.Notify("Back to the last good rule. U brings back what you typed.")
		d.changed("undo", false)
		return
	}
	last := len(d.earlier) - 1
	if last < 0 {
		d.session.Notify("Nothing to undo.")
		return
	}
	switch d.deed {
	case "":
		d.session.Notify("Back to " + d.earlier[last].differences(d.Setup) + ".")
	case typedRule:
		d.session.Notify("Undone: " + d.deed + ". U brings it back.")
	default:
		d.session.Notify("Undone: " + d.deed + ".")
	}
	d.Setup, d.earlier, d.later = d.earlier[last], d.earlier[:last], append(d.later, d.Setup)
	d.changed("undo", false)
}

func (d *Document) redo() {
	defer d.displacing()()
	last := len(d.later) - 1
	if last < 0 {
		d.session.Notify("Nothing to redo.")
		return
	}
	next := d.later[last]
	if next.deed == "" {
		d.session.Notify("On to " + next.differences(d.Setup) + ".")
	} else {
		d.session.Notify("Redone: " + next.deed + ".")
	}
	d.Setup, d.earlier, d.later = next, append(d.earlier, d.Setup), d.later[:last]
	d.changed("redo", false)
}

// Actions returns those that change the document from any view.
func (d *Document) Actions() ui.Actions {
	undo := ui.Undo.Does("Undo the last change", d.undo)
	if d.earlier != nil {
		undo = undo.Hinted("undo")
	}
	return ui.Actions{
		undo,
		ui.Redo.Does("Redo it", d.redo),
		ui.Named("Back to the defaults", d.reset),
		ui.Named("Run with the next seed", d.nextSeed),
		ui.Named("Choose a preset of ready settings", d.choosePreset).If(len(d.Experiment.Presets()) > 0),
		ui.Named("Bring back what you won with", d.bringBackWinner).If(d.winner() != ""),
		ui.Named("Reload the file", d.reload).If(d.path != "" && d.session.Guest == nil),
	}
}
