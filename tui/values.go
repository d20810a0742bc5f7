package tui

import (
	"fmt"
	"maps"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
)

// How a lab's values change: by an edit, a preset or a reload.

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
	if _, err := l.experiment.Resolve(values); err != nil || l.Guest == nil {
		return err
	}
	if points := values["points"].Number; points > float64(l.Guest.MaxPoints) {
		return fmt.Errorf("points: this server allows %d points at most", l.Guest.MaxPoints)
	}
	total, err := l.experiment.Size(values)
	if err == nil && total > l.Guest.MaxEvents {
		err = fmt.Errorf("events: this server allows %s events in a run, over all points; that would be %s",
			sim.Value{Number: float64(l.Guest.MaxEvents)}, sim.Value{Number: float64(total)})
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
	if l.experiment.Path() == "" || l.Guest != nil {
		l.notice = notice{text: "Only a bench that was opened from a file can be reloaded."}
		return nil
	}
	e, err := sim.LoadBench(l.experiment.Path())
	if err != nil {
		l.notice = notice{"Not reloaded: " + err.Error(), true}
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
