package schematic

import (
	"math"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
)

// The parts of an apparatus with a screen.
const (
	screenSource = iota
	screenOpenings
	screenDetectors
)

// place is a position in cells.
type place struct{ x, y float64 }

// drawScreen draws a source above a wall with openings, and beneath it the row of detectors
// with their counts. The row lies across the page, where there are columns enough for its fringes.
func drawScreen(t *theme.Theme, s *State, width, height int) []string {
	parts := s.Apparatus.Parts
	series := s.Result.Find(parts[screenDetectors].Series[0])
	if series == nil || height < 7 || width < 30 {
		return canvas.Fill(nil, height)
	}
	counts := make([]float64, len(series.Count))
	for k, n := range series.Count {
		counts[k] = float64(n)
	}
	detector := func(hop sim.Hop) int { return min(int(hop.Place*float64(len(counts))), len(counts)-1) }
	for _, hop := range s.uncounted() {
		if hop.Counted {
			counts[detector(hop)]--
		}
	}
	rows := max(2, height/4)
	profile, column, blurred := chart.Profile(t, s.Result.X, counts, chart.Colour(s.Result.Panel, series.Name), width, rows)

	c := canvas.New(t, width, height-rows-1)
	middle, wall, openings := float64((width-1)/2), c.Height*2/5, len(s.Apparatus.Openings)
	openingAt := func(share float64) float64 {
		return math.Round(middle + (share-.5)*float64(min(8*openings, width/2)))
	}
	c.Row(0, 2*int(middle), wall, '━', theme.Muted)
	for i, open := range s.Apparatus.Openings {
		if open {
			c.Set(int(openingAt((float64(i)+.5)/float64(openings))), wall, ' ', theme.Plain)
		}
	}
	if parts[screenOpenings].Name == "doors" {
		nameDoors(c, int(openingAt(.25)), int(openingAt(.75)), wall)
	}
	if s.Shown > 0 {
		s.drawFlight(c, t, []place{
			{middle, 0}, {openingAt(s.Hops[screenOpenings].Place), float64(wall)},
			{column(detector(s.Hops[screenDetectors])), float64(c.Height - 1)},
		})
	}
	s.label(c, int(middle)-4, 0, screenSource, parts[screenSource].Name)
	s.label(c, 1, wall, screenOpenings, parts[screenOpenings].Name)

	foot := canvas.New(t, width, 1)
	s.label(foot, 0, 0, screenDetectors, canvas.Clip(t, parts[screenDetectors].Name, width/2-4))
	if blurred {
		foot.Text(width-len("envelope only"), 0, "envelope only", theme.Muted)
	}
	if s.Chosen == screenDetectors {
		foot.Set(int(math.Round(column(s.Point))), 0, '▴', theme.Accent)
	}
	return slices.Concat(c.Lines(), profile, foot.Lines())
}

// nameDoors says which is which. They are named for a wall that stands upright, and here it lies on its side.
func nameDoors(c *canvas.Canvas, lower, upper, wall int) {
	c.Text(lower-len("lower door "), wall-1, "lower door", theme.Plain)
	c.Text(upper+2, wall-1, "upper door", theme.Plain)
	const compass = "drawn on its side: up is →"
	if x := c.Width - c.Measure(compass); x > upper {
		c.Text(x, 0, compass, theme.Muted)
	}
}

// drawFlight draws the particle's path through some places, as far as it has got.
func (s *State) drawFlight(c *canvas.Canvas, t *theme.Theme, path []place) {
	last := s.Shown - 1
	if s.Shown < len(path) {
		from, to := path[last], path[last+1]
		path = append(path[:s.Shown], place{from.x + (to.x-from.x)*s.Flight, from.y + (to.y-from.y)*s.Flight})
	}
	dots := canvas.NewDots(c.Width, c.Height)
	for i, to := range path[1:] {
		from, top := path[i], float64(c.Height-1)
		dots.Line(2*from.x+.5, 4*(top-from.y)+1.5, 2*to.x+.5, 4*(top-to.y)+1.5, canvas.Ink{})
	}
	dots.Each(func(column, row int, glyph rune, _ canvas.Ink) {
		if !t.Braille() {
			glyph = '·'
		}
		if c.At(column, c.Height-1-row) == ' ' {
			c.Set(column, c.Height-1-row, glyph, theme.Accent)
		}
	})
	end := path[len(path)-1]
	c.Set(int(math.Round(end.x)), int(math.Round(end.y)), glyphOf(s.Hops[s.Shown-1]), particleRole)
}
