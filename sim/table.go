package sim

import (
	"slices"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/editor"
	"ebes/sim/internal/experiment/planner"
)

// Table is an optical table that is being worked on. It never changes: each edit returns another, or
// says why it cannot be made. Any layout is allowed, and [Table.Hints] says what one lacks.
type Table struct {
	table  *editor.Table
	origin *Experiment
}

// Table returns the optical table that the experiment is, at its defaults, if it is one.
func (e Experiment) Table() (t Table, is bool) {
	b, err := bench.ParseOptical(e.Source(), e.Title())
	if err != nil {
		return Table{}, false
	}
	return Table{editor.New(b), &e}, true
}

// Experiment returns what runs the table as it stands, given its [Table.Values]. Once its pieces differ
// from those of a built-in experiment, it is a bench like any user's.
func (t Table) Experiment() Experiment {
	if t.table.Bench.Source == t.origin.Source() {
		return *t.origin
	}
	return Experiment{planner.Define(t.table.File), t.origin.path, t.origin.read}
}

// Values returns the settings of its experiment.
func (t Table) Values() Values { return t.table.Fields() }

// Text returns the bench file that opens as this table, with these values. It keeps all that the
// table's first file had, unless an edit has removed it.
func (t Table) Text() string { return t.table.Text() }

// Dropped names the tables of the file, such as "view", that the last edit took out because they named
// something that is gone.
func (t Table) Dropped() []string { return slices.Clone(t.table.Dropped) }

// Particle returns "particle", "photon" or "neutron".
func (t Table) Particle() string { return t.table.Bench.Particle }

// Cases returns how many arrangements the table has, which is at least one.
func (t Table) Cases() int { return len(t.table.Wirings) }

// Apparatus returns the devices of a case, from 0, and their Layout.
func (t Table) Apparatus(index int) Apparatus {
	apparatus := planner.Schematic(t.table.Wirings[index])
	apparatus.Layout = t.table.File.Layout(index, t.table.Wirings[index])
	for _, c := range t.table.Bench.Cases {
		if c.Name != "" {
			apparatus.Cases, apparatus.Case = append(apparatus.Cases, c.Name), index
		}
	}
	return apparatus
}

// Hints returns what is unusual or unfinished in a case, the most pressing first.
func (t Table) Hints(index int) []Hint { return t.table.Hints(index) }

// Stock returns the kinds of piece that can be added.
func (t Table) Stock() []Supply { return t.table.Stock() }

// Dials returns the dials of the piece in a cell, if any, and then a pair source's window and γ.
// Each Default is where it stands now.
func (t Table) Dials(at Cell) (dials []Param) {
	for _, dial := range t.table.Dials(at) {
		dial.Default = dial.Value
		dials = append(dials, dial.Param)
	}
	return dials
}

// Puzzle returns the table's puzzle, if it is one.
func (t Table) Puzzle() (p Puzzle, is bool) {
	puzzle, is := t.table.Puzzle()
	if !is {
		return p, false
	}
	p = puzzle.Challenge
	p.Pieces, p.Dials, p.Needs = slices.Clone(p.Pieces), slices.Clone(p.Dials), slices.Clone(p.Needs)
	p.Hints = slices.Clone(p.Hints)
	return p, true
}

func (t Table) next(table *editor.Table, err error) (Table, error) {
	if err != nil {
		return t, err
	}
	return Table{table, t.origin}, nil
}

// With changes some settings of its experiment.
func (t Table) With(changes Values) (Table, error) { return t.next(t.table.With(changes)) }

// Add puts a new piece of a kind in a cell. A pair source takes the place of the source, wherever that is, and
// all pieces may move to make room behind it.
func (t Table) Add(kind string, at Cell) (Table, error) { return t.next(t.table.Add(kind, at)) }

// Move takes a piece to another cell.
func (t Table) Move(from, to Cell) (Table, error) { return t.next(t.table.Move(from, to)) }

// Turn gives a piece its next direction or slant.
func (t Table) Turn(at Cell) (Table, error) { return t.next(t.table.Turn(at)) }

// Rename gives a piece another name, wherever the file has it.
func (t Table) Rename(at Cell, name string) (Table, error) { return t.next(t.table.Rename(at, name)) }

// Remove takes a piece off.
func (t Table) Remove(at Cell) (Table, error) { return t.next(t.table.Remove(at)) }

// Set turns one of the [Table.Dials] of a cell.
func (t Table) Set(at Cell, dial string, value Value) (Table, error) {
	return t.next(t.table.Set(at, dial, value))
}

// Sweep makes one of those dials the x axis of the experiment.
func (t Table) Sweep(at Cell, dial string) (Table, error) { return t.next(t.table.Sweep(at, dial)) }

// Hint is a sentence of Text about the piece At a cell, with a Brief word to put beside it. While one
// Halts the table, no particle is sent.
type Hint = editor.Hint

// Supply is a Kind of piece, with its Label, Glyph and Help. A puzzle has so many Left; elsewhere that is −1.
type Supply = editor.Supply

// Puzzle has a Goal and a Hint in words, the kinds of Pieces to place, the fixed pieces and parameters
// whose Dials may be turned, and the Needs that the counts must meet. Hints leads up to that hint in steps,
// and Why, if given, explains a win.
type Puzzle = bench.Challenge

// Need asks for a Series to be at Least and at Most so much. Floor and Ceiling bound what it can be at all:
// 0 and 1 for clicks.
type Need = bench.Need
