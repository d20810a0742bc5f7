package lab

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

var (
	presetKey   = ui.Bind("p", "p", "next preset")
	defaultsKey = ui.Bind("d", "d", "back to the defaults")
	seedKey     = ui.Bind("n", "n", "next seed")
	undoKey     = ui.Bind("u", "u", "undo the last change").Hinted("undo")
	settingKeys = []ui.Key{presetKey, defaultsKey, seedKey, undoKey}
)

// settings are the values of an experiment's parameters. A change replaces the map, since a run
// may be reading the old one.
type settings struct {
	experiment sim.Experiment
	guest      *ui.Guest
	values     sim.Values
	earlier    []sim.Values // oldest first
}

const mostUndos = 1000

// changed asks for a run of the values as they now are.
type changed struct {
	notice string
	manner manner
}

func (s *settings) update(key tea.KeyMsg) (msg tea.Msg, handled bool) {
	switch {
	case seedKey.Matches(key):
		return s.adopt(s.with("seed", sim.Value{Number: float64((int64(s.values["seed"].Number) + 1) % 1e15)}), ""),
			true
	case defaultsKey.Matches(key):
		return s.reset(), true
	case undoKey.Matches(key):
		return s.undo(), true
	case presetKey.Matches(key):
		return s.nextPreset(), true
	}
	return nil, false
}

func (s *settings) with(name string, value sim.Value) sim.Values {
	values := maps.Clone(s.values)
	values[name] = value
	return values
}

func (s *settings) adopt(values sim.Values, notice string) changed {
	if !maps.Equal(values, s.values) {
		s.earlier = append(s.earlier[max(0, len(s.earlier)-mostUndos):], s.values)
	}
	s.values = values
	return changed{notice, paced}
}

func (s *settings) undo() tea.Msg {
	last := len(s.earlier) - 1
	if last < 0 {
		return pane.Notice{Text: "Nothing to undo."}
	}
	var restored []string
	for _, p := range s.experiment.Params() {
		if value := s.earlier[last][p.Name]; value != s.values[p.Name] {
			restored = append(restored, p.Name+" "+value.String())
		}
	}
	s.values, s.earlier = s.earlier[last], s.earlier[:last]
	return changed{"Back to " + strings.Join(restored, ", ") + ".", atOnce}
}

func (s *settings) reset() changed { return s.adopt(s.experiment.Defaults(), "Back to the defaults.") }

func (s *settings) edit(change pane.Edit) (tea.Msg, error) {
	values := s.with(change.Name, change.Value)
	if change.Nudged && maps.Equal(values, s.values) {
		return nil, nil
	}
	err := s.check(values)
	if err != nil && change.Nudged {
		values = s.pastHoles(change.Name, values)
		err = s.check(values)
	}
	if err != nil {
		return nil, err
	}
	request := s.adopt(values, "")
	if change.Nudged {
		request.manner = atOnce
	}
	return request, nil
}

// pastHoles nudges a whole number on past one or two that the experiment refuses.
func (s *settings) pastHoles(name string, nudged sim.Values) sim.Values {
	params := s.experiment.Params()
	p := params[slices.IndexFunc(params, func(p sim.Param) bool { return p.Name == name })]
	direction := cmp.Compare(nudged[name].Number, s.values[name].Number)
	if !p.Whole || p.Step != 1 {
		return nudged
	}
	values := nudged
	for range 3 {
		if _, err := s.experiment.Resolve(values); err == nil {
			return values
		}
		values = s.with(name, p.Nudge(values[name], direction))
	}
	return nudged
}

// check refuses values that the experiment, or the server's limits, do not allow.
func (s *settings) check(values sim.Values) error {
	total, err := s.experiment.Size(values)
	if err != nil {
		return err
	}
	return s.guest.Admit(int(values["points"].Number), total)
}

// preset returns the index of the preset that the values match, whatever the seed, or −1.
func (s *settings) preset() int {
	return slices.IndexFunc(s.experiment.Presets(), func(p sim.Preset) bool {
		values, _ := s.experiment.Preset(p.Name)
		values["seed"] = s.values["seed"]
		return maps.Equal(values, s.values)
	})
}

func (s *settings) heading() string {
	if i := s.preset(); i >= 0 {
		return "Preset " + s.experiment.Presets()[i].Name
	}
	return "Parameters"
}

func (s *settings) nextPreset() tea.Msg {
	presets, next := s.experiment.Presets(), s.preset()+1
	switch {
	case len(presets) == 0:
		return pane.Notice{Text: "This experiment has no presets."}
	case next == len(presets):
		return s.reset()
	}
	values, _ := s.experiment.Preset(presets[next].Name)
	return s.adopt(values, "Preset "+presets[next].Name+": "+presets[next].Help+".")
}

// carriedTo returns the settings for a bench that was read again. The file's changes win;
// other edits stay.
func (s *settings) carriedTo(e sim.Experiment) settings {
	values, before := e.Defaults(), s.experiment.Defaults()
	for name, value := range values {
		if old, existed := before[name]; existed && old == value {
			values[name] = s.values[name]
		}
	}
	if _, err := e.Resolve(values); err != nil {
		values = e.Defaults()
	}
	return settings{experiment: e, values: values}
}
