package document

import (
	"maps"
	"strings"
	"sync"

	"ebes/sim"
)

// Setup is all that the user can change. It is replaced whole, since a run may be reading the old one.
type Setup struct {
	Experiment sim.Experiment
	Values     sim.Values
	Table      *sim.Table // nil unless the experiment is an optical table
	Typed      Text       // of its rules
	deed       string     // the edit that made this setup, if one did
	file       func() string
}

// setupOf returns an experiment at its defaults.
func setupOf(e sim.Experiment) Setup {
	s := Setup{Experiment: e, Values: e.Defaults()}
	if table, is := e.Table(); is {
		s.Table = &table
	}
	return s.sealed()
}

// setupOfFile is setupOf, with any rule that was saved while it had a mistake.
func setupOfFile(e sim.Experiment) Setup {
	s := setupOf(e)
	if typed := textOf(e); typed.Unsound() {
		s = s.withTyped(typed)
		s.deed = typedRule
	}
	return s
}

func (s Setup) withTable(table sim.Table, deed string) Setup {
	s.Experiment, s.Values, s.Table, s.deed = table.Experiment(), table.Values(), &table, deed
	return s.sealed()
}

func (s Setup) withTyped(typed Text) Setup {
	s.Typed = typed
	return s.sealed()
}

// at returns the setup with other values. A puzzle may refuse them.
func (s Setup) at(values sim.Values) (Setup, error) {
	s.Values, s.deed = values, ""
	if s.Table == nil {
		return s.sealed(), nil
	}
	table, err := s.Table.With(values)
	s.Table = &table
	return s.sealed(), err
}

// sealed ends the making of a setup. Its file is worked out once, since every update asks for it.
func (s Setup) sealed() Setup {
	parts := s
	parts.file = nil
	s.file = sync.OnceValue(parts.write)
	return s
}

func (s Setup) write() string {
	rules := s.Experiment.Rules()
	switch {
	case s.Table != nil:
		return s.Typed.inFile(s.Table.Text(), rules)
	case rules != nil:
		return s.Typed.inFile(s.Experiment.Text(s.Values), rules)
	}
	return ""
}

// Text returns the file of a table or a game, or nothing for any other experiment.
func (s Setup) Text() string {
	if s.file == nil {
		return ""
	}
	return s.file()
}

func (s Setup) same(other Setup) bool {
	return maps.Equal(s.Values, other.Values) && s.Experiment.Source() == other.Experiment.Source() &&
		s.Text() == other.Text()
}

// differences lists the values that are not as in another setup.
func (s Setup) differences(other Setup) string {
	var list []string
	for _, p := range s.Experiment.Params() {
		if value := s.Values[p.Name]; value != other.Values[p.Name] {
			list = append(list, p.Name+" "+value.String())
		}
	}
	return strings.Join(list, ", ")
}
