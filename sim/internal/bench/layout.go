package bench

import (
	"cmp"
	"slices"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
)

// Layout returns a table as it is drawn, given a case and its wiring.
func (b *Table) Layout(index int, w wiring.Wiring) *grid.Layout {
	c, layout, occupants := &b.Cases[index], &grid.Layout{}, grid.Occupants{}
	for i, u := range b.pieces {
		piece := grid.Piece{
			Name: u.id, Kind: u.kind.Name, Help: u.kind.Help, Glyph: u.kind.Glyph,
			At: u.stand.At, Facing: u.stand.Facing, Slant: u.stand.Slant,
			Turns:  u.kind.Emits || grid.SlantsOf(u.kind) != nil,
			Absent: u.only != nil && !slices.Contains(u.only, c.Name),
		}
		layout.Pieces = append(layout.Pieces, piece)
		if !piece.Absent {
			occupants[piece.At] = i
		}
	}
	for part, index := range c.units {
		u := &b.units[index]
		piece := &layout.Pieces[u.way.Piece]
		piece.Dark, piece.Setting = u.way.Dark, u.caption(w.Units[part], w.Spin)
		piece.Help = cmp.Or(b.mirrored(u, w.Units[part]), piece.Help)
		layout.PieceOf = append(layout.PieceOf, u.way.Piece)
		layout.Ways = append(layout.Ways, u.way.In)
		if u.way.Dark {
			continue
		}
		for exit, heading := range u.way.Out[:u.kind.Outputs] {
			layout.Beams = append(layout.Beams, grid.Beam{
				Ray:  grid.Ray{From: piece.At, Heading: heading},
				Part: part, Exit: exit, Target: occupants.Ahead(piece.At, heading),
			})
		}
	}
	markOutcomes(layout, w)
	return layout
}

// markOutcomes says which of a side's two counters is +1.
func markOutcomes(layout *grid.Layout, w wiring.Wiring) {
	if !w.SendsPairs() {
		return
	}
	for _, arm := range w.Arms() {
		for k := 0; len(arm.Counters) == 2 && k < 2; k++ {
			piece := &layout.Pieces[layout.PieceOf[arm.Places[arm.Counters[k]]]]
			piece.Setting = [2]string{"+", "−"}[k]
			piece.Help = "A click here is the outcome " + piece.Setting + "1. The older counter of a side is +1."
		}
	}
}

// caption gives a piece's settings as the file has them, whichever way its beam goes.
func (u *declared) caption(device wiring.Unit, spin bool) string {
	if u.kind == wiring.Source && spin {
		return ""
	}
	for _, key := range u.kind.Keys {
		if key.Sided && u.seenFromBehind() {
			*key.In(&device.Settings) *= -1
		}
	}
	return device.Caption()
}
