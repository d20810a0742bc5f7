package marks

import (
	"slices"

	"ebes/sim"
)

// Class is some students, and what they have been given to do.
type Class struct {
	Lessons  []sim.Lesson // as they are now
	Puzzles  []string     // the titles of puzzles and games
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

// outdated reports whether a note is on a step that has since been changed or taken out.
func (c Class) outdated(note sim.Note) bool {
	return note.Lesson != "" && !slices.ContainsFunc(c.Lessons, func(lesson sim.Lesson) bool {
		isIt := func(step sim.Step) bool { return step.ID == note.ID }
		return lesson.Name == note.Lesson && slices.ContainsFunc(lesson.Steps, isIt)
	})
}

// puzzles returns the titles of those that are set, and then of the others that someone has tried.
func (c Class) puzzles() []string {
	var others []string
	for _, student := range c.Students {
		for _, note := range student.Notebook {
			if note.Lesson == "" && !slices.Contains(c.Puzzles, note.Title) {
				others = append(others, note.Title)
			}
		}
	}
	slices.Sort(others)
	return slices.Concat(c.Puzzles, slices.Compact(others))
}

// noteOnPuzzle returns a student's, which may be blank but for the title.
func noteOnPuzzle(title string, notebook sim.Notebook) sim.Note {
	found := sim.Note{Title: title}
	for _, note := range notebook {
		if note.Lesson == "" && note.Title == title && !found.Done {
			found = note
		}
	}
	return found
}

// rows are those of every student at every step and puzzle, and of what they did at steps that have changed.
func (c Class) rows() (rows []row) {
	puzzles := c.puzzles()
	for _, student := range c.Students {
		var notes []sim.Note
		for _, lesson := range c.Lessons {
			notes = append(notes, standingIn(lesson, student.Notebook).notes...)
		}
		for _, title := range puzzles {
			notes = append(notes, noteOnPuzzle(title, student.Notebook))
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
