package bench

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Table is an optical table. The units of its file are pieces, and its beams do the wiring.
type Table struct {
	*Network
	pieces []declared // in the file's order
	flaw   *Flaw
}

// Placed returns the table itself.
func (b *Table) Placed() *Table { return b }

// Locked is false, since only a puzzle locks anything.
func (b *Table) Locked(Home) bool { return false }

// Check also refuses a table that is half built.
func (b *Table) Check(settings param.Values, p *giveway.Patience) error {
	if b.flaw != nil {
		return b.flaw
	}
	return b.Network.Check(settings, p)
}

func (p *parsing) onTable() bool { return p.pieces != nil }

func (p *parsing) asTable() *Table { return &Table{Network: p.Network, pieces: p.pieces, flaw: p.flaw} }

// placingKeys returns the keys that say where a kind of piece stands.
func placingKeys(kind *wiring.Kind) []string {
	switch {
	case kind.Emits:
		return []string{"at", "facing", "loose"}
	case grid.SlantsOf(kind) != nil:
		return []string{"at", "slant", "loose"}
	}
	return []string{"at", "loose"}
}

// readStand reads where a unit is, if it has a place.
func (p *parsing) readStand(u *declared) error {
	first := u
	if len(p.units) > 0 {
		first = &p.units[0]
	}
	switch {
	case first.Has("at") && !u.Has("at"):
		return u.fault("at", "at is missing; %s has a place, so every unit needs one: at = [column, row]",
			text.Quote(first.id))
	case !first.Has("at") && u.Has("at"):
		return u.fault("at", "either every unit has at or none has, and %s has none", text.Quote(first.id))
	case !u.Has("at"):
		keys := placingKeys(u.kind)
		if i := slices.IndexFunc(keys, u.Has); i >= 0 {
			return u.fault(keys[i], "%s is for a piece on a table, which has at = [column, row]", keys[i])
		}
		return nil
	case u.Has("to"):
		return u.fault("to", "a piece with at has no to, since the beams do the wiring; remove it")
	case u.Has("only") && u.kind == wiring.Mirror:
		return u.fault("only", "a mirror must be in every case, since the beam would go elsewhere without it")
	}
	slants := grid.SlantsOf(u.kind)
	if slants != nil && !u.Has("slant") {
		return u.fault("slant", `slant is missing; "rising" is / and "falling" is \`)
	}
	var facing, slant int
	err := cmp.Or(u.readCell(), u.oneOf("facing", "direction", grid.Headings, &facing),
		u.oneOf("slant", "slant", slants, &slant), u.flag("loose", &u.loose))
	u.stand.Facing, u.stand.Slant = grid.Heading(facing), grid.Slant(slant)
	return err
}

func (u *declared) readCell() error {
	e, _ := u.find("at")
	var numbers []int
	for _, literal := range e.Literals {
		if n, err := strconv.ParseInt(literal, 0, 32); err == nil {
			numbers = append(numbers, int(n))
		}
	}
	if e.Kind == unstable.Array && e.Items == 2 && len(numbers) == 2 {
		u.stand.At = grid.Cell{Column: numbers[0], Row: numbers[1]}
		if u.stand.At.OnTable() {
			return nil
		}
	}
	return u.fault("at", "at must be [column, row]; allowed: two whole numbers from 0 to %d", grid.Size-1)
}

// traceBeams keeps the units of the file as pieces, and puts a unit in their place for each way through one.
func (p *parsing) traceBeams() error {
	p.pieces, p.units = p.units, nil
	placed := make([]grid.Placed, len(p.pieces))
	occupants := grid.Occupants{}
	for i, piece := range p.pieces {
		at := piece.stand.At
		if other, taken := occupants[at]; taken {
			return piece.fault("at", "%s, on line %d, is at [%d, %d] too; allowed: one piece to a cell",
				text.Quote(p.pieces[other].id), p.pieces[other].Line, at.Column, at.Row)
		}
		occupants[at] = i
		placed[i] = grid.Placed{Stand: piece.stand, Kind: piece.kind}
	}
	for _, device := range grid.Trace(placed) {
		u := p.pieces[device.Piece]
		u.way, u.to = device, device.To
		if last := len(p.units) - 1; u.kind == wiring.Tap && last >= 0 && p.units[last].id == u.id {
			p.unfit(&u, "kind", "beams pass this tap in more than one direction, and it could count "+
				"one particle twice; put it where only one does")
			u.mute = true
		}
		p.units = append(p.units, u)
	}
	return nil
}

// Flaw is why the pieces of a table cannot be run as they stand.
type Flaw struct {
	error
	Piece, Cause string // the piece is "" if none is to blame
}

// unfit refuses a wiring. A table may be half built, so there the flaw waits for Check.
func (p *parsing) unfit(u *declared, key, cause string) error {
	flaw := flawAt(u, key, cause)
	if !p.onTable() {
		return flaw
	}
	p.flaw = cmp.Or(p.flaw, flaw)
	return nil
}

func flawAt(u *declared, key, cause string) *Flaw {
	return &Flaw{error: u.fault(key, "%s", cause), Piece: u.id, Cause: cause}
}

// seenFromBehind reports whether a unit's beam goes west or north.
func (u *declared) seenFromBehind() bool { return u.way.In[0].Backward() }

// passes returns how many ways beams take through the piece with an id.
func (b *Network) passes(id string) (n int) {
	for _, u := range b.units {
		if u.id == id {
			n++
		}
	}
	return n
}
