package editor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/text"
)

var errNoPiece = errors.New("there is no piece here")

// piece returns the one in a cell.
func (t *Table) piece(at grid.Cell) (grid.Piece, error) {
	i := t.Layouts[0].PieceAt(at)
	if i < 0 {
		return grid.Piece{}, errNoPiece
	}
	piece := t.Layouts[0].Pieces[i]
	if piece.Fixed {
		return piece, fmt.Errorf("%s is fixed in this puzzle", piece.Name)
	}
	return piece, nil
}

// vacancy says why no piece can go in a cell.
func (t *Table) vacancy(at grid.Cell) error {
	if !at.OnTable() {
		return fmt.Errorf("that is off the table; allowed: columns and rows 0 to %d", grid.Size-1)
	}
	if i := t.Layouts[0].PieceAt(at); i >= 0 {
		return fmt.Errorf("%s is here already; allowed: one piece to a cell", t.Layouts[0].Pieces[i].Name)
	}
	return nil
}

func (t *Table) names(id string) bool {
	for _, piece := range t.Layouts[0].Pieces {
		if piece.Name == id {
			return true
		}
	}
	return false
}

// edit returns the table that a change to its text makes.
func (t *Table) edit(change func(*draft.Draft)) (*Table, error) {
	d := t.Bench.Draft(t.Values)
	change(d)
	b, err := bench.ParseOptical(d.String(), t.Bench.Title)
	if mistake, located := errors.AsType[*draft.Mistake](err); located {
		return nil, errors.New(mistake.Cause) // the user has not seen these lines
	} else if err != nil {
		return nil, err
	}
	return New(b), nil
}

func cellText(at grid.Cell) string { return fmt.Sprintf("[%d, %d]", at.Column, at.Row) }

// Add puts a new piece in a cell. A pair source takes the place of the source.
func (t *Table) Add(kindName string, at grid.Cell) (*Table, error) {
	kind := wiring.Find(kindName)
	if kind == nil || kind == wiring.Source {
		return nil, fmt.Errorf("%s is no kind of piece that can be added", text.Quote(kindName))
	}
	if kind == wiring.PairSource {
		return t.sendPairs()
	}
	puzzle, isPuzzle := t.Puzzle()
	if isPuzzle && puzzle.Spare(kind) <= 0 {
		return nil, fmt.Errorf("this puzzle has no %s to spare", kind)
	}
	if err := t.vacancy(at); err != nil {
		return nil, err
	}
	return t.editAndMend(func(d *draft.Draft) {
		t.admit(d, kind)
		unit := d.Append("unit")
		unit.Set("id", draft.Quote(t.freshName(kind)))
		unit.Set("kind", draft.Quote(kind.Name))
		unit.Set("at", cellText(at))
		if grid.SlantsOf(kind) != nil {
			unit.Set("slant", draft.Quote(grid.Falling.String()))
		}
		if kind == wiring.Absorber {
			unit.Set("transmission", "0")
		}
		if isPuzzle {
			unit.Set("loose", "true")
		}
	})
}

// freshName gives counters letters, and other pieces numbers.
func (t *Table) freshName(kind *wiring.Kind) string {
	for n := 1; ; n++ {
		name := cmp.Or(kind.Stem, kind.Name) + strconv.Itoa(n)
		if kind == wiring.Counter && n <= 26 {
			name = string(rune('A' + n - 1))
		}
		ofPairs := t.Bench.SendsPairs() && slices.Contains(bench.BellSeries(), name)
		if !t.names(name) && !t.Bench.Knows(name) && !ofPairs {
			return name
		}
	}
}

// Move takes a piece to another cell.
func (t *Table) Move(from, to grid.Cell) (*Table, error) {
	piece, err := t.piece(from)
	if err := cmp.Or(err, t.vacancy(to)); err != nil {
		return nil, err
	}
	return t.editAndMend(func(d *draft.Draft) { d.Find("unit", "id", piece.Name).Set("at", cellText(to)) })
}

// Turn gives a source its next direction, clockwise, or a reflecting piece its next slant.
func (t *Table) Turn(at grid.Cell) (*Table, error) {
	piece, err := t.piece(at)
	if err != nil {
		return nil, err
	}
	kind := wiring.Find(piece.Kind)
	key, word := "facing", ((piece.Facing + 3) % 4).String()
	if slants := grid.SlantsOf(kind); slants != nil {
		key, word = "slant", slants[(int(piece.Slant)+len(slants)-1)%len(slants)]
	} else if !kind.Emits {
		return nil, fmt.Errorf("%s works from every side, so it needs no turning", piece.Name)
	}
	return t.editAndMend(func(d *draft.Draft) { d.Find("unit", "id", piece.Name).Set(key, draft.Quote(word)) })
}

// Remove takes a piece off, and with it any part of the file that names it.
func (t *Table) Remove(at grid.Cell) (*Table, error) {
	piece, err := t.piece(at)
	if err != nil {
		return nil, err
	}
	if piece == t.source() {
		return nil, errors.New("a table needs its source; you can move it or turn it")
	}
	return t.editAndMend(func(d *draft.Draft) { d.Find("unit", "id", piece.Name).Remove() })
}
