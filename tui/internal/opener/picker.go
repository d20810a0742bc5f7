// Package opener is the screens that pick a file and ask how to read it.
package opener

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// picker chooses a file. The typed path filters the folder's entries.
type picker struct {
	*ui.Session
	loader
	path   *ui.Input
	folder string // the part of the path that is listed
	listing
	index int // among the matches
}

// New returns the file picker.
func New(s *ui.Session) ui.Screen {
	p := &picker{Session: s, path: ui.NewInput("", false)}
	p.list()
	return p
}

func (p *picker) Attend() {}

func (p *picker) list() {
	p.folder, _ = filepath.Split(p.path.Value())
	p.listing = listFolder(cmp.Or(ui.ExpandHome(p.folder), "."))
}

// matches returns the entries that hold the typed name, an exact one first.
func (p *picker) matches() []string {
	_, typed := filepath.Split(p.path.Value())
	var matches []string
	if slices.Contains(p.others, typed) {
		matches = []string{typed}
	}
	for _, name := range p.entries {
		hidden := name[0] == '.' && !strings.HasPrefix(name, "..") && !strings.HasPrefix(typed, ".")
		if name == typed {
			matches = slices.Insert(matches, 0, name)
		} else if !hidden && strings.Contains(strings.ToLower(name), strings.ToLower(typed)) {
			matches = append(matches, name)
		}
	}
	return matches
}

func (p *picker) Actions() ui.Actions {
	n := max(1, len(p.matches()))
	return ui.Actions{
		ui.UpDown.Moves("", func(by int) { p.index = (p.index + n + by) % n }).Hinted("choose"),
		ui.Tab.Does("", func() { p.choose(false) }).Hinted("complete"),
		ui.Enter.Does("", func() { p.choose(true) }).Hinted("open"),
		ui.Escape.Does("", p.Back).Hinted("menu"),
		ui.Text.Takes("", p.typeKey),
	}
}

func (p *picker) typeKey(key tea.KeyMsg) {
	before := p.path.Value()
	entered := p.path.Press(key)
	if p.path.Value() != before {
		p.index, p.problem = 0, ""
		if folder, _ := filepath.Split(p.path.Value()); folder != p.folder {
			p.list()
		}
	}
	if entered {
		p.choose(true)
	}
}

// take shows what has been read, or the questions on data that could not be read without them.
func (p *picker) take(outcome loaded) {
	var questions ui.Screen
	if isData(outcome.subject.Path) {
		questions = newAnalysis(p, outcome.subject, outcome.err)
	}
	if outcome.err == nil {
		p.Open(outcome.subject, questions)
	} else if questions != nil {
		p.Show(questions)
	}
}

// choose completes the path with the selected entry, and opens it if asked to.
func (p *picker) choose(open bool) {
	if matches := p.matches(); len(matches) > 0 {
		p.path, p.index = ui.NewInput(p.folder+matches[p.index], false), 0
	}
	path := ui.ExpandHome(p.path.Value())
	if _, name := filepath.Split(path); name == "" {
		p.list()
		return
	}
	if path == "-" { // a file of that name, and not the keyboard
		path = "./-"
	}
	if !open {
		return
	}
	p.start(p.Session, func(ctx context.Context) (ui.Subject, error) {
		if !isData(path) {
			return ui.Load(path)
		}
		r, err := recognise(ctx, path)
		return ui.Subject{Result: &r, Path: path, Data: []string{path}}, err
	}, p.take)
}

func isData(path string) bool {
	_, err := os.Stat(path)
	return err == nil && ui.Extension(path) != "json" && ui.Extension(path) != "toml"
}

func (p *picker) View(width, height int) []string {
	t, status := p.Theme, p.status(p.Theme, width)
	if status == nil && p.others != nil {
		status = []string{" " + t.Paint(theme.Muted, canvas.Clip(t, fmt.Sprintf(
			"Files that ebes does not read are left out (%d). A whole name still opens.", len(p.others)), width-2))}
	}
	room, matches := max(1, height-4-len(status)), p.matches()
	var rows []string
	for i := max(min(p.index-room/2, len(matches)-room), 0); i < len(matches) && len(rows) < room; i++ {
		name := canvas.Clip(t, strings.ReplaceAll(matches[i], "\n", " "), width-4)
		if i == p.index {
			rows = append(rows, t.Paint(theme.Accent, " › "+name))
		} else {
			rows = append(rows, "   "+name)
		}
	}
	return slices.Concat(
		[]string{
			p.Header("Open a table, a result or laboratory data", "", width), "",
			" " + t.Paint(theme.Muted, "Path ") + p.path.View(t, width-7), "",
		},
		canvas.Fill(rows, room), status,
	)
}
