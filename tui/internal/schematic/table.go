package schematic

import (
	"cmp"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Work is what an optical table shows while it is being worked on.
type Work struct {
	Cursor sim.Cell
	Corner sim.Cell            // the top left cell in sight, which Draw moves to keep up with the focus
	Shares map[sim.Ray]float64 // of the particles, on the beams that have been measured
	Tags   map[string]Tag      // by the name of a piece
}

// Tag is a word that stands after a piece's name, in place of its setting.
type Tag struct {
	Text string
	Role theme.Role
}

// pitch is the size of a cell, in characters.
type pitch struct{ x, y int }

var pitches = []pitch{{8, 4}, {6, 3}, {4, 2}}

// usualCells is the least that a table being worked on shows, if there is room.
var usualCells = sim.Cell{Column: 14, Row: 7}

// table is a layout on a canvas.
type table struct {
	*canvas.Canvas
	*State
	*sim.Layout
	theme *theme.Theme
	pitch pitch
}

func drawTable(c *canvas.Canvas, t *theme.Theme, s *State) {
	d := table{Canvas: c, State: s, Layout: s.Apparatus.Layout, theme: t}
	if s.Work == nil {
		d.centre()
	} else {
		d.scroll()
	}
	d.drawBeams()
	d.drawPieces()
	d.drawLabels()
	if s.Work != nil {
		d.drawHoles()
		d.drawCursor()
	}
	d.drawParticle()
	d.drawEdges()
}

// place returns the middle of a cell. The row above it is for a label.
func (d *table) place(cell sim.Cell) (x, y int) {
	return cell.Column*d.pitch.x + d.pitch.x/2, cell.Row*d.pitch.y + d.pitch.y/2
}

func (d *table) bounds() (first, last sim.Cell) {
	first = d.Pieces[0].At
	for _, piece := range d.Pieces {
		first = sim.Cell{Column: min(first.Column, piece.At.Column), Row: min(first.Row, piece.At.Row)}
		last = sim.Cell{Column: max(last.Column, piece.At.Column), Row: max(last.Row, piece.At.Row)}
	}
	return first, last
}

// fit takes the largest pitch at which so many cells are in sight, or else the smallest.
func (d *table) fit(columns, rows int) {
	for _, d.pitch = range pitches {
		if columns*d.pitch.x <= d.Width && rows*d.pitch.y <= d.Height {
			return
		}
	}
}

// particleCell returns where the particle was last seen, if there is one.
func (d *table) particleCell() (cell sim.Cell, seen bool) {
	for _, hop := range slices.Backward(d.seen()) {
		if hop.Part >= 0 {
			return d.Pieces[d.PieceOf[hop.Part]].At, true
		}
	}
	return cell, false
}

// centre aims the view at the pieces. Over too many, it follows the particle.
func (d *table) centre() {
	first, last := d.bounds()
	columns, rows := last.Column-first.Column+1, last.Row-first.Row+1
	d.fit(columns+1, rows)
	if rows*d.pitch.y > d.Height {
		d.pitch.y = 1
	}
	if columns*d.pitch.x > d.Width {
		d.pitch.x = 3
	}
	focus, seen := d.particleCell()
	if !seen {
		focus = first
	}
	left, top := first.Column*d.pitch.x, first.Row*d.pitch.y
	x, y := d.place(focus)
	d.Left = left + window(x-left, &d.PanX, columns*d.pitch.x, d.Width)
	d.Top = top + window(y-top, &d.PanY, rows*d.pitch.y, d.Height)
}

// scroll moves the view just enough to keep the cursor in it.
func (d *table) scroll() {
	_, last := d.bounds()
	d.fit(max(last.Column+1, usualCells.Column), max(last.Row+1, usualCells.Row))
	follow := func(corner, focus, extent, cells int) int {
		corner = min(corner, max(extent+1-cells, 0))
		return min(max(corner, focus-max(cells, 1)+1), focus)
	}
	w := d.Work
	w.Corner.Column = follow(w.Corner.Column, w.Cursor.Column, max(last.Column, w.Cursor.Column), d.Width/d.pitch.x)
	w.Corner.Row = follow(w.Corner.Row, w.Cursor.Row, max(last.Row, w.Cursor.Row), d.Height/d.pitch.y)
	d.Left, d.Top = w.Corner.Column*d.pitch.x, w.Corner.Row*d.pitch.y
}

// ends returns where a beam starts and stops. One that meets nothing runs out of sight.
func (d *table) ends(beam sim.Beam) (x1, y1, x2, y2 int) {
	x1, y1 = d.place(beam.From)
	x2, y2 = x1, y1
	switch {
	case beam.Target >= 0:
		x2, y2 = d.place(d.Pieces[beam.Target].At)
	case beam.Heading == sim.East:
		x2 = max(x1, d.Left+d.Width-1)
	case beam.Heading == sim.West:
		x2 = min(x1, d.Left)
	case beam.Heading == sim.South:
		y2 = max(y1, d.Top+d.Height-1)
	default:
		y2 = min(y1, d.Top)
	}
	return x1, y1, x2, y2
}

func (d *table) share(beam sim.Beam) float64 {
	const unmeasured = .5 // a plain line
	if d.Work != nil {
		if share, measured := d.Work.Shares[beam.Ray]; measured {
			return share
		}
	}
	return unmeasured
}

// drawBeams draws the heaviest last, so that it is the one seen where two share a line or cross.
func (d *table) drawBeams() {
	beams := slices.Clone(d.Beams)
	slices.SortStableFunc(beams, func(a, b sim.Beam) int { return cmp.Compare(d.share(a), d.share(b)) })
	for _, level := range []bool{false, true} {
		for _, beam := range beams {
			if beam.Heading.Level() == level {
				glyph, role := strokeOf(d.theme, d.share(beam), beam.Heading)
				d.drawBeam(beam, glyph, role)
			}
		}
	}
	for _, hop := range d.seen() {
		if beam, leaves := d.beamAfter(hop); leaves && d.Stepped {
			glyph, _ := strokeOf(d.theme, 1, beam.Heading)
			d.drawBeam(beam, glyph, theme.Accent)
		}
	}
}

func (d *table) drawBeam(beam sim.Beam, glyph rune, role theme.Role) {
	x1, y1, x2, y2 := d.ends(beam)
	if beam.Heading.Level() {
		d.Row(min(x1, x2), max(x1, x2), y1, glyph, role)
	} else {
		d.Column(x1, min(y1, y2), max(y1, y2), glyph, role)
	}
}

func (d *table) beamAfter(hop sim.Hop) (beam sim.Beam, leaves bool) {
	for _, beam := range d.Beams {
		if beam.Part == hop.Part && beam.Exit == hop.Exit {
			return beam, true
		}
	}
	return beam, false
}

func (d *table) drawPieces() {
	particleAt, seen := d.particleCell()
	for index, piece := range d.Pieces {
		role := theme.Strong
		switch {
		case d.Stepped && seen && d.Hops[d.Shown-1].Removed && d.removable(index):
			role = theme.Muted
		case seen && d.Stepped && piece.At == particleAt:
			role = theme.Selected
		case piece.Dark || piece.Absent:
			role = theme.Muted
		case piece.Kind == "counter" || piece.Kind == "tap":
			role = d.tagOf(index).Role
		}
		x, y := d.place(piece.At)
		glyphs := []rune(Sprite(piece))
		for i, glyph := range glyphs {
			d.Set(x+i-len(glyphs)/2, y, glyph, role)
		}
	}
}

// drawHoles marks the free cells, as the holes of a real table do.
func (d *table) drawHoles() {
	for row := d.Top / d.pitch.y; row*d.pitch.y < d.Top+d.Height; row++ {
		for column := d.Left / d.pitch.x; column*d.pitch.x < d.Left+d.Width; column++ {
			cell := sim.Cell{Column: column, Row: row}
			x, y := d.place(cell)
			if cell.OnTable() && d.At(x, y) == ' ' {
				d.Set(x, y, '·', theme.Muted)
			}
		}
	}
}

func (d *table) drawCursor() {
	if d.Stepped {
		return
	}
	x, y := d.place(d.Work.Cursor)
	for i := -1; i <= 1; i++ {
		d.Set(x+i, y, d.At(x+i, y), theme.Selected)
	}
	d.Set(x-2, y, '›', theme.Accent)
	d.Set(x+2, y, '‹', theme.Accent)
}

func (d *table) drawParticle() {
	if d.Shown == 0 {
		return
	}
	hop := d.Hops[d.Shown-1]
	beam, leaves := d.beamAfter(hop)
	if !leaves {
		return
	}
	x1, y1, x2, y2 := d.ends(beam)
	x, y := d.along(x1, x2), d.along(y1, y2)
	for _, piece := range d.Pieces {
		if pieceX, pieceY := d.place(piece.At); y == pieceY && x >= pieceX-1 && x <= pieceX+1 {
			return // it is inside
		}
	}
	d.Set(x, y, glyphOf(hop), particleRole)
}

// drawEdges marks the sides beyond which there are pieces.
func (d *table) drawEdges() {
	right, bottom := d.Left+d.Width-1, d.Top+d.Height-1
	for _, piece := range d.Pieces {
		x, y := d.place(piece.At)
		edgeX, edgeY := min(max(x, d.Left), right), min(max(y, d.Top), bottom)
		if under := (sim.Cell{Column: edgeX / d.pitch.x, Row: edgeY / d.pitch.y}); edgeX == x && d.PieceAt(under) >= 0 {
			edgeX += 2 // beside the piece that is in sight
		}
		switch {
		case x < d.Left:
			d.Set(edgeX, edgeY, '◄', theme.Warning)
		case x > right:
			d.Set(edgeX, edgeY, '►', theme.Warning)
		case y < d.Top:
			d.Set(edgeX, edgeY, '▴', theme.Warning)
		case y > bottom:
			d.Set(edgeX, edgeY, '▼', theme.Warning)
		}
	}
}
