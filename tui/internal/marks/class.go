package marks

import (
	"cmp"
	"slices"
	"strings"

	"ebes/sim"
)

// Class is some students, and what they have been given to do.
type Class struct {
	Lessons  []sim.Lesson // as they are now
	Puzzles  []sim.Note   // a blank one for each puzzle and game
	Students []Student
}

// Student is one of a class.
type Student struct {
	Name      string
	Unchecked bool // the name is only the one that they gave
	Notebook  sim.Notebook
	WonFile   func(sim.Note) string // the file of the table or rule that won, or nothing
}

// standingIn returns how far a student has come in a lesson as it is now, with a note for every step.
func standingIn(lesson sim.Lesson, notebook sim.Notebook) standing {
	s := standing{name: lesson.Name, title: lesson.Title, steps: len(lesson.Steps)}
	for k, step := range lesson.Steps {
		note := notebook.Find(lesson.Name, step.ID)
		note.Lesson, note.ID, note.Title = lesson.Name, step.ID, lesson.Title
		note.Step, note.Steps, note.Question = k+1, s.steps, step.Say
		s.notes = append(s.notes, note)
	}
	return s
}

func (s standing) begun() bool {
	return slices.ContainsFunc(s.notes, func(note sim.Note) bool { return !note.Time.IsZero() })
}

// outdated reports whether a note is on a step that has since been changed or taken out, or on a puzzle that has
// given way to another with its title.
func (c Class) outdated(note sim.Note) bool {
	if note.Lesson == "" {
		replaces := func(set sim.Note) bool { return set.Title == note.Title && set.ID != note.ID }
		return strings.HasPrefix(note.ID, "file-") && slices.ContainsFunc(c.Puzzles, replaces)
	}
	return !slices.ContainsFunc(c.Lessons, func(lesson sim.Lesson) bool {
		isIt := func(step sim.Step) bool { return step.ID == note.ID }
		return lesson.Name == note.Lesson && slices.ContainsFunc(lesson.Steps, isIt)
	})
}

// met returns a blank note for each step or puzzle that passes a test, and that someone has a note on.
func (c Class) met(passes func(sim.Note) bool) (blanks sim.Notebook) {
	for _, student := range c.Students {
		for _, note := range student.Notebook {
			if passes(note) && blanks.Find(note.Lesson, note.ID).ID == "" {
				blanks = append(blanks, sim.Note{
					Lesson: note.Lesson, ID: note.ID, Title: note.Title, Step: note.Step, Question: note.Question,
				})
			}
		}
	}
	slices.SortStableFunc(blanks, func(a, b sim.Note) int { return strings.Compare(a.Title, b.Title) })
	return inOrder(blanks)
}

// puzzles returns those that are set, and then the others that someone has tried.
func (c Class) puzzles() []sim.Note {
	return slices.Concat(c.Puzzles, c.met(func(note sim.Note) bool {
		return note.Lesson == "" && !c.outdated(note) && sim.Notebook(c.Puzzles).Find("", note.ID).ID == ""
	}))
}

// notesOn returns each student's note in the place of a blank one, which stays if they have none.
func (c Class) notesOn(blank sim.Note) (notes []sim.Note) {
	for _, student := range c.Students {
		notes = append(notes, cmp.Or(student.Notebook.Find(blank.Lesson, blank.ID), blank))
	}
	return notes
}

// rows are those of every student at every step and puzzle, and of what they did at steps that have changed.
func (c Class) rows() (rows []row) {
	puzzles := c.puzzles()
	for _, student := range c.Students {
		var notes []sim.Note
		for _, lesson := range c.Lessons {
			notes = append(notes, standingIn(lesson, student.Notebook).notes...)
		}
		for _, blank := range puzzles {
			notes = append(notes, cmp.Or(student.Notebook.Find("", blank.ID), blank))
		}
		for _, note := range inOrder(student.Notebook) {
			if c.outdated(note) && (note.Answer != "" || note.Done || note.Hints > 0) {
				notes = append(notes, note)
			}
		}
		for _, note := range notes {
			r := rowOf(note)
			r.pupil = &pupil{Student: student.Name, Checked: !student.Unchecked, Current: !c.outdated(note)}
			if student.WonFile != nil {
				r.File = student.WonFile(note)
			}
			rows = append(rows, r)
		}
	}
	return rows
}
