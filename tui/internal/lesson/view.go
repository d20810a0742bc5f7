package lesson

import (
	"fmt"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/schematic"
)

// widestText keeps lines short enough to read on a wide screen.
const widestText = 100

// View draws the lab's view over the step's words.
func (s *Screen) View(width, height int) []string {
	if s.visit == nil {
		return nil
	}
	where := s.Theme.Paint(theme.Muted, fmt.Sprintf("step %d of %d ", s.place.Step+1, len(s.lesson().Steps)))
	header := s.Header(s.titleOf(s.place.Lesson, s.lesson()), where, width)
	caption, words := s.caption(), s.words(min(width, widestText))
	if canvas.Measure(s.Theme, caption) > width-6 {
		caption, words = "", append(s.Paragraph(theme.Strong, caption, min(width, widestText)), words...)
	}
	if s.greeting != "" {
		words = append(s.Paragraph(theme.Muted, s.greeting, width), words...)
	}
	words = words[:min(len(words), height-4)]
	room := height - 2 - len(words)
	return slices.Concat([]string{header}, canvas.Fill(s.picture(width, room), room), []string{s.Rule(caption, width)}, words)
}

// picture returns what stands above the words.
func (s *Screen) picture(width, height int) []string {
	const leastHeight = 6
	switch {
	case height < leastHeight:
	case s.phase >= counting:
		return s.lab.Front().Draw(width, height)
	case s.before != nil:
		return s.before.lab.Front().Draw(width, height)
	case s.drawing != nil:
		state := schematic.State{Apparatus: s.drawing.Apparatus(0), Result: s.drawing.Result, Chosen: -1}
		return canvas.Indent(schematic.Draw(s.Theme, &state, width-2, height))
	}
	return nil
}

// caption says what the picture shows, or how far the counts have come.
func (s *Screen) caption() string {
	run := s.lab.Run
	switch {
	case s.phase == asking && s.before != nil:
		return "Above is the last step. Predict the next."
	case s.phase == asking:
		return "Nothing has been sent yet. Predict."
	case s.phase == told:
		return ""
	case s.lab.Front().Name == "Rule" && run.Borrowed():
		return "That rule is a known one. This step asks for your own."
	case s.lab.Front().Name == "Rule":
		return ""
	case s.onTable() && s.step.Task && s.settled && run.Failure != nil:
		return "Not yet."
	case s.onTable() && (!s.settled || run.Live()):
		return "counting…"
	case run.Finished() && s.step.Task:
		return s.step.Standing(*run.Result)
	case run.Live() && run.Result != nil:
		return canvas.Count(run.Result.Sent) + " of " + canvas.Count(run.Report.Total) + " sent"
	}
	return ""
}

// words keep one height from the first count to the last word, so that the view stands still.
func (s *Screen) words(width int) []string {
	if s.phase < counting {
		return append(s.Paragraph(theme.Plain, s.step.Say, width), slices.Concat(s.viewChoices(width), s.viewHint(width))...)
	}
	during := append(s.Paragraph(theme.Plain, s.step.Say, width), s.viewHint(width)...)
	if s.step.Choices != nil {
		during = append(s.Paragraph(theme.Plain, s.step.Say, width),
			s.Paragraph(theme.Accent, "You say: "+s.step.Choices[s.chosen].Text, width)...)
	}
	if s.phase == told {
		return canvas.Fill(s.lastWords(s.outcome, width), max(len(during), len(s.lastWords(s.outcome, width))))
	}
	if s.step.Task {
		return during
	}
	return canvas.Fill(during, max(len(during), len(s.lastWords(sim.Result{}, width))))
}

func (s *Screen) viewChoices(width int) (lines []string) {
	for i, choice := range s.step.Choices {
		pointer, role := "   ", theme.Plain
		if i == s.chosen {
			pointer, role = " › ", theme.Accent
		}
		lead := s.Theme.Paint(role, pointer) + s.Theme.Paint(theme.Strong, fmt.Sprint(i+1, " "))
		for _, line := range canvas.Wrap(s.Theme, role, choice.Text, width-6) {
			lines, lead = append(lines, lead+line), "     "
		}
	}
	return lines
}

func (s *Screen) viewHint(width int) []string {
	if s.hint == 0 {
		return nil
	}
	words := fmt.Sprintf("Hint %d of %d: %s", s.hint, len(s.step.Hints), s.step.Hints[s.hint-1])
	return s.Paragraph(theme.Accent, words, width)
}

// lastWords are those that follow the counts. A step that asks nothing keeps its first words too.
func (s *Screen) lastWords(r sim.Result, width int) []string {
	var after []string
	if s.step.After != "" {
		after = s.Paragraph(theme.Plain, s.step.Fill(s.step.After, r), width)
	}
	switch {
	case s.step.Task:
		return append(s.viewWin(r, width), after...)
	case s.step.Choices == nil && after == nil:
		return s.Paragraph(theme.Plain, s.step.Say, width)
	case s.step.Choices == nil:
		return append(s.Paragraph(theme.Muted, s.step.Say, width), after...)
	}
	choice := s.step.Choices[s.chosen]
	if choice.Right {
		return append(s.Paragraph(theme.Accent, "Right. "+s.step.Fill(choice.Why, r), width), after...)
	}
	right := s.step.Choices[slices.IndexFunc(s.step.Choices, func(c sim.Choice) bool { return c.Right })]
	return slices.Concat(s.Paragraph(theme.Warning, "Not so. "+s.step.Fill(choice.Why, r), width),
		s.Paragraph(theme.Accent, "The answer: "+right.Text, width), after)
}

func (s *Screen) viewWin(r sim.Result, width int) (lines []string) {
	lead := " " + s.Theme.Paint(theme.Selected, " Done ") + " "
	if s.lab.Front().Name == "Rule" { // which has the score
		return []string{lead}
	}
	for _, line := range canvas.Wrap(s.Theme, theme.Plain, s.step.Standing(r), width-9) {
		lines, lead = append(lines, lead+line), "        "
	}
	return lines
}
