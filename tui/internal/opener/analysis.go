package opener

import (
	"context"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

var (
	fieldKey   = ui.BindPair("up", "down tab", "↑↓", "pick a field").Hinted("field")
	kindKey    = ui.BindPair("left", "right", "←→", "pick what the file is")
	pageKey    = ui.BindPair("pgup", "pgdown", "pgup/dn", "scroll a long message").Hinted("scroll")
	analyseKey = ui.Bind("enter", "enter", "analyse").Hinted("analyse")
	backKey    = ui.Bind("esc", "esc", "back").Hinted("back")
)

// analysis asks what a data file is, and whatever the command line would take a flag for.
type analysis struct {
	*ui.Session
	loader
	back    ui.Screen
	path    string
	kind    int
	focus   int                  // 0 for the kind, then the questions
	answers map[string]*ui.Input // by flag
	opening bool                 // it has yet to list the file's channels or columns
	message ui.Page              // a list of columns may be longer than the screen
}

func newAnalysis(back *picker, subject ui.Subject, bellErr error) *analysis {
	folder, name := filepath.Split(subject.Path)
	a := &analysis{
		Session: back.Session,
		back:    back,
		path:    subject.Path,
		kind:    guessKind(subject, bellErr),
		answers: map[string]*ui.Input{},
	}
	for _, k := range kinds {
		for _, q := range k.questions {
			a.answers[q.flag] = ui.NewInput("", false)
		}
	}
	switch {
	case a.kind == correlation, a.kind == gatedCounts:
		a.opening = bellErr != nil
	case a.kind == bellTags:
		a.focus = 1
		a.answers["bob"] = ui.NewInput(folder+strings.NewReplacer("alice", "bob", "Alice", "Bob").Replace(name), false)
	case a.kind == bellTable && bellErr != nil:
		a.problem = bellErr.Error()
		a.focusOnCause()
	}
	return a
}

// focusOnCause moves to the question that the problem asks first, if it asks any.
func (a *analysis) focusOnCause() {
	earliest := len(a.problem)
	for i, q := range kinds[a.kind].questions {
		at := regexp.MustCompile(`--` + q.flag + `($|[^-\w])|^` + q.flag + `:`).FindStringIndex(a.problem)
		if at != nil && at[0] < earliest {
			earliest, a.focus = at[0], i+1
		}
	}
}

func (a *analysis) Typing() bool { return true }

func (a *analysis) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case ui.Entered:
		if a.opening {
			a.opening = false
			return a.analyse()
		}
	case loadedMsg:
		if a.finish(msg) && msg.err == nil {
			a.Tell(ui.ToSubject{Subject: msg.subject, Questions: a})
		}
		a.focusOnCause()
	case tea.KeyMsg:
		return a.press(msg)
	}
	return nil
}

func (a *analysis) press(key tea.KeyMsg) tea.Cmd {
	questions := kinds[a.kind].questions
	rows := len(questions) + 1
	switch {
	case backKey.Matches(key):
		a.Tell(a.back)
	case fieldKey.Matches(key):
		a.focus = (a.focus + rows + fieldKey.Direction(key)) % rows
	case pageKey.Matches(key):
		a.message.Scroll(key)
	case analyseKey.Matches(key), a.focus > 0 && a.answers[questions[a.focus-1].flag].Press(key):
		return a.analyse()
	case a.focus == 0 && kindKey.Matches(key):
		a.kind = (a.kind + len(kinds) + kindKey.Direction(key)) % len(kinds)
		a.Leave() // the problem was the other kind's
	}
	return nil
}

func (a *analysis) analyse() tea.Cmd {
	k, path, given := kinds[a.kind], a.path, answers{}
	a.message = ui.Page{}
	for _, q := range k.questions {
		given[q.flag] = a.answers[q.flag].Value()
	}
	return a.start(a.Ctx, func(ctx context.Context) (ui.Subject, error) {
		r, err := k.analyse(ctx, path, given)
		return ui.Subject{Result: &r, Path: path, Data: sim.BellFiles(path, ui.ExpandHome(given["bob"]))}, err
	})
}

func (a *analysis) View(width, height int) []string {
	const labelWidth = 19
	t, k := a.Theme, kinds[a.kind]
	lines, help := []string{a.Header("Analyse "+filepath.Base(a.path), "", width), ""}, ""
	for i, q := range slices.Concat([]question{{label: "this file is", help: "Pick with ←→."}}, k.questions) {
		answer, pointer, role := "‹ "+k.name+" ›", "   ", theme.Plain
		if i > 0 {
			answer = canvas.Clip(t, a.answers[q.flag].Value(), width-labelWidth-1)
		}
		if i == a.focus {
			pointer, role, help = " › ", theme.Accent, q.help
			if i > 0 {
				answer = a.answers[q.flag].View(t, width-labelWidth-1)
			}
		}
		lines = append(lines, t.Paint(role, canvas.Pad(pointer+q.label, labelWidth))+answer)
	}
	lines = slices.Concat(lines, []string{""}, canvas.Indent(canvas.Wrap(t, theme.Muted, help, width-2)),
		[]string{""})
	status, room := a.status(t, width), height-1-len(lines)
	hints := ui.Hints(fieldKey, analyseKey, backKey)
	if len(status) > room && room > 1 {
		status, hints = a.message.View(t, status, width, room), append(hints, pageKey.Hint())
	}
	return append(canvas.Fill(append(lines, status...), height-1), a.Footer(width, hints...))
}
