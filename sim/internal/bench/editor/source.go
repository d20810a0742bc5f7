package editor

import (
	"errors"
	"slices"
	"strconv"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/param"
)

// sends is the dial that turns a source into a pair source, and back.
var sends = param.Choice("sends", "Single particles, or pairs of photons for a Bell test.", "singles", "pairs")

// firstWindow, in nanoseconds, keeps 2% of the pairs of a Bell test, and leaves S near 2.8.
const firstWindow = 10

func (t *Table) source() grid.Piece { return t.Layouts[0].Pieces[t.Layouts[0].PieceOf[0]] }

// canSendPairs reports whether the user may choose.
func (t *Table) canSendPairs() bool {
	_, isPuzzle := t.Puzzle()
	return !isPuzzle && t.Bench.Particle != "neutron"
}

func (t *Table) sendsDial() bench.Dial {
	dial := bench.Dial{Param: sends, Value: sends.Default, Home: bench.Home{Table: "source", Key: "kind"}}
	if t.Bench.SendsPairs() {
		dial.Value = param.Word("pairs")
	}
	return dial
}

// admit raises the file's format to that of a kind, if it is lower.
func (t *Table) admit(d *draft.Draft, kind *wiring.Kind) {
	if t.Bench.Format < kind.Format {
		d.Top.Set("format", strconv.Itoa(kind.Format))
	}
}

// replaceSource gives the source another kind, with that kind's usual settings.
func (t *Table) replaceSource(d *draft.Draft, kind *wiring.Kind) {
	t.admit(d, kind)
	unit := d.Find("unit", "id", t.source().Name)
	unit.Unset(wiring.Source.KeyNames()...)
	unit.Set("kind", draft.Quote(kind.Name))
}

func (t *Table) sendSingles() (*Table, error) {
	return t.editAndMend(func(d *draft.Draft) {
		t.replaceSource(d, wiring.Source)
		d.Top.Unset("window")
	})
}

func (t *Table) sendPairs() (*Table, error) {
	switch {
	case t.Bench.SendsPairs():
		return nil, errors.New("this table has its pair source; allowed: one")
	case !t.canSendPairs():
		return nil, errors.New("the source of this table cannot send pairs")
	}
	return t.editAndMend(func(d *draft.Draft) {
		t.replaceSource(d, wiring.PairSource)
		if !t.Bench.Knows("window") {
			bench.Home{Key: "window"}.Write(d, param.Number(firstWindow))
		}
		bench.Home{Key: "events"}.Write(d, param.Number(max(t.Values["events"].Number, bench.UsualPairs)))
		t.makeRoom(d)
	})
}

// makeRoom moves all pieces, if they can go, so that a station fits behind the source.
func (t *Table) makeRoom(d *draft.Draft) {
	const behind, beside = 6, 2
	source, pieces := t.source(), t.Layouts[0].Pieces
	least := grid.Cell{Column: beside, Row: behind}
	if source.Facing.Level() {
		least = grid.Cell{Column: behind, Row: beside}
	}
	moved := func(piece grid.Piece) grid.Cell {
		return grid.Cell{
			Column: piece.At.Column + max(0, least.Column-source.At.Column),
			Row:    piece.At.Row + max(0, least.Row-source.At.Row),
		}
	}
	if slices.ContainsFunc(pieces, func(piece grid.Piece) bool { return !moved(piece).OnTable() }) {
		return
	}
	for _, piece := range pieces {
		if moved(piece) != piece.At {
			d.Find("unit", "id", piece.Name).Set("at", cellText(moved(piece)))
		}
	}
}
