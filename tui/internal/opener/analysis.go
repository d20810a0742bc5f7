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

// shortMessage is how many lines of a problem any screen has room for.
const shortMessage = 3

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
			a.answers[q.Name] = ui.NewInput("", false)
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
		at := regexp.MustCompile(`--` + q.Name + `($|[^-\w])|^` + q.Name + `:`).FindStringIndex(a.problem)
		if at != nil && at[0] < earliest {
			earliest, a.focus = at[0], i+1
		}
	}
}

func (a *analysis) Attend() {
	if a.opening {
		a.opening = false
		a.analyse()
	}
}

func (a *analysis) Actions() ui.Actions {
	questions := kinds[a.kind].questions
	rows := len(questions) + 1
	move := func(by int) { a.focus = (a.focus + rows + by) % rows }
	return ui.Actions{
		ui.UpDown.Moves("", move).Hinted("field"),
		ui.Tab.Moves("", move),
		ui.LeftRight.Moves("", func(by int) {
			a.kind = (a.kind + len(kinds) + by) % len(kinds)
			a.Leave() // the problem was the other kind's
		}).Hinted("change").If(a.focus == 0),
		ui.Leap.Moves("", a.message.Turn).Hinted("scroll").If(len(a.status(a.Theme, a.Width)) > shortMessage),
		ui.Enter.Does("", a.analyse).Hinted("analyse"),
		ui.Escape.Does("", func() { a.Show(a.back) }).Hinted("back"),
		ui.Text.Takes("", func(key tea.KeyMsg) {
			if a.focus > 0 && a.answers[questions[a.focus-1].Name].Press(key) {
				a.analyse()
			}
		}),
	}
}

func (a *analysis) take(outcome loaded) {
	if outcome.err == nil {
		a.Open(outcome.subject, a)
	}
	a.focusOnCause()
}

func (a *analysis) analyse() {
	k, path, given := kinds[a.kind], a.path, answers{}
	a.message = ui.Page{}
	for _, q := range k.questions {
		given[q.Name] = a.answers[q.Name].Value()
	}
	a.start(a.Session, func(ctx context.Context) (ui.Subject, error) {
		r, err := k.analyse(ctx, path, given)
		return ui.Subject{Result: &r, Path: path, Data: sim.BellFiles(path, ui.ExpandHome(given["bob"]))}, err
	}, a.take)
}

func (a *analysis) View(width, height int) []string {
	const labelWidth = 19
	t, k := a.Theme, kinds[a.kind]
	lines, help := []string{a.Header("Analyse "+filepath.Base(a.path), "", width), ""}, ""
	for i, q := range slices.Concat([]sim.DataFlag{{Label: "this file is", Help: "Pick with ←→."}}, k.questions) {
		answer, pointer, role := "‹ "+k.name+" ›", "   ", theme.Plain
		if i > 0 {
			answer = canvas.Clip(t, a.answers[q.Name].Value(), width-labelWidth-1)
		}
		if i == a.focus {
			pointer, role, help = " › ", theme.Accent, plain(q.Help)
			if i > 0 {
				answer = a.answers[q.Name].View(t, width-labelWidth-1)
			}
		}
		lines = append(lines, t.Paint(role, canvas.Pad(pointer+q.Label, labelWidth))+answer)
	}
	lines = slices.Concat(lines, []string{""}, canvas.Indent(canvas.Wrap(t, theme.Muted, help, width-2)),
		[]string{""})
	status, room := a.status(t, width), height-len(lines)
	if len(status) > room && room > 1 {
		status = a.message.View(t, status, width, room)
	}
	return append(lines, status...)
}

var valueWord = regexp.MustCompile("`.*`")

// plain takes the marks off the word that a flag's help has for its value.
func plain(help string) string {
	return valueWord.ReplaceAllStringFunc(help, func(word string) string { return strings.ToLower(strings.Trim(word, "`")) })
}
