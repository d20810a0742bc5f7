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

func (p *picker) Typing() bool { return true }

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

func (p *picker) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case loadedMsg:
		if !p.finish(msg) {
			return nil
		}
		var questions ui.Screen
		if isData(msg.subject.Path) {
			questions = newAnalysis(p, msg.subject, msg.err)
		}
		if msg.err == nil {
			p.Tell(ui.ToSubject{Subject: msg.subject, Questions: questions})
		} else if questions != nil {
			p.Tell(questions)
		}
	case tea.KeyMsg:
		return p.press(msg)
	}
	return nil
}

func (p *picker) press(key tea.KeyMsg) tea.Cmd {
	n := max(1, len(p.matches()))
	switch key.Type {
	case tea.KeyEsc:
		p.Tell(ui.ToMenu{})
	case tea.KeyUp:
		p.index = (p.index + n - 1) % n
	case tea.KeyDown:
		p.index = (p.index + 1) % n
	default:
		before := p.path.Value()
		entered := p.path.Press(key)
		if p.path.Value() != before {
			p.index, p.problem = 0, ""
			if folder, _ := filepath.Split(p.path.Value()); folder != p.folder {
				p.list()
			}
		}
		if entered || key.Type == tea.KeyTab {
			return p.choose(entered)
		}
	}
	return nil
}

// choose completes the path with the selected entry, and opens it if asked to.
func (p *picker) choose(open bool) tea.Cmd {
	if matches := p.matches(); len(matches) > 0 {
		p.path, p.index = ui.NewInput(p.folder+matches[p.index], false), 0
	}
	path := ui.ExpandHome(p.path.Value())
	if _, name := filepath.Split(path); name == "" {
		p.list()
		return nil
	}
	if path == "-" { // a file of that name, and not the keyboard
		path = "./-"
	}
	if !open {
		return nil
	}
	return p.start(p.Ctx, func(ctx context.Context) (ui.Subject, error) {
		if !isData(path) {
			return ui.Load(path)
		}
		r, err := recognise(ctx, path)
		return ui.Subject{Result: &r, Path: path, Data: []string{path}}, err
	})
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
	room, matches := max(1, height-5-len(status)), p.matches()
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
			p.Header("Open a bench, a result or laboratory data", "", width), "",
			" " + t.Paint(theme.Muted, "Path ") + p.path.View(t, width-7), "",
		},
		canvas.Fill(rows, room), status,
		[]string{p.Footer(width, "↑↓ choose", "tab complete", "enter open", "esc menu")},
	)
}
