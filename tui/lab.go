package tui

import (
	"cmp"
	"maps"
	"path/filepath"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

type tab int

const (
	plotTab tab = iota
	apparatusTab
	tableTab
	aboutTab
)

var tabNames = []string{"Plot", "Apparatus", "Table", "About"}

// lab is the screen of one experiment or result: its parameters, its run and its views.
type lab struct {
	*root
	name       string          // in the menu
	experiment *sim.Experiment // nil for a result that cannot be run
	values     sim.Values
	origin     origin
	result     *sim.Result // nil until the first report
	playback

	tab       tab
	fields    fields
	plot      plotPane
	apparatus apparatusPane
	about     ui.Page
	dialog    dialog // nil unless one is open
	notice    notice
}

// notice is a message that stays until the next key.
type notice struct {
	text    string
	problem bool
}

// dialog takes the keys and part of the screen until it is closed.
type dialog interface {
	update(tea.Msg) (command tea.Cmd, closed bool)
	view(width int) []string
	hints() []string
}

func newLab(r *root, subject Subject) *lab {
	l := &lab{root: r, experiment: subject.Experiment, result: subject.Result, name: subject.Path}
	l.speed = 1
	if e := l.experiment; e != nil {
		l.name, l.fields.params = cmp.Or(l.name, e.Path(), e.Name()), e.Params()
		l.values = e.Defaults()
		l.origin = origin{cmp.Or(e.Path(), e.Name()), e.Defaults()}
		maps.Copy(l.values, subject.Values)
		if e.Name() == "bench" && e.Path() == "" { // its wiring is in the result's file only
			l.origin = origin{subject.Path, l.values}
		}
	}
	if l.name != l.origin.argument || l.experiment.Path() != "" {
		l.name = filepath.Base(l.name) + " " // the blank keeps a file apart from a built-in of its name
	}
	if l.result != nil {
		l.state, l.total = opened, l.result.Sent
		l.showApparatus()
	}
	return l
}

// showApparatus finds the apparatus of an opened result, which has no run to ask.
func (l *lab) showApparatus() {
	if l.experiment == nil {
		return
	}
	if run, err := l.experiment.Start(l.values); err == nil {
		l.apparatus.at = run.Apparatus
	}
}

func (l *lab) title() string {
	if l.experiment != nil {
		return l.experiment.Title()
	}
	return l.result.Title
}

func (l *lab) typing() bool { return l.fields.editor != nil || l.dialog != nil }

func (l *lab) leave() {
	l.apparatus.playing = false
	if l.run != nil {
		l.stop(interrupted)
	}
}

func (l *lab) update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case enteredMsg:
		if l.state == interrupted || l.state == idle {
			return l.start(l.speed)
		}
	case runner.Progress:
		return l.receive(msg)
	case playMsg:
		return l.play(msg)
	case tea.KeyMsg:
		if l.dialog == nil {
			l.notice = notice{}
			return l.press(msg)
		}
	}
	if l.dialog == nil {
		return nil
	}
	command, closed := l.dialog.update(msg)
	if closed {
		l.dialog = nil
	}
	return command
}

func (l *lab) press(key tea.KeyMsg) tea.Cmd {
	if command, handled := l.pressInTab(key); handled {
		return command
	}
	name := key.String()
	if l.result != nil && l.plot.press(name, l) {
		return nil
	}
	switch name {
	case "tab":
		l.turnTab(1)
	case "shift+tab":
		l.turnTab(-1)
	case "esc":
		l.show(l.menu)
	case "<":
		l.show(l.menu.neighbour(-1))
	case ">":
		l.show(l.menu.neighbour(1))
	case "w":
		l.offerSave()
	default:
		if l.experiment != nil {
			return l.pressInExperiment(name)
		}
	}
	return nil
}

func (l *lab) pressInTab(key tea.KeyMsg) (command tea.Cmd, handled bool) {
	switch {
	case l.tab == plotTab && l.experiment != nil:
		change, handled := l.fields.press(key, l.values)
		if change != nil {
			command = l.applyEdit(*change)
		}
		return command, handled
	case l.tab == apparatusTab:
		return l.pressInApparatus(key)
	case l.tab == aboutTab:
		return nil, l.about.Scroll(key.String())
	}
	return nil, l.result != nil && l.plot.scroll(key.String(), *l.result)
}

func (l *lab) pressInExperiment(key string) tea.Cmd {
	switch key {
	case "n":
		values := maps.Clone(l.values)
		values["seed"] = sim.Value{Number: float64((int64(values["seed"].Number) + 1) % 1e15)}
		return l.adoptValues(values, "")
	case "d":
		return l.adoptValues(l.experiment.Defaults(), "Back to the defaults.")
	case "p":
		return l.nextPreset()
	case "c":
		l.dialog = commandDialog{l.Session, l.command()}
	case "L":
		return l.reload()
	}
	return l.pressInPlayback(key)
}

func (l *lab) turnTab(direction int) {
	l.apparatus.playing = false
	n := tab(len(tabNames))
	if l.tab = (l.tab + tab(direction) + n) % n; l.tab == apparatusTab && l.experiment == nil {
		l.turnTab(direction)
	}
}
