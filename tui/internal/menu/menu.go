// Package menu is the first screen.
package menu

import (
	"io"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/list"
	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

const nameWidth, wideWidth = 16, 130

// entry is one line of the menu.
type entry struct {
	name, blurb string
	experiment  *sim.Experiment
	open        tea.Msg // for an entry that is not a lab
	about       string
}

func (e entry) FilterValue() string { return e.name }

// Menu is the first screen.
type Menu struct {
	*ui.Session
	list    list.Model
	preview struct {
		name  string
		state schematic.State
	}
}

// New returns the menu.
func New(r *ui.Session) *Menu {
	var items []list.Item
	for _, e := range slices.Concat(sim.Experiments(), sim.Examples()) {
		blurb := e.Blurb()
		if e.Bench() != "" {
			blurb = "Bench: " + blurb
		}
		items = append(items, entry{name: e.Name(), blurb: blurb, experiment: &e, about: e.About().Happens})
	}
	items = append(items, entry{
		name: "tour", blurb: "The main experiments in two minutes, with captions", open: ui.ToTour{},
		about: "It plays by itself. You can pause it, skip ahead, or take over at any point.",
	})
	if r.Guest == nil {
		items = append(items, entry{
			name: "open a file", blurb: "A bench, a saved result, or your own measurements", open: ui.ToPicker{},
			about: "Bench files end in .toml and results in .json. Any other file is read as laboratory data: a Bell test or a fringe scan.",
		})
	}
	m := &Menu{Session: r}
	m.list = list.New(items, delegate{r}, 60, 18)
	m.list.SetShowTitle(false)
	m.list.SetShowStatusBar(false)
	m.list.SetShowHelp(false)
	m.list.SetShowPagination(false)
	m.list.SetFilteringEnabled(false)
	m.list.DisableQuitKeybindings()
	m.list.InfiniteScrolling = true
	return m
}

// delegate draws the entries for the list.
type delegate struct{ *ui.Session }

func (m delegate) Height() int                         { return 1 }
func (m delegate) Spacing() int                        { return 0 }
func (m delegate) Update(tea.Msg, *list.Model) tea.Cmd { return nil }

func (m delegate) Render(w io.Writer, l list.Model, index int, item list.Item) {
	t, e := m.Theme, item.(entry)
	pointer, nameRole, blurbRole := "   ", theme.Plain, theme.Muted
	if index == l.Index() {
		pointer, nameRole, blurbRole = " › ", theme.Accent, theme.Plain
	}
	line := t.Paint(nameRole, pointer+canvas.Pad(canvas.Clip(t, e.name, nameWidth-1), nameWidth))
	if room := l.Width() - nameWidth - 3; room > 0 {
		line += t.Paint(blurbRole, canvas.Clip(t, e.blurb, room))
	}
	io.WriteString(w, line)
}

func (m *Menu) selected() entry { return m.list.SelectedItem().(entry) }

// Remember selects a lab's entry, which it adds first if the lab came from a file.
func (m *Menu) Remember(name, title string) {
	index := slices.IndexFunc(m.list.Items(), func(item list.Item) bool { return item.(entry).name == name })
	if index < 0 {
		index = len(m.list.Items())
		m.list.InsertItem(index, entry{name: name, blurb: title, about: "Opened from a file, and kept here as you left it."})
	}
	m.list.Select(index)
}

func (m *Menu) openSelected() tea.Msg {
	switch e := m.selected(); {
	case e.open != nil:
		return e.open
	case e.experiment != nil:
		return ui.ToSubject{Subject: ui.Subject{Experiment: e.experiment}}
	default:
		return ui.ToKept{Name: e.name}
	}
}

// Neighbour selects and returns the next lab down (1) or up (−1) the menu.
func (m *Menu) Neighbour(direction int) tea.Msg {
	for n := len(m.list.Items()); ; {
		if m.list.Select((m.list.Index() + direction + n) % n); m.selected().open == nil {
			return m.openSelected()
		}
	}
}

func (m *Menu) Update(msg tea.Msg) tea.Cmd {
	if key, ok := msg.(tea.KeyMsg); ok && ui.IsEnter(key) {
		m.Tell(m.openSelected())
	} else if ok {
		m.list, _ = m.list.Update(key)
	}
	return nil
}

func (m *Menu) Typing() bool { return false }
func (m *Menu) Leave()       {}

// entries returns the list in a box. It is also the column beside a lab on a wide terminal.
func (m *Menu) entries(width, height int) []string {
	index := m.list.Index()
	m.list.SetSize(width, height)
	m.list.Select(index)
	return canvas.Fill(strings.Split(m.list.View(), "\n"), height)
}

func (m *Menu) View(width, height int) []string {
	t, e := m.Theme, m.selected()
	const listWidth = 74
	room := height - 3
	var body []string
	if width >= wideWidth {
		body = canvas.Beside(t, m.entries(listWidth, room), listWidth, canvas.Indent(m.viewPreview(e, width-listWidth-3, room)))
	} else {
		rows := min(len(m.list.Items()), room-1)
		body = append(m.entries(width, rows), "")
		if !m.list.Paginator.OnLastPage() {
			body[rows] = t.Paint(theme.Warning, "   ▼ more")
		}
		about := canvas.Wrap(t, theme.Muted, e.about, width-2)
		for sentences := strings.SplitAfter(e.about, ". "); len(about) > room-len(body) && len(sentences) > 0; {
			sentences = sentences[:len(sentences)-1]
			about = canvas.Wrap(t, theme.Muted, strings.Join(sentences, ""), width-2)
		}
		body = append(body, canvas.Indent(about)...)
	}
	return slices.Concat(
		[]string{m.Header("Quantum optics, one event at a time", "", width), ""},
		canvas.Fill(body, room),
		[]string{m.Footer(width, "↑↓ choose", "enter start", "? help", "q quit")},
	)
}

// viewPreview shows what an entry is about and, for an experiment, its apparatus.
func (m *Menu) viewPreview(e entry, width, height int) []string {
	t, title := m.Theme, e.blurb
	if e.experiment != nil {
		title = e.experiment.Title()
	}
	lines := slices.Concat(canvas.Wrap(t, theme.Strong, title, width), []string{""}, canvas.Wrap(t, theme.Plain, e.about, min(width, 80)), []string{""})
	if e.experiment != nil && m.preview.name != e.name {
		if run, err := e.experiment.Start(nil); err == nil {
			m.preview.name, m.preview.state = e.name, schematic.State{Apparatus: run.Apparatus(0), Result: run.Result()}
		}
	}
	if room := min(height-len(lines), 16); m.preview.name == e.name && room >= 8 {
		lines = append(lines, schematic.Draw(t, &m.preview.state, width, room)...)
	}
	return canvas.Fill(lines, height)
}
