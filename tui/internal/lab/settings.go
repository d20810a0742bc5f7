package lab

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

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
	redoKey     = ui.Bind("U ctrl+r", "U", "redo it")
	settingKeys = []ui.Key{presetKey, defaultsKey, seedKey, undoKey, redoKey}
)

// settings are an experiment as the user has set it up, and the steps that led there.
type settings struct {
	setup
	session        *ui.Session
	home           setup   // as built in, or as its file has it
	earlier, later []setup // the nearest last
	open           bool    // the last edit made a step, which the next may amend
}

// changed asks for a run of the setup as it now is.
type changed struct {
	notice string
	mark   string // for a live table's strip
	manner manner
}

func (s *settings) update(key tea.KeyMsg) (msg tea.Msg, handled bool) {
	switch {
	case seedKey.Matches(key):
		seed := (int64(s.values["seed"].Number) + 1) % 1e15
		return s.adopt(s.with("seed", sim.Value{Number: float64(seed)}), ""), true
	case defaultsKey.Matches(key):
		return s.reset(), true
	case undoKey.Matches(key):
		return s.undo(), true
	case redoKey.Matches(key):
		return s.redo(), true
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

// adopt asks for a run of some values, or says why a puzzle refuses them.
func (s *settings) adopt(values sim.Values, notice string) tea.Msg {
	next, err := s.at(values)
	if err = cmp.Or(err, s.admit(next)); err != nil {
		return pane.Notice{Text: err.Error(), Problem: true}
	}
	mark := next.differences(s.setup)
	s.advance(next)
	return changed{notice, mark, paced}
}

func (s *settings) reset() tea.Msg {
	home := s.home
	if home.text() != "" {
		home.deed = "back to the start"
	}
	notice := "Back to the defaults."
	if s.text() != home.text() {
		notice += " u undoes that."
	}
	s.advance(home)
	return changed{notice, "defaults", paced}
}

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
	if run, adopted := request.(changed); adopted && change.Nudged {
		run.manner = atOnce
		return run, nil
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
		if _, err := s.session.OnScreen(s.experiment).Resolve(values); err == nil {
			return values
		}
		values = s.with(name, p.Nudge(values[name], direction))
	}
	return nudged
}

// mostPieces keeps a guest's edits quick, and their history small.
const mostPieces = 100

// admit refuses a table that is too much for a server.
func (s *settings) admit(next setup) error {
	if s.session.Guest == nil || next.table == nil {
		return nil
	}
	if len(next.table.Apparatus(0).Layout.Pieces) > mostPieces {
		return fmt.Errorf("this server allows %d pieces on a table", mostPieces)
	}
	return next.table.CheckShared()
}

// check refuses values that the experiment, or the server's limits, do not allow.
func (s *settings) check(values sim.Values) error {
	if err := s.session.Guest.Admit(int(values["points"].Number), 0); err != nil {
		return err
	}
	total, err := s.session.OnScreen(s.experiment).Size(values)
	if err != nil {
		return err
	}
	return s.session.Guest.Admit(0, total)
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
		return s.adopt(s.experiment.Defaults(), "Back to the defaults.")
	}
	values, _ := s.experiment.Preset(presets[next].Name)
	return s.adopt(values, "Preset "+presets[next].Name+": "+presets[next].Help+".")
}

// reload takes a bench that was read again. The file's changes win; other values stay.
func (s *settings) reload(e sim.Experiment) {
	home, values := setupOfFile(e), e.Defaults()
	for name, value := range values {
		old, existed := s.home.values[name]
		if now, exists := s.values[name]; existed && exists && old == value {
			values[name] = now
		}
	}
	next, err := home.at(values)
	if _, conflict := e.Resolve(values); err != nil || conflict != nil {
		next = home
	}
	next.deed = "reloaded"
	s.home = home
	s.advance(next)
}
