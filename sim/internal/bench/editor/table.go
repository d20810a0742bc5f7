// Package editor is a table that is being worked on. Its state is the text of its bench file, so what is
// saved is what was seen, with all that the editor does not handle.
package editor

import (
	"maps"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/shared/param"
)

// Table never changes: every edit returns another.
type Table struct {
	File    bench.Optical
	Bench   *bench.Table // the file's
	Values  param.Values // of its fields, and of a parameter that is swept
	Wirings []wiring.Wiring
	Layouts []*grid.Layout // one for each case, as the wirings are
	Flaw    *bench.Flaw    // why no particle can be sent, or nil
	Dropped []string       // the parts of the file that the last edit left without a meaning
}

// New returns the table of a bench, at its defaults.
func New(file bench.Optical) *Table {
	values := param.Values{}
	for _, dial := range file.Placed().Homes() {
		values[dial.Name] = dial.Value
	}
	return standing(file, values)
}

func standing(file bench.Optical, values param.Values) *Table {
	t := &Table{File: file, Bench: file.Placed(), Values: values}
	t.Wirings, t.Flaw = t.Bench.Standing(values)
	for k, w := range t.Wirings {
		t.Layouts = append(t.Layouts, file.Layout(k, w))
	}
	return t
}

// Puzzle returns the puzzle that the table is, if it is one.
func (t *Table) Puzzle() (puzzle *bench.Puzzle, is bool) {
	puzzle, is = t.File.(*bench.Puzzle)
	return puzzle, is
}

// With returns the table with some values changed.
func (t *Table) With(changes param.Values) (*Table, error) {
	values := maps.Clone(t.Values)
	for _, dial := range t.Bench.Homes() {
		value, given := changes[dial.Name]
		if !given || value == values[dial.Name] {
			continue
		}
		if err := dial.Check(value); err != nil {
			return nil, err
		}
		if t.File.Locked(dial.Home) {
			return nil, &param.Error{Name: dial.Name, Problem: "it is fixed in this puzzle"}
		}
		values[dial.Name] = value
	}
	if maps.Equal(values, t.Values) {
		return t, nil
	}
	return standing(t.File, values), nil
}

// Fields returns the values that a run takes.
func (t *Table) Fields() param.Values {
	fields := param.Values{}
	for _, field := range t.Bench.Params {
		fields[field.Name] = t.Values[field.Name]
	}
	return fields
}

// Text returns the bench file whose defaults are the table's values.
func (t *Table) Text() string { return t.Bench.Draft(t.Values).String() }
