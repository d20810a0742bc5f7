package lesson

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

// Actions returns those of the step, then those of its view that it needs, and then the ways to leave it.
func (s *Screen) Actions() ui.Actions {
	if s.visit == nil {
		return nil
	}
	var own, ofView ui.Actions
	if s.phase >= counting {
		ofView = s.viewActions()
	}
	if ofView.Typing() {
		return ofView
	}
	switch {
	case s.tour != nil:
		own = s.tour.actions()
	case s.phase == asking:
		own = s.answering()
	case s.phase == told:
		own = ui.Actions{ui.Enter.Does("Go on", s.next).Hinted("go on")}
	case s.phase == counting && !s.step.Task && (s.lab.Run.Failure == nil || s.onTable()):
		own = ui.Actions{ui.Enter.Does("Jump to the end of the counts", s.hurry).Hinted("finish")}
	}
	hint := ui.Hint.Does("Show the next hint", s.nextHint).Hinted("hint").If(s.step.Hints != nil && s.phase != told)
	skip := ui.Next.Does("Skip to the next step", s.next)
	if s.phase != told && s.tour == nil {
		skip = skip.Hinted("skip")
	}
	return slices.Concat(own, ui.Actions{hint}, ofView, ui.Actions{
		skip,
		ui.FreePlay.Does("Play freely with this apparatus", s.playFreely).Hinted("free play").If(s.phase >= counting),
		ui.Previous.Does("Go back a step", s.previous).If(s.place != Place{}),
		ui.Restart.Does("Do this step again, from its start", func() { s.begin(nil, false) }),
		ui.Named("Choose a step", s.chooseStep),
		ui.Named("Choose a lesson", s.chooseLesson).If(len(s.lessons) > 1),
		s.lab.Plot.Restyle(),
		ui.Escape.Does("Go back to the menu", s.Back).Hinted("menu"),
	})
}

// answering starts with no choice picked, so that an Enter too many answers nothing.
func (s *Screen) answering() ui.Actions {
	choices := len(s.step.Choices)
	move := func(by int) {
		if s.chosen < 0 && by < 0 {
			s.chosen = 0
		}
		s.chosen = (s.chosen + by + choices) % choices
	}
	pick := func(key tea.KeyMsg) {
		if len(key.Runes) == 1 && key.Runes[0] >= '1' && int(key.Runes[0]-'1') < choices {
			s.chosen = int(key.Runes[0] - '1')
		}
	}
	return ui.Actions{
		ui.UpDown.Moves("Pick an answer", move).Hinted("or a digit picks"),
		ui.Digit.Takes("", pick),
		ui.Enter.Does("Commit to that answer, and see", func() { s.commit(s.hasLookedAhead()) }).Hinted("commit").If(s.chosen >= 0),
		ui.Enter.Does("", func() { s.Notify("Pick an answer first, with its digit or the arrows.") }),
	}
}

// hasLookedAhead reports whether the student has seen a later step, which may have given this one's answer away.
func (s *Screen) hasLookedAhead() bool {
	lesson := s.lesson()
	seen := func(step sim.Step) bool { return s.Notebook.Find(lesson.Name, step.ID).ID != "" }
	return slices.ContainsFunc(lesson.Steps[s.place.Step+1:], seen)
}

// nextHint shows one more, and after the last the first again.
func (s *Screen) nextHint() {
	s.hint = s.hint%len(s.step.Hints) + 1
	s.lab.Doc.TakeHint(s.hint)
}
