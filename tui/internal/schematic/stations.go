package schematic

import (
	"fmt"
	"strings"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// The parts of a Bell test.
const (
	pairSource = iota
	pairStation1
	pairStation2
	pairWindows
)

// drawStations draws the source between the stations, each with its record of this pair, and
// beneath them the windows that compare the two records.
func drawStations(c *canvas.Canvas, t *theme.Theme, s *State) {
	parts := s.Apparatus.Parts
	windows := len(parts) - pairWindows
	roomy := c.Height >= 6+2*windows
	needed := 5 + windows
	if roomy {
		needed = 6 + 2*windows
	}
	width := min(c.Width, 100)
	c.Left, c.Top = -(c.Width-width)/2, -max(0, c.Height-needed)/2
	centre := width / 2
	source, _ := s.visit(pairSource)
	for side, part := range []int{pairStation1, pairStation2} {
		hop, _ := s.visit(part)
		stationWidth := len(parts[part].Name) + len("[]")
		glyph, role := '─', theme.Muted
		if source != nil {
			glyph, role = '━', theme.Accent
		}
		from, to := stationWidth, centre-5
		if side == 1 {
			from, to = centre+4, width-stationWidth-1
		}
		c.Row(from, to, 0, glyph, role)
		if source != nil && hop == nil {
			c.Set(s.along([]int{to, from}[side], []int{from, to}[side]), 0, particle, particleRole)
		}
		s.label(c, side*(width-stationWidth), 0, part, parts[part].Name)

		lines := []string{"set to " + parts[part].Setting, "", "", ""}
		plus, trials := s.count(part)
		if parts[part].Series != nil {
			lines[1] = fmt.Sprintf("+1: %s  −1: %s", canvas.Count(plus), canvas.Count(trials-plus))
		}
		if hop != nil {
			lines[2], lines[3], _ = strings.Cut(hop.Outcome, "; ")
			if canvas.Measure(t, lines[3]) >= centre {
				lines[3], _, _ = strings.Cut(lines[3], ",")
			}
		}
		for i, line := range lines {
			line = canvas.Clip(t, line, centre-1)
			c.Text(side*(width-c.Measure(line)), 1+i, line,
				[]theme.Role{theme.Muted, theme.Muted, theme.Strong, theme.Plain}[i])
		}
	}
	s.label(c, centre-4, 0, pairSource, parts[pairSource].Name)

	y := 5
	for part := pairWindows; part < len(parts); part++ {
		if roomy {
			y++
		}
		kept, pairs := s.count(part)
		s.label(c, 0, y, part, parts[part].Name)
		x := c.Text(14, y, parts[part].Setting, theme.Muted)
		if parts[part].Series != nil {
			x = c.Text(x, y, fmt.Sprintf(": kept %s of %s", canvas.Count(kept), canvas.Count(pairs)), theme.Muted)
		}
		if hop, _ := s.visit(part); hop != nil && roomy {
			c.Text(min(14, max(0, width-c.Measure(hop.Outcome))), y+1, hop.Outcome, theme.Strong)
		} else if hop != nil {
			c.Text(x+2, y, hop.Outcome, theme.Strong)
		}
		y++
	}
}
