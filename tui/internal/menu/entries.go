package menu

import (
	"cmp"
	"fmt"
	"slices"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

// Entry is one line of the menu. It either opens something, or has a list of its own.
type Entry struct {
	Title, Note  string // the note stands at the right
	Blurb, About string
	Experiment   *sim.Experiment // to preview, if any
	Open         func()

	name, topic string
	words       string // that someone might search it by, besides those on show
	list        []Entry
	status      func() string // if set, it gives the note
	isLesson    bool
}

// Shelf is what the menu offers besides the built-in experiments.
type Shelf interface {
	// Work returns the entries of work that was recovered, and of other work and files that are open.
	Work() (recovered, kept []Entry)
	ShowTour()
	ShowFiles()
}

// searchWords are a student's words for an experiment or a topic, by its name.
var searchWords = map[string]string{
	"young":                "double slits two slits interference waves photons",
	"young-game":           "double slits two slits",
	"grating":              "single slit slits",
	"mzi":                  "beam splitter photons",
	"delayed-choice":       "wheeler",
	"hbt":                  "hanbury brown twiss",
	"bomb":                 "elitzur vaidman interaction-free",
	"polarizers":           "malus polarisers",
	"bb84":                 "cryptography",
	"circuit":              "computer qubits",
	"eprb":                 "entangled entanglement bell",
	"eprb-game":            "entangled entanglement bell",
	"Pairs and Bell tests": "entangled entanglement nonlocal",
}

// foremost are the experiments that the book is built on.
var foremost = []string{"young", "mzi", "neutron", "eprb"}

const failures = "Where the model fails"

func (m *Menu) entryOf(e sim.Experiment) Entry {
	return Entry{
		Title: e.Title(), Blurb: e.Blurb(), About: e.About().Happens, Experiment: &e,
		Open: func() { m.Navigator.Open(ui.Subject{Experiment: &e}, nil) },
		name: e.Name(), topic: e.Topic(), words: searchWords[e.Name()] + " " + searchWords[e.Topic()],
	}
}

func (m *Menu) entriesOf(experiments []sim.Experiment) (entries []Entry) {
	for _, e := range experiments {
		entries = append(entries, m.entryOf(e))
	}
	return entries
}

// builtIn returns the entries that are always there.
func (m *Menu) builtIn() (entries []Entry) {
	all, topics := m.entriesOf(slices.Concat(sim.Experiments(), sim.Examples())), sim.Topics()
	slices.SortStableFunc(all, func(a, b Entry) int { return slices.Index(topics, a.topic) - slices.Index(topics, b.topic) })
	for _, name := range foremost {
		entries = append(entries, all[slices.IndexFunc(all, func(e Entry) bool { return e.name == name })])
	}
	entries[0].Note = "double slit"
	entries[len(entries)-1].Blurb = "Entanglement. " + entries[len(entries)-1].Blurb
	entries = append(m.courseEntries(), entries...)
	empty := m.entryOf(sim.EmptyTable())
	empty.Title, empty.words = "Build your own", "empty table bench new"
	entries = append(entries,
		Entry{
			Title: "All experiments", Blurb: fmt.Sprintf("%d experiments, by topic", len(all)), list: all,
			About: "Interference, which-path experiments, Bell tests, neutrons and spin, and quantum information.",
		},
		empty,
		Entry{
			Title: puzzles, Blurb: "From one mirror to a Bell test, and past quantum theory",
			About: "Each gives you a few pieces and a goal. The counts decide whether you have met it.",
			list:  m.entriesOf(sim.Puzzles()),
		},
		Entry{
			Title: "Games", Blurb: "Write a device's rule yourself", list: m.entriesOf(sim.Games()),
			About: "Your rule runs as you type it, and a referee compares its counts with quantum theory.",
		},
		Entry{
			Title: failures, Blurb: "Experiments in which the counts and quantum theory disagree",
			About: "The model is not quantum theory. These show where the two part, and why.",
			list:  slices.DeleteFunc(slices.Clone(all), func(e Entry) bool { return e.topic != failures }),
		},
		Entry{
			Title: "Watch the tour", Blurb: "The main experiments in under two minutes",
			About: "It plays by itself. You can pause it, skip ahead, or take over at any point.",
			Open:  m.shelf.ShowTour, words: "demo introduction",
		})
	if m.Guest != nil {
		return entries
	}
	return append(entries, Entry{
		Title: "Open a file", Blurb: "A table or a result that was saved, or your own measurements",
		About: "Tables and rules end in .toml, and results in .json. Any other file is read as laboratory data.",
		Open:  m.shelf.ShowFiles, words: "load data csv fit analyse analyze bench",
	})
}

// tick marks what is solved or done.
const tick = "✓"

const puzzles = "Puzzles"

// note returns what stands at the right of an entry.
func (m *Menu) note(e Entry) string {
	solved := 0
	for _, puzzle := range e.list {
		if m.Solved(puzzle.name) {
			solved++
		}
	}
	switch {
	case e.status != nil:
		return cmp.Or(e.status(), e.Note)
	case solved > 0:
		return fmt.Sprintf("%d of %d", solved, len(e.list))
	case e.name != "" && m.Solved(e.name):
		return tick
	}
	return e.Note
}
