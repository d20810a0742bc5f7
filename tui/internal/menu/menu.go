// Package menu is the first screen: a short list with longer ones behind it, a search, and a preview.
package menu

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

// Menu is the first screen.
type Menu struct {
	*ui.Session
	shelf      Shelf
	set, fixed []Entry
	inside     *Entry    // whose list is on show; nil for the first
	index      int       // in the list on show
	search     *ui.Input // nil unless one is being typed
	hit        int       // among what it has found
	preview    preview
}

// New returns the menu, with any lessons and benches that have been set at its top.
func New(s *ui.Session, shelf Shelf, lessons []sim.Lesson, benches []sim.Experiment) *Menu {
	m := &Menu{Session: s, shelf: shelf, preview: preview{Session: s}}
	m.set, m.fixed = m.setEntries(lessons, benches), m.builtIn()
	return m
}

func (m *Menu) first() []Entry {
	recovered, kept := m.shelf.Work()
	return slices.Concat(m.set, recovered, m.fixed, kept)
}

// list returns the entries on show, and the place of the chosen one. Only a search can leave none.
func (m *Menu) list() (entries []Entry, chosen *int) {
	switch {
	case m.search != nil:
		return found(m.first(), m.search.Value()), &m.hit
	case m.inside != nil:
		return m.inside.list, &m.index
	}
	entries = m.first()
	m.index = min(m.index, len(entries)-1)
	return entries, &m.index
}

// Actions returns those of the menu.
func (m *Menu) Actions() ui.Actions {
	entries, chosen := m.list()
	last := len(entries) - 1
	actions := ui.Actions{
		ui.UpDown.Moves("Choose", func(by int) { *chosen = (*chosen + by + last + 1) % (last + 1) }).Hinted("choose"),
		ui.Enter.Does("Open what is chosen", func() { m.open(entries[*chosen]) }).Hinted("open"),
		ui.Leap.Moves("Move by ten lines", func(by int) { *chosen = min(max(*chosen+10*by, 0), last) }),
	}.If(entries != nil)
	if m.search != nil {
		return append(actions, ui.Escape.Does("", func() { m.search = nil }).Hinted("back"), ui.Text.Takes("", m.typeKey))
	}
	return append(actions,
		ui.Search.Does("Search everything", func() { m.search, m.hit = ui.NewInput("", false), 0 }).Hinted("search"),
		ui.Ends.Moves("Go to the first or the last", func(by int) { *chosen = max(0, by) * last }),
		ui.Escape.Does("Go back to the first list", m.goUp).Hinted("back").If(m.inside != nil))
}

func (m *Menu) typeKey(key tea.KeyMsg) {
	if key.Type == tea.KeyBackspace && m.search.Value() == "" {
		m.search = nil
		return
	}
	m.search.Press(key)
	m.hit = 0
}

func (m *Menu) open(e Entry) {
	if e.list != nil {
		m.search, m.inside, m.index = nil, &e, 0
		return
	}
	if m.search != nil {
		m.search = nil
		m.Point(e.name)
	}
	e.Open()
}

func (m *Menu) goUp() {
	m.index = slices.IndexFunc(m.first(), func(e Entry) bool { return e.list != nil && e.Title == m.inside.Title })
	m.inside = nil
}

// Point chooses the entry of an experiment: in the list on show if that has it, or else in the first that does.
func (m *Menu) Point(name string) {
	is := func(e Entry) bool { return name != "" && e.name == name }
	if entries, _ := m.list(); slices.ContainsFunc(entries, is) {
		m.index = slices.IndexFunc(entries, is)
		return
	}
	first := m.first()
	if i := slices.IndexFunc(first, is); i >= 0 {
		m.inside, m.index = nil, i
	} else if i := slices.IndexFunc(first, func(e Entry) bool { return slices.ContainsFunc(e.list, is) }); i >= 0 {
		m.inside, m.index = &first[i], slices.IndexFunc(first[i].list, is)
	}
}

// PointAtWork chooses the entry with a note, among those of the user's own work.
func (m *Menu) PointAtWork(title, note string) {
	if i := slices.IndexFunc(m.first(), func(e Entry) bool { return e.Title == title && e.Note == note }); i >= 0 {
		m.inside, m.index = nil, i
	}
}

// OpenNext opens the next experiment of the list on show.
func (m *Menu) OpenNext() {
	entries, chosen := m.list()
	for range entries {
		*chosen = (*chosen + 1) % len(entries)
		if entries[*chosen].Experiment != nil && !entries[*chosen].isLesson {
			entries[*chosen].Open()
			return
		}
	}
}

// Attend previews what is chosen.
func (m *Menu) Attend() {
	if entries, chosen := m.list(); entries != nil {
		m.preview.show(entries[*chosen].Experiment)
	}
}

// Leave drops the search and stops the preview.
func (m *Menu) Leave() {
	m.search = nil
	m.preview.stop()
}
