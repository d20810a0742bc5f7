package marks

import (
	"fmt"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// OfClass returns the report of a class as text: for each lesson its tallies, and then how far each student is.
func OfClass(t *theme.Theme, c Class, width int) (lines []string) {
	section := func(heading string, tallies []Tally, students []string) {
		lines = append(append(lines, canvas.Wrap(t, theme.Strong, heading, width)...), "")
		for _, tally := range tallies {
			lines = append(append(lines, tally.Draw(t, width, true)...), "")
		}
		if students != nil {
			lines = append(append(lines, students...), "")
		}
	}
	for _, lesson := range c.Lessons {
		heading, tallies := c.talliesOf(lesson)
		section(heading, tallies, c.table(t, width, lessonColumns, func(notebook sim.Notebook) string {
			return lessonCells(standingIn(lesson, notebook))
		}))
	}
	if tallies := c.talliesOfPuzzles(); tallies != nil {
		section(puzzlesHeading, tallies, c.table(t, width, puzzleColumns, c.puzzleCells))
	}
	if tallies := c.outdatedTallies(); tallies != nil {
		section(outdatedHeading, tallies, nil)
	}
	closing := "Bars count first answers, and ✓ marks the right one."
	if lines == nil {
		closing = fmt.Sprintf("No lesson has been set or begun. Students so far: %d.", len(c.Students))
	}
	if slices.ContainsFunc(c.Students, func(s Student) bool { return s.Unchecked }) {
		closing += " An unchecked name is only what that guest typed: anyone could have given it."
	}
	return append(lines, canvas.Wrap(t, theme.Muted, closing, width)...)
}

// Anonymous returns the tallies alone, with no right answer marked.
func Anonymous(t *theme.Theme, c Class, width int) (lines []string) {
	heading := ""
	for _, tally := range Tallies(c) {
		if tally.Heading != heading {
			heading = tally.Heading
			lines = append(lines, canvas.Wrap(t, theme.Strong, heading, width)...)
		}
		lines = append(lines, tally.Draw(t, width, false)...)
	}
	if lines == nil {
		return []string{NoQuestions}
	}
	return lines
}

// NoQuestions stands in the place of tallies if there are none.
const NoQuestions = "No question has been set or reached yet."

const (
	lessonColumns = "steps done  right at first  hints"
	puzzleColumns = "won  hints"
)

func lessonCells(s standing) string {
	if !s.begun() {
		return " not begun"
	}
	done, hints, answered, right := s.counts()
	return fmt.Sprintf("%10s  %14s  %5d", fmt.Sprint(done, " of ", s.steps), fmt.Sprint(right, " of ", answered), hints)
}

func (c Class) puzzleCells(notebook sim.Notebook) string {
	won, hints := 0, 0
	for _, note := range notebook {
		if note.Lesson != "" || c.outdated(note) {
			continue
		}
		hints += note.Hints
		if note.Done {
			won++
		}
	}
	return fmt.Sprintf("%3d  %5d", won, hints)
}

// table has a line for each student. A long name is wrapped.
func (c Class) table(t *theme.Theme, width int, columns string, cells func(sim.Notebook) string) []string {
	if len(c.Students) == 0 {
		return nil
	}
	names, room := make([]string, len(c.Students)), len("student")
	for i, student := range c.Students {
		names[i] = student.Name
		if student.Unchecked {
			names[i] += " (unchecked)"
		}
		room = max(room, min(canvas.Measure(t, names[i]), width-len(columns)-7))
	}
	lines := []string{t.Paint(theme.Muted, "     "+canvas.Pad("student", room)+"  "+columns)}
	for i, student := range c.Students {
		name := canvas.Wrap(t, theme.Plain, names[i], room)
		last := len(name) - 1
		name[last] = canvas.Pad(name[last], room) + "  " + cells(student.Notebook)
		lines = append(lines, hang("     ", name)...)
	}
	return lines
}
