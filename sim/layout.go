package sim

import "ebes/sim/internal/apparatus/grid"

// Layout is an optical table as it is drawn: its Pieces and its Beams. PieceOf has the index of the piece
// that each [Part] is a way through, and Ways the headings of the beams at its inputs.
type Layout = grid.Layout

// Piece is one thing on a table.
//
//   - Name, Kind, Glyph, Help and Setting describe it.
//   - It stands At a cell. A source is Facing some way, and a piece that reflects has a Slant.
//     Turns is set for both.
//   - It is Dark if no beam gets in, Absent if this case lacks it, and Fixed if a puzzle holds it in place.
type Piece = grid.Piece

// Beam is the Ray that leaves a Part by an Exit. Its Target is the index of the next piece, or −1.
type Beam = grid.Beam

// Ray starts From a cell, with a Heading.
type Ray = grid.Ray

// Cell is a Column and a Row of a table, from 0 to 99. Rows run downward.
type Cell = grid.Cell

// Heading is the way that a beam goes.
type Heading = grid.Heading

// The headings.
const (
	East  = grid.East
	North = grid.North
	West  = grid.West
	South = grid.South
)

// Slant is how a reflecting face stands.
type Slant = grid.Slant

// The slants: /, \, | and —.
const (
	Rising  = grid.Rising
	Falling = grid.Falling
	Upright = grid.Upright
	Flat    = grid.Flat
)
