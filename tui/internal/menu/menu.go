// Package menu is the first screen: the experiments by topic, a filter, and a preview.
package menu

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

var (
	chooseKey = ui.BindPair("up k", "down j", "↑↓", "choose").Hinted("choose")
	pageKey   = ui.BindPair("left pgup", "right pgdown", "←→", "a topic back, on")
	endKey    = ui.BindPair("home", "end", "home end", "the first, the last")
	startKey  = ui.Bind("enter", "enter", "start").Hinted("start")
	filterKey = ui.Bind("/", "/", "filter (or just type)").Hinted("or type to filter")
	clearKey  = ui.Bind("esc", "esc", "drop the filter").Hinted("show all")

	// Keys is the menu's section of the help.
	Keys = ui.Group{Title: "Menu", Keys: []ui.Key{chooseKey, pageKey, startKey, filterKey}}
)

const (
	buildTopic   = "Build your own"
	moreTopic    = "More"
	keptTopic    = "Your files"
	unsavedTopic = "Not saved last time"
)

// entry is one line of the menu.
type entry struct {
	name, title, topic string
	blurb, about       string
	experiment         *sim.Experiment
	open               tea.Msg
	shortcut           bool // it leads to another entry, or to no lab
}

// Menu is the first screen.
type Menu struct {
	*ui.Session
	entries []entry // in the order shown
	index   int
	filter  *ui.Input // nil unless one is being typed
	preview preview
}

// New returns the menu.
func New(s *ui.Session) *Menu {
	m := &Menu{Session: s, preview: preview{Session: s}}
	for _, e := range slices.Concat(sim.Experiments(), sim.Games(), sim.Examples(), sim.Puzzles()) {
		m.entries = append(m.entries, entryOf(e))
	}
	topics := sim.Topics()
	slices.SortStableFunc(m.entries, func(a, b entry) int {
		return slices.Index(topics, a.topic) - slices.Index(topics, b.topic)
	})
	building := buildEntries()
	m.entries, m.index = append(building, m.entries...), len(building)
	m.entries = append(m.entries, entry{
		name: "tour", title: "Take the tour", topic: moreTopic, shortcut: true,
		blurb: "The main experiments in two minutes, with captions", open: ui.ToTour{},
		about: "It plays by itself. You can pause it, skip ahead, or take over at any point.",
	})
	if s.Guest == nil {
		m.entries = append(m.entries, entry{
			name: "open", title: "Open a file", topic: moreTopic, shortcut: true,
			blurb: "A bench, a saved result, or your own measurements", open: ui.ToPicker{},
			about: "Bench files end in .toml and results in .json. Any other file is read as laboratory data.",
		})
	}
	return m
}

func entryOf(e sim.Experiment) entry {
	return entry{
		name: e.Name(), title: e.Title(), topic: e.Topic(), blurb: e.Blurb(), about: e.About().Happens,
		experiment: &e, open: ui.ToSubject{Subject: ui.Subject{Experiment: &e}},
	}
}

func buildEntries() []entry {
	empty, puzzles := entryOf(sim.EmptyTable()), entryOf(sim.Puzzles()[0])
	empty.title, empty.topic = "Empty table", buildTopic
	puzzles.name, puzzles.title, puzzles.topic, puzzles.shortcut = "puzzles", "Puzzles", buildTopic, true
	puzzles.blurb = "From one mirror to the bomb tester, and past quantum theory"
	puzzles.about = "Each gives you a few pieces and a goal. The counts decide whether you have met it."
	return []entry{empty, puzzles}
}

// Forget drops the entry of a lab that came from a file.
func (m *Menu) Forget(name string) {
	m.entries = slices.DeleteFunc(m.entries, func(e entry) bool { return e.open == ui.ToKept{Name: name} })
	m.index = min(m.index, len(m.entries)-1)
}

