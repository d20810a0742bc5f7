package ui

import (
	"fmt"
	"time"

	"ebes/sim"
)

// patience is how long the screen waits for a note without a word.
const patience = time.Second

// ReadingTime is how long a warning stays although the user types on.
const ReadingTime = 4 * time.Second

// Note adds to the user's notebook, and to its file if it has one.
func (s *Session) Note(note sim.Note) {
	note.Time = time.Now().UTC()
	earlier := s.Notebook.Find(note.Lesson, note.ID)
	if earlier.Done { // hints count only until then
		note.Hints = earlier.Hints
	}
	s.Notebook = s.Notebook.With(note)
	if s.KeepNote == nil {
		return
	}
	counts := note.Answer != "" && earlier.Answer == "" || note.Done && !earlier.Done
	if counts {
		s.unconfirmed++
		s.confirmingSince = time.Now()
		s.After(patience, func() {}) // to draw the screen again
	}
	outcome, keep := make(chan error, 1), s.KeepNote
	s.Saving.Go(func() { outcome <- keep(note) })
	Await(s, func() (error, bool) { return <-outcome, true }, func(err error) {
		if counts {
			s.unconfirmed--
		}
		if err != nil && (counts || !s.warnedOfNotes) {
			s.warnedOfNotes = true
			s.Refuse(fmt.Errorf("your progress is not kept: %w", err))
			s.Notice.Until = time.Now().Add(ReadingTime)
		}
	})
}

// Confirming reports whether a first answer or a win is on its way to the file, and whether it is slow about it.
// Until it is there, nothing may show it.
func (s *Session) Confirming() (is, slow bool) {
	return s.unconfirmed > 0, time.Since(s.confirmingSince) >= patience
}

// Solved reports whether the user has won the puzzle or game with such a name.
func (s *Session) Solved(id string) bool { return s.Notebook.Find("", id).Done }
