package document

import (
	"ebes/sim"
	"ebes/tui/internal/ui"
)

func (d *Document) note() sim.Note {
	return sim.Note{ID: ui.NoteID(d.Home()), Title: d.Home().Title(), Hints: d.hints}
}

// Solve notes that the counts have won its puzzle or game.
func (d *Document) Solve() {
	if !d.solved {
		d.solved = true
		note := d.note()
		note.Done, note.Work = true, d.Text()
		d.session.Note(note)
	}
}

// TakeHint notes that the user has seen a hint, counted from 1. A lesson puts that in the note of its step.
func (d *Document) TakeHint(number int) {
	if number <= d.hints {
		return
	}
	d.hints = number
	if !d.Guided() {
		d.session.Note(d.note())
	}
}

// Hints returns how many the user has seen.
func (d *Document) Hints() int { return d.hints }
