package schematic

import (
	"fmt"
	"math"
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// The parts of an apparatus with a screen.
const (
	screenSource = iota
	screenOpenings
	screenDetectors
)

// drawScreen draws a source, a wall with openings, and a row of detectors seen edge on, with
// their counts as bars.
func drawScreen(c *canvas.Canvas, s *State) {
	parts := s.Apparatus.Parts
	series := s.Result.Find(parts[screenDetectors].Series[0])
	rows := c.Height - 1 // under the names
	if series == nil || rows < 3 {
		return
	}
	rowOf := func(place float64) int { return rows - min(int(place*float64(rows)), rows-1) }
	wallX, screenX, middle := c.Width/5+4, c.Width/2+2, rowOf(.5)
	openingRow := func(place float64) int { return rowOf(.15 + .7*place) }

	c.Column(wallX, 1, rows, '█', theme.Muted)
	for i, open := range s.Apparatus.Openings {
		if open {
			c.Set(wallX, openingRow((float64(i)+.5)/float64(len(s.Apparatus.Openings))), ' ', theme.Plain)
		}
	}
	c.Column(screenX, 1, rows, '┤', theme.Muted)
	if door, _ := s.visit(screenOpenings); door != nil {
		doorY := openingRow(door.Place)
		drawRay(c, 9, middle, wallX, doorY)
		c.Set(wallX, doorY, '◉', theme.Warning)
		if landing, _ := s.visit(screenDetectors); landing != nil {
			drawRay(c, wallX, doorY, screenX, rowOf(landing.Place))
			c.Set(screenX, rowOf(landing.Place), '◉', theme.Warning)
		}
	}
	s.label(c, 0, middle, screenSource, parts[screenSource].Name)
	s.label(c, wallX-1-len(parts[screenOpenings].Name)/2, 0, screenOpenings, parts[screenOpenings].Name)
	s.label(c, screenX, 0, screenDetectors, parts[screenDetectors].Name)
	if perRow := float64(len(series.Count)) / float64(rows); perRow > 1.5 {
		c.Text(screenX+len(parts[screenDetectors].Name)+3, 0, fmt.Sprintf("%.0f a row", perRow), theme.Muted)
	}

	counts := make([]int64, rows+1)
	for k, n := range series.Count {
		counts[rowOf((float64(k)+.5)/float64(len(series.Count)))] += n
	}
	for _, hop := range s.Hops[s.Shown:] {
		if hop.Counted {
			counts[rowOf(hop.Place)]--
		}
	}
	room := c.Width - screenX - 8
	for y := 1; y <= rows; y++ {
		label := canvas.Count(counts[y])
		c.Text(screenX+6-len(label), y, label, theme.Plain)
		length := int(math.Ceil(float64(counts[y]) / float64(max(slices.Max(counts), int64(room))) * float64(room)))
		c.Row(screenX+7, screenX+6+length, y, '■', theme.Series(0))
	}
}

func drawRay(c *canvas.Canvas, x1, y1, x2, y2 int) {
	for x := x1; x <= x2; x++ {
		c.Set(x, y1+int(math.Round(float64((y2-y1)*(x-x1))/float64(max(1, x2-x1)))), '•', theme.Accent)
	}
}
