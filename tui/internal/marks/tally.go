package marks

import (
	"fmt"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Tally is how a class did at one question or task. It holds no names.
type Tally struct {
	Heading  string // of its lesson
	Key      string // tells it from the others
	Question string
	IsTask   bool
	step     int // from 1; 0 for a puzzle
	bars     []bar
	ahead    int // answers of those who had seen a later step
}

type bar struct {
	label string
	count int
	right bool
}

// add counts a first answer.
func (t *Tally) add(note sim.Note) {
	if note.Answer == "" {
		return
	}
	i := slices.IndexFunc(t.bars, func(b bar) bool { return b.label == note.Answer && b.right == note.Right })
	if i < 0 {
		i, t.bars = len(t.bars), append(t.bars, bar{label: note.Answer, right: note.Right})
	}
	t.bars[i].count++
	if note.Ahead {
		t.ahead++
	}
}

func tallyOfTask(notes []sim.Note) Tally {
	bars := []bar{{label: "Won without a hint"}, {label: "Won with hints"}, {label: "Seen, and not won"}}
	for _, note := range notes {
		switch {
		case note.Done && note.Hints == 0:
			bars[0].count++
		case note.Done:
			bars[1].count++
		case !note.Time.IsZero():
			bars[2].count++
		}
	}
	return Tally{IsTask: true, bars: bars}
}

func tallyOfQuestion(choices []sim.Choice, notes []sim.Note) (t Tally) {
	for _, choice := range choices {
		t.bars = append(t.bars, bar{label: choice.Text, right: choice.Right})
	}
	for _, note := range notes {
		t.add(note)
	}
	return t
}

// talliesOf returns the heading of a lesson, and the tallies of its questions and tasks.
func (c Class) talliesOf(lesson sim.Lesson) (heading string, tallies []Tally) {
	notes := make([][]sim.Note, len(lesson.Steps))
	begun, finished := 0, 0
	for _, student := range c.Students {
		s := standingIn(lesson, student.Notebook)
		for k, note := range s.notes {
			notes[k] = append(notes[k], note)
		}
		if s.begun() {
			begun++
		}
		if done, _, _, _ := s.counts(); done == s.steps {
			finished++
		}
	}
	title := lesson.Title
	if slices.ContainsFunc(c.Lessons, func(other sim.Lesson) bool { return other.Title == title && other.Name != lesson.Name }) {
		title += " [" + lesson.Name + "]"
	}
	heading = fmt.Sprintf("%s: begun by %d of %d, finished by %d", title, begun, len(c.Students), finished)
	for k, step := range lesson.Steps {
		t := tallyOfQuestion(step.Choices, notes[k])
		if step.Task {
			t = tallyOfTask(notes[k])
		}
		if t.bars != nil {
			t.Heading, t.Key, t.Question, t.step = heading, lesson.Name+" "+step.ID, step.Say, k+1
			tallies = append(tallies, t)
		}
	}
	return heading, tallies
}

const puzzlesHeading = "Puzzles and games"

func (c Class) talliesOfPuzzles() (tallies []Tally) {
	for _, blank := range c.puzzles() {
		t := tallyOfTask(c.notesOn(blank))
		t.Heading, t.Key, t.Question = puzzlesHeading, blank.ID, blank.Title
		t.bars[2].label = "Took hints, and not won"
		tallies = append(tallies, t)
	}
	return tallies
}

const outdatedHeading = "Questions and tasks that have since been changed or taken out"

func (c Class) outdatedTallies() (tallies []Tally) {
	for _, blank := range c.met(c.outdated) {
		notes := c.notesOn(blank)
		t := tallyOfQuestion(nil, notes)
		if slices.ContainsFunc(notes, func(note sim.Note) bool { return note.Done && note.Task }) {
			t = tallyOfTask(notes)
		}
		if t.bars != nil {
			t.Question = strings.TrimSuffix(blank.Title+": "+blank.Question, ": ")
			tallies = append(tallies, t)
		}
	}
	return tallies
}

// Tallies returns those of the lessons as they are now, and then of the puzzles and games.
func Tallies(c Class) (all []Tally) {
	for _, lesson := range c.Lessons {
		_, tallies := c.talliesOf(lesson)
		all = append(all, tallies...)
	}
	return append(all, c.talliesOfPuzzles()...)
}

// Draw returns the question over a bar for each answer. The right one is marked only if it is to be revealed.
func (t Tally) Draw(look *theme.Theme, width int, reveal bool) []string {
	number := "     "
	if t.step > 0 {
		number = fmt.Sprintf("%3d. ", t.step)
	}
	lines := hang(number, canvas.Wrap(look, theme.Plain, t.Question, width-5))
	longest, total := width/4, 0
	for _, b := range t.bars {
		total += b.count
	}
	total = max(1, total)
	for _, b := range t.bars {
		mark, role := "  ", theme.Plain
		if b.right && reveal {
			mark, role = "✓ ", theme.Accent
		}
		length := (b.count*longest + total - 1) / total // rounded up, so that one answer shows
		drawn := look.Paint(role, strings.Repeat("█", length)) + look.Paint(theme.Muted, strings.Repeat("·", longest-length))
		lead := fmt.Sprintf("     %s %3d %s", drawn, b.count, look.Paint(role, mark))
		lines = append(lines, hang(lead, canvas.Wrap(look, role, b.label, width-longest-12))...)
	}
	if t.ahead > 0 {
		words := fmt.Sprintf("%d of these came after a look at a later step.", t.ahead)
		lines = append(lines, hang("     ", canvas.Wrap(look, theme.Muted, words, width-5))...)
	}
	return lines
}
