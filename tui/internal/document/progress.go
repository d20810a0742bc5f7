package document

import (
	"ebes/sim"
	"ebes/tui/internal/ui"
)

// Solve notes that the counts have won its puzzle or game.
func (d *Document) Solve() {
	if !d.solved {
		d.solved = true
		d.session.Note(sim.Note{ID: ui.NoteID(d.Home()), Title: d.Home().Title(), Done: true, Work: d.Text()})
	}
}

// TakeHint notes that the user has seen a hint, counted from 1. A lesson puts that in the note of its step.
func (d *Document) TakeHint(number int) {
	if number <= d.hints {
		return
	}
	d.hints = number
	if !d.Guided() {
		d.session.Note(sim.Note{ID: ui.NoteID(d.Home()), Title: d.Home().Title(), Hints: number})
	}
}

// Hints returns how many the user has seen.
func (d *Document) Hints() int { return d.hints }
