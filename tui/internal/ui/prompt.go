package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Prompt is a dialog that asks for one line of text. It stays open for as long as that is refused.
type Prompt struct {
	*Session
	Label, Allowed string
	Input          *Input
	// Accept is called with the dialog closed. It may open another.
	Accept  func(text string) error
	Problem string
}

// Ask opens a prompt, which starts on some text that typing replaces.
func (s *Session) Ask(label, text, allowed string, accept func(text string) error) *Prompt {
	p := &Prompt{Session: s, Label: label, Allowed: allowed, Input: NewInput(text, true), Accept: accept}
	s.Dialog = p
	return p
}

// Actions returns those of the prompt.
func (p *Prompt) Actions() Actions {
	return Actions{
		Enter.Does("", p.accept).Hinted("accept"),
		Escape.Does("", p.CloseDialog).Hinted("cancel"),
		Text.Takes("", p.Type),
	}
}

// Type takes a key. A paste that ends its line is accepted at once.
func (p *Prompt) Type(key tea.KeyMsg) {
	if p.Input.Press(key) {
		p.accept()
	}
}

func (p *Prompt) accept() {
	p.Dialog, p.Problem = nil, ""
	if err := p.Accept(p.Input.Value()); err != nil {
		p.Refuse(err)
	}
}

// Reopen shows the prompt again, as it was left.
func (p *Prompt) Reopen() { p.Dialog = p }

// Refuse opens the prompt again, with a reason.
func (p *Prompt) Refuse(err error) {
	p.Dialog, p.Problem = p, err.Error()
	p.Input.selected = true
}

// View draws the line, and under it what is allowed or what was wrong.
func (p *Prompt) View(width, _ int) []string {
	t := p.Theme
	label := canvas.Clip(t, p.Label, width/2)
	lines := []string{t.Paint(theme.Accent, label) + " " + p.Input.View(t, width-3-canvas.Measure(t, label))}
	if p.Problem != "" {
		lines = append(lines, canvas.Wrap(t, theme.Warning, "! "+p.Problem, width-2)...)
	} else if p.Allowed != "" {
		lines = append(lines, canvas.Wrap(t, theme.Muted, p.Allowed, width-2)...)
	}
	return canvas.Indent(lines)
}

// Question is a dialog with some words, and a key for each answer. Any other key dismisses it.
type Question struct {
	*Session
	Lines   func(width int) []string
	Answers Actions
}

// Confirm asks a question in words.
func (s *Session) Confirm(words string, answers ...Action) {
	s.Dialog = &Question{Session: s, Answers: answers, Lines: func(width int) []string {
		return canvas.Indent(canvas.Wrap(s.Theme, theme.Warning, words, width-2))
	}}
}

// Actions returns the answers, each of which closes the question first. The last is that of any other key.
func (q *Question) Actions() Actions {
	var answers Actions
	for _, answer := range q.Answers {
		answers = append(answers, answer.After(q.CloseDialog))
	}
	return append(answers, Text.Takes("", func(key tea.KeyMsg) {
		i := answers.find(func(a Action) bool { return a.Key.matches(key) })
		if i < 0 {
			i = len(answers) - 1
		}
		answers[i].Run()
	}))
}

// View draws the words.
func (q *Question) View(width, _ int) []string { return q.Lines(width) }

// Wait shows some lines, and takes no keys, until the function that it returns is called.
func (s *Session) Wait(lines func(width int) []string) (end func()) {
	dialog := &waiting{lines}
	s.Dialog = dialog
	return func() {
		if s.Dialog == Dialog(dialog) {
			s.CloseDialog()
		}
	}
}

type waiting struct{ lines func(width int) []string }

func (w *waiting) Actions() Actions { return Actions{Text.Does("", func() {})} }

func (w *waiting) View(width, _ int) []string { return w.lines(width) }
