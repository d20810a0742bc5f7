package lab

import (
	"maps"
	"slices"
	"strings"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/rulepad"
)

// A guest has fewer steps to undo, since each may hold a whole table.
const mostUndos, mostUndosOfAGuest = 1000, 40

// setup is all that the user can change. It is replaced whole, since a run may be reading the old one.
type setup struct {
	experiment sim.Experiment
	values     sim.Values
	table      *sim.Table   // nil unless the experiment is an optical table
	typed      rulepad.Text // of its rules
	deed       string       // the edit that made this setup, if one did
	file       func() string
}

// setupOf returns an experiment at its defaults.
func setupOf(e sim.Experiment) setup {
	s := setup{experiment: e, values: e.Defaults()}
	if table, is := e.Table(); is {
		s.table = &table
	}
	return s.sealed()
}

// setupOfFile is setupOf, with any rule that was saved while it had a mistake.
func setupOfFile(e sim.Experiment) setup {
	s := setupOf(e)
	if typed := rulepad.TextOf(e); typed.Unsound() {
		s = s.withTyped(typed)
		s.deed = rulepad.Typed
	}
	return s
}

func (s setup) withTable(table sim.Table, deed string) setup {
	s.experiment, s.values, s.table, s.deed = table.Experiment(), table.Values(), &table, deed
	return s.sealed()
}

func (s setup) withTyped(typed rulepad.Text) setup {
	s.typed = typed
	return s.sealed()
}

// at returns the setup with other values. A puzzle may refuse them.
func (s setup) at(values sim.Values) (setup, error) {
	s.values, s.deed = values, ""
	if s.table == nil {
		return s.sealed(), nil
	}
	table, err := s.table.With(values)
	s.table = &table
	return s.sealed(), err
}

// sealed ends the making of a setup. Its file is worked out once, since every update asks for it.
func (s setup) sealed() setup {
	parts := s
	parts.file = nil
	s.file = sync.OnceValue(parts.write)
	return s
}

func (s setup) write() string {
	rules := s.experiment.Rules()
	switch {
	case s.table != nil:
		return s.typed.InFile(s.table.Text(), rules)
	case rules != nil:
		return s.typed.InFile(s.experiment.Text(s.values), rules)
	}
	return ""
}

// text returns the file of a table or a game, or nothing for any other experiment.
func (s setup) text() string {
	if s.file == nil {
		return ""
	}
	return s.file()
}

func (s setup) same(other setup) bool {
	return maps.Equal(s.values, other.values) && s.experiment.Source() == other.experiment.Source() &&
		s.text() == other.text()
}

// advance makes a setup the current one, as a step that can be undone.
func (s *settings) advance(next setup) {
	s.open = !next.same(s.setup)
	if s.open {
		most := mostUndos
		if s.session.Guest != nil {
			most = mostUndosOfAGuest
		}
		s.earlier = slices.Delete(s.earlier, 0, max(0, len(s.earlier)+1-most))
		s.earlier, s.later = append(s.earlier, s.setup), nil
	}
	s.setup = next
}

// amend makes a setup the outcome of the last step.
func (s *settings) amend(next setup) {
	if last := len(s.earlier) - 1; s.open {
		s.setup, s.earlier = s.earlier[last], s.earlier[:last]
	}
	s.open = false
	if next.same(s.setup) {
		s.typed = next.typed // which may differ in its blanks
	} else {
		s.advance(next)
	}
}

// undoMistake goes back to the last good rule, if that lies within the step that typed the mistake.
func (s *settings) undoMistake() (undone bool) {
	if s.deed != rulepad.Typed || !s.typed.Unsound() {
		return false
	}
	good := s.withTyped(rulepad.Text{})
	if last := len(s.earlier) - 1; last >= 0 && s.earlier[last].experiment.Source() == good.experiment.Source() {
		return false
	}
	s.setup, s.later = good, append(s.later, s.setup)
	return true
}

func (s *settings) undo() tea.Msg {
	if s.undoMistake() {
		return changed{"Back to the last good rule. U brings back what you typed.", "undo", atOnce}
	}
	last := len(s.earlier) - 1
	if last < 0 {
		return pane.Notice{Text: "Nothing to undo."}
	}
	notice := "Back to " + s.earlier[last].differences(s.setup) + "."
	if s.deed != "" {
		notice = "Undone: " + s.deed + "."
	}
	if s.deed == rulepad.Typed {
		notice += " U brings it back."
	}
	s.setup, s.earlier, s.later = s.earlier[last], s.earlier[:last], append(s.later, s.setup)
	return changed{notice, "undo", atOnce}
}

func (s *settings) redo() tea.Msg {
	last := len(s.later) - 1
	if last < 0 {
		return pane.Notice{Text: "Nothing to redo."}
	}
	next := s.later[last]
	notice := "On to " + next.differences(s.setup) + "."
	if next.deed != "" {
		notice = "Redone: " + next.deed + "."
	}
	s.setup, s.earlier, s.later = next, append(s.earlier, s.setup), s.later[:last]
	return changed{notice, "redo", atOnce}
}

// differences lists the values that are not as in another setup.
func (s setup) differences(other setup) string {
	var list []string
	for _, p := range s.experiment.Params() {
		if value := s.values[p.Name]; value != other.values[p.Name] {
			list = append(list, p.Name+" "+value.String())
		}
	}
	return strings.Join(list, ", ")
}
