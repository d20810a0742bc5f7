package marks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// standing is how far a student has come in one lesson.
type standing struct {
	name, title string
	steps       int
	notes       []sim.Note // the latest for each step, since an edit may have put another in its place
}

// standingsOf returns those of the lessons that a student has begun, and the puzzles and games that they have won.
func standingsOf(notebook sim.Notebook) (lessons []standing, won []string) {
	var latest sim.Note // of the lesson
	for _, note := range inOrder(notebook) {
		if note.Lesson == "" {
			if note.Done {
				won = append(won, note.Title)
			}
			continue
		}
		if len(lessons) == 0 || lessons[len(lessons)-1].name != note.Lesson {
			lessons, latest = append(lessons, standing{name: note.Lesson}), note
		}
		s := &lessons[len(lessons)-1]
		if !note.Time.Before(latest.Time) {
			s.title, s.steps, latest = note.Title, note.Steps, note
		}
		s.notes = append(slices.DeleteFunc(s.notes, func(other sim.Note) bool { return other.Step == note.Step }), note)
	}
	return lessons, won
}

// counts returns the steps that are done, the hints taken, the questions answered, and those that were right.
func (s standing) counts() (done, hints, answered, right int) {
	for _, note := range s.notes {
		hints += note.Hints
		if note.Done && note.Step <= s.steps {
			done++
		}
		if note.Answer != "" {
			answered++
		}
		if note.Right {
			right++
		}
	}
	return done, hints, answered, right
}

// Own returns the report of one student, as text.
func Own(t *theme.Theme, notebook sim.Notebook, width int) (lines []string) {
	lessons, won := standingsOf(notebook)
	if lessons == nil && won == nil {
		return []string{"Nothing has been done yet. ebes learn starts the course."}
	}
	for _, s := range lessons {
		done, hints, answered, right := s.counts()
		lines = append(lines, canvas.Wrap(t, theme.Strong, s.title, width)...)
		lines = append(lines, canvas.Wrap(t, theme.Plain, fmt.Sprintf(
			"Steps done: %d of %d. First answers right: %d of %d. Hints: %d.", done, s.steps, right, answered, hints), width)...)
		for _, note := range s.notes {
			if note.Answer == "" {
				continue
			}
			verdict, role := "wrong: ", theme.Warning
			if note.Right {
				verdict, role = "right: ", theme.Accent
			}
			lines = append(lines, hang(fmt.Sprintf("%3d. ", note.Step), canvas.Wrap(t, theme.Muted, note.Question, width-5))...)
			lines = append(lines, hang("     ", canvas.Wrap(t, role, verdict+note.Answer, width-5))...)
		}
		lines = append(lines, "")
	}
	if won == nil {
		return lines[:len(lines)-1]
	}
	return append(lines, canvas.Wrap(t, theme.Plain, "Puzzles and games won: "+strings.Join(won, "; ")+".", width)...)
}

// hang sets a mark before the first of some lines, and indents the others as far.
func hang(mark string, lines []string) []string {
	for i, line := range lines {
		lines[i], mark = mark+line, strings.Repeat(" ", ansi.StringWidth(mark))
	}
	return lines
}
