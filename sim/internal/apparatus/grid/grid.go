// Package grid is the geometry of an optical table: where pieces stand, and where beams go.
package grid

// Size is the number of columns, and of rows.
const Size = 100

// Cell is a place on the table. Rows run downward.
type Cell struct{ Column, Row int }

// Next returns the neighbour in a direction.
func (c Cell) Next(h Heading) Cell {
	step := [...]Cell{East: {1, 0}, North: {0, -1}, West: {-1, 0}, South: {0, 1}}[h]
	return Cell{c.Column + step.Column, c.Row + step.Row}
}

// OnTable reports whether a piece may stand in the cell.
func (c Cell) OnTable() bool { return 0 <= min(c.Column, c.Row) && max(c.Column, c.Row) < Size }

// Heading is the way that a beam goes.
type Heading int

// The headings, anticlockwise.
const (
	East Heading = iota
	North
	West
	South
)

// Headings names them, as files do.
var Headings = []string{"east", "north", "west", "south"}

func (h Heading) String() string { return Headings[h] }

// Back returns the opposite heading.
func (h Heading) Back() Heading { return (h + 2) % 4 }

// Backward reports whether a beam with this heading sees the table's angles from behind.
func (h Heading) Backward() bool { return h == West || h == North }

// Level reports whether the heading is east or west.
func (h Heading) Level() bool { return h == East || h == West }

// Slant is how a reflecting face stands.
type Slant int

// The slants. Only a mirror can be upright or flat.
const (
	Rising  Slant = iota // /
	Falling              // \
	Upright              // |
	Flat                 // —
)

// Slants names them, as files do.
var Slants = []string{"rising", "falling", "upright", "flat"}

func (s Slant) String() string { return Slants[s] }

// Reflect returns where a face sends a beam. For one that comes edge-on, that is its own heading.
func (s Slant) Reflect(h Heading) Heading {
	return [...][4]Heading{
		Rising:  {East: North, North: East, West: South, South: West},
		Falling: {East: South, South: East, West: North, North: West},
		Upright: {East: West, West: East, North: North, South: South},
		Flat:    {North: South, South: North, East: East, West: West},
	}[s][h]
}
