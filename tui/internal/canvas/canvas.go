// Package canvas is a grid of coloured character cells, and helpers to lay out blocks of text.
package canvas

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ebes/theme"
)

// Canvas is a fixed grid. Drawing outside it does nothing.
type Canvas struct {
	Width, Height int
	// Left and Top scroll it: they are the coordinates of its top left cell.
	Left, Top int

	theme *theme.Theme
	cells []cell
}

type cell struct {
	glyph rune // 0 for the right half of a wide one
	role  theme.Role
}

// Reserved is a cell that shows as a space, but does not look free to later drawing.
const Reserved = '\u00a0'

// New returns a blank canvas.
func New(t *theme.Theme, width, height int) *Canvas {
	c := &Canvas{Width: max(0, width), Height: max(0, height), theme: t}
	c.cells = make([]cell, c.Width*c.Height)
	for i := range c.cells {
		c.cells[i].glyph = ' '
	}
	return c
}

func (c *Canvas) cell(x, y int) *cell {
	x, y = x-c.Left, y-c.Top
	if x < 0 || x >= c.Width || y < 0 || y >= c.Height {
		return nil
	}
	return &c.cells[y*c.Width+x]
}

// Inside reports whether a cell is in sight.
func (c *Canvas) Inside(x, y int) bool { return c.cell(x, y) != nil }

// At returns the glyph in a cell.
func (c *Canvas) At(x, y int) rune {
	if target := c.cell(x, y); target != nil {
		return target.glyph
	}
	return ' '
}

// RoleAt returns the role of a cell.
func (c *Canvas) RoleAt(x, y int) theme.Role {
	if target := c.cell(x, y); target != nil {
		return target.role
	}
	return theme.Plain
}

// Set draws one narrow glyph.
func (c *Canvas) Set(x, y int, glyph rune, role theme.Role) {
	if target := c.cell(x, y); target != nil {
		*target = cell{glyph, role}
	}
}

// Row draws a glyph from x1 to x2, both included.
func (c *Canvas) Row(x1, x2, y int, glyph rune, role theme.Role) {
	for x := max(x1, c.Left); x <= min(x2, c.Left+c.Width-1); x++ {
		c.Set(x, y, glyph, role)
	}
}

// Column draws a glyph from y1 to y2, both included.
func (c *Canvas) Column(x, y1, y2 int, glyph rune, role theme.Role) {
	for y := max(y1, c.Top); y <= min(y2, c.Top+c.Height-1); y++ {
		c.Set(x, y, glyph, role)
	}
}

// Text draws words and returns the x after them.
func (c *Canvas) Text(x, y int, s string, role theme.Role) int {
	for _, glyph := range c.theme.Text(s) {
		width := 1
		if glyph >= 0x300 {
			width = ansi.StringWidth(string(glyph))
		}
		if width == 1 {
			c.Set(x, y, glyph, role)
		} else if width == 2 && c.cell(x, y) != nil && c.cell(x+1, y) != nil {
			c.Set(x, y, glyph, role)
			c.Set(x+1, y, 0, role)
		}
		x += width
	}
	return x
}

// Measure returns the width that Text would give s.
func (c *Canvas) Measure(s string) int { return Measure(c.theme, s) }

// Lines returns the rows, painted and without trailing blanks.
func (c *Canvas) Lines() []string {
	lines := make([]string, c.Height)
	for y := range lines {
		row := c.cells[y*c.Width : (y+1)*c.Width]
		for len(row) > 0 && row[len(row)-1] == (cell{glyph: ' '}) {
			row = row[:len(row)-1]
		}
		var line strings.Builder
		role := theme.Plain
		for _, cell := range row {
			// A blank looks the same in any style without a background, so it saves a switch.
			if cell.glyph != ' ' || hasBackground(role) || hasBackground(cell.role) {
				line.WriteString(c.theme.Switch(role, cell.role))
				role = cell.role
			}
			if cell.glyph == Reserved {
				line.WriteByte(' ')
			} else if cell.glyph != 0 {
				line.WriteRune(cell.glyph)
			}
		}
		lines[y] = line.String() + c.theme.Switch(role, theme.Plain)
	}
	return lines
}

// On returns the role of a mark on top of a bar that has a series' role.
func On(bar theme.Role) theme.Role { return theme.OnSeries(int(bar - theme.Series(0))) }

func hasBackground(role theme.Role) bool { return role == theme.Selected || role >= theme.OnSeries(0) }
