package chart

import (
	"math"
	"slices"
	"strconv"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// fieldMargin is the room for the labels of distances.
const fieldMargin = 6

// fieldPicture is a field on so many cells.
type fieldPicture struct {
	sim.Field
	theme         *theme.Theme
	columns, rows int
}

// Field draws a wave that comes down through a foil, with its axes and its scale, in exactly height lines.
func Field(t *theme.Theme, field sim.Field, width, height int) []string {
	const foilAndAxis = 4 // lines
	p := fieldPicture{Field: field, theme: t, columns: width - fieldMargin}
	key := p.key(width)
	p.rows = height - foilAndAxis - len(key)
	p.columns -= 1 - p.columns%2 // so that one stands in the middle
	if p.columns < 1 || p.rows < 1 {
		return canvas.Fill(nil, height)
	}
	return slices.Concat(p.foil(), p.wave(), p.positions(), key)
}

// column returns the one of the screen that shows a position.
func (p fieldPicture) column(position float64) int {
	return fieldMargin + min(int((position-p.Left)/(p.Right-p.Left)*float64(p.columns)), p.columns-1)
}

// foil draws it under the light that comes in. A slit gets a column at least.
func (p fieldPicture) foil() []string {
	c := canvas.New(p.theme, fieldMargin+p.columns, 2)
	c.Text(0, 0, "light", theme.Muted)
	for x := fieldMargin + p.columns/2%4; x < c.Width; x += 4 {
		c.Set(x, 0, '↓', theme.Plain)
	}
	c.Text(0, 1, "foil", theme.Muted)
	c.Row(fieldMargin, c.Width-1, 1, '━', theme.Strong)
	for _, slit := range p.Slits {
		middle := p.column((slit[0] + slit[1]) / 2)
		inset := (p.Right - p.Left) / float64(p.columns) / 2
		c.Row(min(middle, p.column(slit[0]+inset)), max(middle, p.column(slit[1]-inset)), 1, ' ', theme.Plain)
	}
	return c.Lines()
}

func (p fieldPicture) wave() []string {
	labels := make([]string, p.rows)
	for _, distance := range sim.Ticks(p.Top, p.Bottom, min(p.rows/2+1, 8)) {
		row := int((distance - p.Top) / (p.Bottom - p.Top) * float64(p.rows))
		labels[min(row, p.rows-1)] = tickLabel(distance)
	}
	lines := make([]string, p.rows)
	for row, label := range labels {
		axis := "│"
		if label != "" {
			axis = "┤"
		}
		margin := canvas.Pad("", fieldMargin-1-len(label)) + label + axis
		lines[row] = p.theme.Paint(theme.Muted, margin) + p.theme.Shades(p.levels(2*row), p.levels(2*row+1))
	}
	return lines
}

func tickLabel(value float64) string { return strconv.FormatFloat(value, 'g', 6, 64) }

// covered returns the samples in one of so many cells: one at least, and alike from either end.
func covered(cell, cells, samples int) (from, to int) {
	return cell * samples / cells, samples - (cells-1-cell)*samples/cells
}

// levels returns those of half a row. Each is of the mean over its cell, as a detector of that size would see.
func (p fieldPicture) levels(halfRow int) []float64 {
	top, bottom := covered(halfRow, 2*p.rows, len(p.Values))
	levels := make([]float64, p.columns)
	for column := range levels {
		left, right := covered(column, p.columns, len(p.Values[0]))
		sum := 0.0
		for _, row := range p.Values[top:bottom] {
			for _, value := range row[left:right] {
				sum += value
			}
		}
		mean := sum / float64((bottom-top)*(right-left))
		levels[column] = min(max(math.Log(mean/p.Least)/math.Log(p.Most/p.Least), 0), 1)
	}
	return levels
}

func (p fieldPicture) positions() []string {
	c := canvas.New(p.theme, fieldMargin+p.columns, 2)
	c.Set(fieldMargin-1, 0, '└', theme.Muted)
	c.Row(fieldMargin, c.Width-1, 0, '─', theme.Muted)
	for _, position := range sim.Ticks(p.Left, p.Right, min(p.columns/7, 11)) {
		x, label := p.column(position), tickLabel(position)
		c.Set(x, 0, '┬', theme.Muted)
		c.Text(min(x-len(label)/2, c.Width-len(label)), 1, label, theme.Muted)
	}
	return c.Lines()
}

// key names the axes, and says what the shades mean.
func (p fieldPicture) key(width int) []string {
	const cells = 8
	t := p.theme
	levels := make([]float64, cells)
	for i := range levels {
		levels[i] = (float64(i) + .5) / cells
	}
	percent := func(share float64) string {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(100*share, 'g', 2, 64), 64)
		return tickLabel(rounded) + "%"
	}
	scale := t.Paint(theme.Muted, percent(p.Least)+" ") + t.Shades(levels, levels) +
		t.Paint(theme.Muted, " "+percent(p.Most)+" of incoming")
	return canvas.Flow([]string{t.Paint(theme.Muted, "position and distance in wavelengths"), scale}, "    ", width)
}
