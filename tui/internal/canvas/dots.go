package canvas

import (
	"math"

	"ebes/theme"
)

// A braille cell has so many dots across and up.
const DotsAcross, DotsUp = 2, 4

// Ink is a colour and its rank. A cell has one colour, that of the highest rank in it. Lower
// ranks are left out of it, unless they come later and join.
type Ink struct {
	Role  theme.Role
	Rank  uint8
	Joins bool
}

// Dots is a grid of braille dots, counted from the bottom left. Drawing outside it does nothing.
type Dots struct {
	columns, rows int
	cells         []dotCell
}

type dotCell struct {
	bits uint8
	ink  Ink
}

var dotBits = [DotsUp][DotsAcross]uint8{{0x40, 0x80}, {0x04, 0x20}, {0x02, 0x10}, {0x01, 0x08}}

// NewDots returns a blank grid, of a size in cells.
func NewDots(columns, rows int) *Dots {
	return &Dots{columns, rows, make([]dotCell, max(0, columns)*max(0, rows))}
}

// Set draws one dot. Colours of equal rank take turns from cell to cell, so both stay in sight.
func (d *Dots) Set(x, y int, ink Ink) {
	column, row := x/DotsAcross, y/DotsUp
	if x < 0 || y < 0 || column >= d.columns || row >= d.rows {
		return
	}
	c := &d.cells[row*d.columns+column]
	switch {
	case c.bits == 0 || ink.Rank > c.ink.Rank:
		*c = dotCell{ink: ink}
	case ink.Rank < c.ink.Rank:
		if !ink.Joins {
			return
		}
	case (ink.Role < c.ink.Role) == ((column+row)%2 == 0):
		c.ink = ink
	}
	c.bits |= dotBits[y%DotsUp][x%DotsAcross]
}

// Line draws a straight line between two places, given in dots.
func (d *Dots) Line(x1, y1, x2, y2 float64, ink Ink) {
	steps := max(1, math.Ceil(max(math.Abs(x2-x1), math.Abs(y2-y1))))
	for step := 0.0; step <= steps; step++ {
		d.Set(int(math.Round(x1+(x2-x1)*step/steps)), int(math.Round(y1+(y2-y1)*step/steps)), ink)
	}
}

// Each visits the cells that hold dots. Row 0 is the bottom one.
func (d *Dots) Each(visit func(column, row int, glyph rune, ink Ink)) {
	for i, c := range d.cells {
		if c.bits != 0 {
			visit(i%d.columns, i/d.columns, 0x2800+rune(c.bits), c.ink)
		}
	}
}

// Stamp copies a grid of dots to the canvas, with its top left cell at x, y.
func (c *Canvas) Stamp(d *Dots, x, y int) {
	d.Each(func(column, row int, glyph rune, ink Ink) { c.Set(x+column, y+d.rows-1-row, glyph, ink.Role) })
}
