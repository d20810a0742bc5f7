package ui

import (
	"fmt"
	"time"

	"ebes/sim"
)

// Note adds to the user's notebook. Once the note is in its file, or cannot be, then is called between two keys.
func (s *Session) Note(note sim.Note, then func()) {
	note.Time = time.Now().UTC()
	s.Notebook = s.Notebook.With(note)
	if s.KeepNote == nil {
		then()
		return
	}
	outcome, keep := make(chan error, 1), s.KeepNote
	s.Saving.Go(func() { outcome <- keep(note) })
	Await(s, func() (error, bool) { return <-outcome, true }, func(err error) {
		if err != nil && (note.Answer != "" || note.Done || !s.warnedOfNotes) {
			s.warnedOfNotes = true
			s.Refuse(fmt.Errorf("your progress is not kept: %w", err))
		}
		then()
	})
}

// Solved reports whether the user has won a built-in puzzle or game.
func (s *Session) Solved(name string) bool { return s.Notebook.Find("", name).Done }
