package opener

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// analysis asks what a data file is, when it is not a Bell table that explains itself.
type analysis struct {
	*ui.Session
	loader
	back    ui.Screen
	path    string
	kind    int // in analysisKinds
	focus   int // 0 for the kind, then the questions
	answers map[string]*ui.Input
}

var analysisKinds = []struct {
	name, model string
	questions   []string
}{
	{"neutron fringes", "neutron", []string{"x column", "count columns"}},
	{"Mach-Zehnder fringes", "mzi", []string{"x column", "count columns"}},
	{"Alice's time tags", "", []string{"Bob's file", "window", "offset", "time unit"}},
}

var questionHelp = map[string]string{
	"x column":      "By name, or by number from 1. Empty: found from the names.",
	"count columns": "One beam, or two with a comma between. Empty: found from the names.",
	"Bob's file":    "The other station's time tags.",
	"window":        "Half-width with a unit. Empty: 2ns.",
	"offset":        "Bob's clock minus Alice's, with a unit. Empty: found from the data.",
	"time unit":     "s, ms, us, ns or ps. Empty: as the column's name says, else s.",
}

func newAnalysis(back *picker, path string, bellErr error) *analysis {
	a := &analysis{Session: back.Session, back: back, path: path, answers: map[string]*ui.Input{}}
	for question := range questionHelp {
		a.answers[question] = ui.NewInput("", false)
	}
	folder, name := filepath.Split(path)
	switch {
	case errors.Is(bellErr, sim.ErrOneStation):
		a.kind, a.focus = 2, 1
		a.answers["Bob's file"] = ui.NewInput(folder+strings.NewReplacer("alice", "bob", "Alice", "Bob").Replace(name), false)
	case !errors.Is(bellErr, sim.ErrNotBell):
		a.problem = "Read as a Bell test: " + bellErr.Error()
	case strings.Contains(strings.ToLower(name), "mz"):
		a.kind = 1
	}
	return a
}

func (a *analysis) Typing() bool { return true }

func (a *analysis) Update(msg tea.Msg) tea.Cmd {
	if loaded, ok := msg.(loadedMsg); ok && a.finish(loaded) && loaded.err == nil {
		a.Tell(ui.ToSubject{Subject: loaded.subject})
	}
	key, isKey := msg.(tea.KeyMsg)
	questions := analysisKinds[a.kind].questions
	switch rows := len(questions) + 1; {
	case !isKey:
	case key.Type == tea.KeyEsc:
		a.Tell(a.back)
	case key.Type == tea.KeyUp:
		a.focus = (a.focus + rows - 1) % rows
	case key.Type == tea.KeyDown || key.Type == tea.KeyTab:
		a.focus = (a.focus + 1) % rows
	case ui.IsEnter(key), a.focus > 0 && a.answers[questions[a.focus-1]].Press(key):
		return a.analyse()
	case a.focus == 0 && key.Type == tea.KeyRight:
		a.kind = (a.kind + 1) % len(analysisKinds)
	case a.focus == 0 && key.Type == tea.KeyLeft:
		a.kind = (a.kind + len(analysisKinds) - 1) % len(analysisKinds)
	}
	return nil
}

func (a *analysis) analyse() tea.Cmd {
	answer := func(question string) string { return a.answers[question].Value() }
	model, path, bob := analysisKinds[a.kind].model, a.path, ui.ExpandHome(answer("Bob's file"))
	fit := sim.FitOptions{X: answer("x column"), Counts: strings.FieldsFunc(answer("count columns"), func(r rune) bool { return r == ',' })}
	tags := sim.TagOptions{Window: answer("window"), Offset: answer("offset"), TimeUnit: answer("time unit")}
	return a.start(a.Ctx, func(ctx context.Context) (subject ui.Subject, err error) {
		subject = ui.Subject{Result: &sim.Result{}, Path: path}
		if model == "" {
			*subject.Result, err = sim.BellTags(ctx, path, bob, tags)
		} else {
			*subject.Result, err = sim.Fit(ctx, model, path, fit)
		}
		return subject, err
	})
}

func (a *analysis) View(width, height int) []string {
	t, kind := a.Theme, analysisKinds[a.kind]
	const labelWidth = 19
	lines := []string{a.Header("Analyse "+filepath.Base(a.path), "", width), ""}
	for i, label := range slices.Concat([]string{"this file is"}, kind.questions) {
		answer := "‹ " + kind.name + " ›"
		if i > 0 {
			answer = canvas.Clip(t, a.answers[label].Value(), width-labelWidth-1)
		}
		pointer, role := "   ", theme.Plain
		if i == a.focus {
			if pointer, role = " › ", theme.Accent; i > 0 {
				answer = a.answers[label].View(t, width-labelWidth-1)
			}
		}
		lines = append(lines, t.Paint(role, canvas.Pad(pointer+label, labelWidth))+answer)
	}
	help := "Pick with ←→."
	if a.focus > 0 {
		help = questionHelp[kind.questions[a.focus-1]]
	}
	lines = slices.Concat(lines, []string{""}, canvas.Indent(canvas.Wrap(t, theme.Muted, help, width-2)), []string{""}, a.status(t, width))
	return append(canvas.Fill(lines, height-1), a.Footer(width, "↑↓ field", "enter analyse", "esc back"))
}