// Offer lists the lab of some recovered work at the top, after any others, and selects the first of them.
func (m *Menu) Offer(name string, e *sim.Experiment) {
	offer := entry{
		name: name, title: e.Title(), topic: unsavedTopic, blurb: "Your work, as you left it",
		about:      "Open it, and w saves it. To drop it, open it and quit without saving.",
		experiment: new(*e), open: ui.ToKept{Name: name},
	}
	after := slices.IndexFunc(m.entries, func(e entry) bool { return e.topic != unsavedTopic })
	m.entries, m.index = slices.Insert(m.entries, after, offer), 0
}

// Remember selects a lab's entry, which it adds first if the lab came from a file.
func (m *Menu) Remember(name, title string) {
	m.index = slices.IndexFunc(m.entries, func(e entry) bool { return e.name == name })
	if m.index < 0 {
		m.index = len(m.entries)
		m.entries = append(m.entries, entry{
			name:  name,
			title: title,
			topic: keptTopic,
			blurb: name,
			about: "Kept here as you left it.",
			open:  ui.ToKept{Name: name},
		})
	}
}

// Neighbour selects the next lab down (1) or up (−1) the menu, and returns the message that opens it.
func (m *Menu) Neighbour(direction int) tea.Msg {
	for m.move(direction); m.entries[m.index].shortcut; {
		m.move(direction)
	}
	return m.entries[m.index].open
}

// fit says how well an entry fits the filter: 0 for not at all, and more for its name than for its words.
func (m *Menu) fit(e entry) int {
	if m.filter == nil {
		return 1
	}
	typed := strings.ToLower(m.filter.Value())
	words := strings.ToLower(strings.Join([]string{e.name, e.title, e.topic, e.blurb}, " "))
	switch {
	case slices.ContainsFunc(strings.Fields(typed), func(word string) bool { return !strings.Contains(words, word) }):
		return 0
	case typed == "":
		return 1
	case strings.HasPrefix(e.name, typed):
		return 3
	case strings.Contains(strings.ToLower(e.title), typed):
		return 2
	}
	return 1
}

func (m *Menu) move(direction int) {
	for range m.entries {
		m.index = (m.index + len(m.entries) + direction) % len(m.entries)
		if m.fit(m.entries[m.index]) > 0 {
			return
		}
	}
}

// Typing reports whether letters go to the filter, all of them.
func (m *Menu) Typing() bool { return m.filter != nil }

// Leave drops the filter and stops the preview.
func (m *Menu) Leave() {
	m.filter = nil
	m.preview.stop()
}

// Update takes a message.
func (m *Menu) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case runner.Progress:
		return m.preview.receive(msg)
	case tea.KeyMsg:
		if opened := m.press(msg); opened {
			return nil
		}
	}
	return m.preview.show(m.entries[m.index].experiment)
}

func (m *Menu) press(key tea.KeyMsg) (opened bool) {
	isText := key.Type == tea.KeyRunes
	switch {
	case startKey.Matches(key):
		opened = m.fit(m.entries[m.index]) > 0
		if opened {
			m.Tell(m.entries[m.index].open)
		}
	case chooseKey.Matches(key) && !(isText && m.Typing()):
		m.move(chooseKey.Direction(key))
	case clearKey.Matches(key), key.Type == tea.KeyBackspace && m.Typing() && len(m.filter.Value()) <= 1:
		m.filter = nil
	case m.Typing() || isText && !filterKey.Matches(key):
		m.typeKey(key)
	case filterKey.Matches(key):
		m.filter = ui.NewInput("", false)
	case endKey.Matches(key):
		m.index = max(0, endKey.Direction(key)) * (len(m.entries) - 1)
	case pageKey.Matches(key):
		for m.move(pageKey.Direction(key)); m.index > 0 && m.entries[m.index-1].topic == m.entries[m.index].topic; {
			m.move(pageKey.Direction(key))
		}
	}
	return opened
}

// typeKey changes the filter, and selects the entry that fits it best.
func (m *Menu) typeKey(key tea.KeyMsg) {
	if m.filter == nil {
		m.filter = ui.NewInput("", false)
	}
	m.filter.Press(key)
	best := 0
	for i, e := range m.entries {
		if fit := m.fit(e); fit > best {
			best, m.index = fit, i
		}
	}
}
