// Package board is the screen for a projector: a class's answers as they come in, without names.
package board

import (
	"fmt"
	"slices"
	"time"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/marks"
	"ebes/tui/internal/ui"
)

// Board shows the chosen question at the top, and those after it as room allows.
type Board struct {
	*ui.Session
	tallies  []marks.Tally
	problem  error
	chosen   int
	revealed map[string]bool // by the keys of the tallies; the class may still be answering the others
}

// New returns the board, which reads the class again every second.
func New(s *ui.Session, read func() (marks.Class, error)) *Board {
	b := &Board{Session: s, revealed: map[string]bool{}}
	b.follow(read)
	return b
}

func (b *Board) follow(read func() (marks.Class, error)) {
	type reading struct {
		tallies []marks.Tally
		problem error
	}
	ui.Await(b.Session, func() (reading, bool) {
		class, err := read()
		return reading{marks.Tallies(class), err}, b.Ctx.Err() == nil
	}, func(now reading) {
		b.take(now.tallies)
		b.problem = now.problem
		b.After(time.Second, func() { b.follow(read) })
	})
}

// take keeps the same question chosen, if it is still there.
func (b *Board) take(tallies []marks.Tally) {
	if b.tallies != nil {
		key := b.tallies[b.chosen].Key
		if i := slices.IndexFunc(tallies, func(t marks.Tally) bool { return t.Key == key }); i >= 0 {
			b.chosen = i
		}
	}
	b.tallies = tallies
	b.move(0)
}

func (b *Board) move(by int) { b.chosen = max(0, min(b.chosen+by, len(b.tallies)-1)) }

// Actions returns those of the board.
func (b *Board) Actions() ui.Actions {
	if b.tallies == nil {
		return nil
	}
	chosen, hint := b.tallies[b.chosen], "show the right answer"
	if b.revealed[chosen.Key] {
		hint = "hide the right answer"
	}
	reveal := func() { b.revealed[chosen.Key] = !b.revealed[chosen.Key] }
	return ui.Actions{
		ui.UpDown.Moves("Choose a question", b.move).Hinted("choose a question"),
		ui.Enter.Does("Show or hide its right answer", reveal).Hinted(hint).If(!chosen.IsTask),
		ui.Ends.Moves("Go to the first or the last", func(by int) { b.move(by * len(b.tallies)) }),
	}
}

// View draws whole questions only, but for the chosen one.
func (b *Board) View(width, height int) []string {
	const widestText = 110
	t := b.Theme
	if b.tallies == nil {
		lines := slices.Concat([]string{b.Header("The class", "", width), ""}, b.viewProblem(width))
		return append(lines, b.Paragraph(theme.Plain, marks.NoQuestions, width)...)
	}
	where := t.Paint(theme.Muted, fmt.Sprintf("%d of %d ", b.chosen+1, len(b.tallies)))
	lines := append([]string{b.Header("The class's first answers", where, width)}, b.viewProblem(width)...)
	for i, tally := range b.tallies[b.chosen:] {
		block := []string{""}
		if i == 0 || tally.Heading != b.tallies[b.chosen+i-1].Heading {
			block = append(append(block, b.Paragraph(theme.Strong, tally.Heading, width)...), "")
		}
		drawn := tally.Draw(t, min(width-1, widestText), b.revealed[tally.Key])
		if i == 0 {
			drawn[0] = t.Paint(theme.Accent, "›") + drawn[0][1:]
		}
		if block = append(block, drawn...); i > 0 && len(lines)+len(block) > height {
			break
		}
		lines = append(lines, block...)
	}
	return canvas.Fill(lines, height)
}

func (b *Board) viewProblem(width int) []string {
	if b.problem == nil {
		return nil
	}
	// The error itself may name a student's folder.
	return b.Paragraph(theme.Warning, "! Some answers cannot be read. Without --watch, ebes class says why.", width)
}

// Attend has nothing to start.
func (b *Board) Attend() {}

// Leave has nothing to stop.
func (b *Board) Leave() {}
