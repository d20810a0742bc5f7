package document

import (
	"ebes/sim"
)

func (d *Document) note() sim.Note {
	note := d.blank
	note.Hints = d.Hints()
	return note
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

// Hints returns how many the user has seen, here or wherever else they have met the same puzzle or game.
func (d *Document) Hints() int { return max(d.hints, d.session.Notebook.Find("", d.blank.ID).Hints) }

// winner returns the file of what won its puzzle or game, or nothing.
func (d *Document) winner() string { return d.session.Notebook.Find("", d.blank.ID).Work }

func (d *Document) bringBackWinner() {
	e, err := sim.ReadBench([]byte(d.winner()), d.Home().Title())
	if err != nil {
		d.session.Refuse(err)
		return
	}
	defer d.displacing()()
	next := setupOfFile(e)
	next.deed = "brought back"
	d.advance(next)
	d.changed(next.deed, false)
}

// RecallWin says how to get back what won earlier, if anything did.
func (d *Document) RecallWin() {
	if d.winner() != "" && d.Experiment.Rules() != nil {
		d.session.Notify("You have won this before. To see your rule again, press ? and type: won")
	}
}
