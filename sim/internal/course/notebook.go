package course

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"ebes/sim/internal/shared/text"
)

// NotebookFormat is the version of the file of progress that this release writes.
const NotebookFormat = 1

// Note is what a student has done at one step of a lesson, or at a puzzle or game.
type Note struct {
	Lesson   string    `json:"lesson"` // its name; empty for a puzzle or a game
	ID       string    `json:"id"`     // of the step, or the name of the puzzle or game
	Title    string    `json:"title"`
	Step     int       `json:"step,omitempty"` // from 1
	Steps    int       `json:"steps,omitempty"`
	Question string    `json:"question,omitempty"`
	Task     bool      `json:"task,omitempty"`
	Answer   string    `json:"answer,omitempty"` // the first
	Right    bool      `json:"right,omitempty"`
	Ahead    bool      `json:"ahead,omitempty"` // a later step had been seen by then
	Hints    int       `json:"hints,omitempty"`
	Done     bool      `json:"done,omitempty"`
	Work     string    `json:"work,omitempty"`  // the file of the table or rule that won
	Draft    string    `json:"draft,omitempty"` // and of the latest
	Time     time.Time `json:"time"`
}

// Notebook is all of one student's notes.
type Notebook []Note

func (n Notebook) index(lesson, id string) int {
	return slices.IndexFunc(n, func(note Note) bool { return note.Lesson == lesson && note.ID == id })
}

// Find returns the note on a step, which is blank if there is none.
func (n Notebook) Find(lesson, id string) Note {
	if i := n.index(lesson, id); i >= 0 {
		return n[i]
	}
	return Note{}
}

// With returns a copy that has a note too. A first answer stays, and so does a win, whichever note comes first.
func (n Notebook) With(note Note) Notebook {
	i := n.index(note.Lesson, note.ID)
	if i < 0 {
		return append(slices.Clip(n), note)
	}
	earlier, later := n[i], note
	if later.Time.Before(earlier.Time) {
		earlier, later = later, earlier
	}
	for _, answered := range []Note{note, n[i]} { // the one that was kept first has the last word
		if answered.Answer != "" {
			later.Answer, later.Right, later.Ahead = answered.Answer, answered.Right, answered.Ahead
		}
	}
	if earlier.Done {
		later.Done, later.Work = true, earlier.Work
	}
	later.Hints, later.Draft = max(later.Hints, earlier.Hints), cmp.Or(later.Draft, earlier.Draft)
	n = slices.Clone(n)
	n[i] = later
	return n
}

type notebookFile struct {
	Format int      `json:"format"`
	Notes  Notebook `json:"notes"`
}

// Encode returns the notebook as a file.
func (n Notebook) Encode() []byte {
	data, _ := json.MarshalIndent(notebookFile{NotebookFormat, n}, "", " ") // none of its types can fail
	return append(data, '\n')
}

// ErrNewerNotebook is the error for a file that is sound, but from a later release.
var ErrNewerNotebook = errors.New("it was written by a newer ebes; upgrade ebes")

// ReadNotebook reads such a file.
func ReadNotebook(data []byte) (Notebook, error) {
	var head struct{ Format int }
	if json.Unmarshal(data, &head) == nil && head.Format > NotebookFormat {
		return nil, ErrNewerNotebook
	}
	var file notebookFile
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&file); err != nil || decoder.More() || file.Format != NotebookFormat {
		return nil, errors.New("it is damaged")
	}
	seen := map[[2]string]bool{}
	for i := range file.Notes {
		note := &file.Notes[i]
		key := [2]string{note.Lesson, note.ID}
		if note.ID == "" || seen[key] || note.Step < 0 || note.Step > note.Steps || note.Hints < 0 {
			return nil, fmt.Errorf("it is damaged, at note %d", i+1)
		}
		seen[key] = true
		for _, words := range []*string{&note.Lesson, &note.ID, &note.Title, &note.Question, &note.Answer} {
			*words = text.Clean(*words)
		}
	}
	return file.Notes, nil
}
