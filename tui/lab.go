package tui

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/runner"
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
	about     page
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
		return nil, l.about.scroll(key.String())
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
		l.dialog = commandDialog{l.session, l.command()}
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

func (l *lab) applyEdit(change edit) tea.Cmd {
	values := maps.Clone(l.values)
	values[l.fields.focused().Name] = change.value
	if change.nudged && maps.Equal(values, l.values) {
		return nil
	}
	if err := l.check(values); err != nil {
		l.fields.refuse(err)
		return nil
	}
	if l.values = values; change.nudged {
		return l.redraw()
	}
	return l.start(l.speed)
}

// check refuses values that the experiment, or the server's limits, do not allow.
func (l *lab) check(values sim.Values) error {
	if _, err := l.experiment.Resolve(values); err != nil || l.guest == nil {
		return err
	}
	if points := values["points"].Number; points > float64(l.guest.MaxPoints) {
		return fmt.Errorf("points: this server allows %d points at most", l.guest.MaxPoints)
	}
	total, err := l.experiment.Size(values)
	if err == nil && total > l.guest.MaxEvents {
		err = fmt.Errorf("events: this server allows %s events in a run, over all points; that would be %s",
			sim.Value{Number: float64(l.guest.MaxEvents)}, sim.Value{Number: float64(total)})
	}
	return err
}

func (l *lab) adoptValues(values sim.Values, message string) tea.Cmd {
	l.values, l.fields.problem, l.notice = values, "", notice{text: message}
	return l.start(l.speed)
}

// preset returns the index of the preset that the values match, whatever the seed, or −1.
func (l *lab) preset() int {
	return slices.IndexFunc(l.experiment.Presets(), func(p sim.Preset) bool {
		values, _ := l.experiment.Preset(p.Name)
		values["seed"] = l.values["seed"]
		return maps.Equal(values, l.values)
	})
}

func (l *lab) nextPreset() tea.Cmd {
	presets, next := l.experiment.Presets(), l.preset()+1
	switch {
	case len(presets) == 0:
		l.notice = notice{text: "This experiment has no presets."}
		return nil
	case next == len(presets):
		return l.adoptValues(l.experiment.Defaults(), "Back to the defaults.")
	}
	values, _ := l.experiment.Preset(presets[next].Name)
	return l.adoptValues(values, "Preset "+presets[next].Name+": "+presets[next].Help+".")
}

// reload reads the bench file again. The file's changes win; other edits stay.
func (l *lab) reload() tea.Cmd {
	if l.experiment.Path() == "" || l.guest != nil {
		l.notice = notice{text: "Only a bench that was opened from a file can be reloaded."}
		return nil
	}
	e, err := sim.LoadBench(l.experiment.Path())
	if err != nil {
		l.notice = notice{strings.TrimSuffix(err.Error(), ".") + ". The last good bench stays.", true}
		return nil
	}
	values, before := e.Defaults(), l.experiment.Defaults()
	for name, value := range values {
		if old, existed := before[name]; existed && old == value {
			values[name] = l.values[name]
		}
	}
	if _, err := e.Resolve(values); err != nil {
		values = e.Defaults()
	}
	l.experiment, l.origin.values, l.result = &e, e.Defaults(), nil
	l.fields = fields{params: e.Params()}
	return l.adoptValues(values, "Reloaded "+e.Path()+".")
}
