package schematic

import (
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// lit reports whether the particle has been along a wire.
func (n *network) lit(w wire) bool {
	for _, hop := range n.seen() {
		if hop.Part == w.from && hop.Exit == w.exit {
			return true
		}
	}
	return false
}

// span returns the columns where a wire's stretch along its lane starts and ends.
func (n *network) span(w wire) (start, end int) {
	start = n.x[w.from] + n.width[w.from]
	switch {
	case w.returns() && w.second:
		return start - 3, n.x[w.to] + 2
	case w.returns():
		return start, n.x[w.to] + 2
	case w.to < 0:
		end = start
	case n.partLane[w.to] < w.lane:
		end = n.x[w.to]
	default:
		end = n.x[w.to] - 1
	}
	if n.partLane[w.from] < w.lane {
		start--
	}
	return start, end
}

func (n *network) drawWire(c *canvas.Canvas, w wire, lit, vertical bool) {
	glyphs, role := []rune("─│└┘┐"), theme.Muted
	if lit {
		glyphs, role = []rune("━┃┗┛┓"), theme.Accent
	}
	start, end := n.span(w)
	y, top := w.lane*n.spacing, n.partLane[w.from]*n.spacing
	drop := func(x, from int, corner rune) {
		c.Column(x, from+1, y-1, glyphs[1], role)
		c.Set(x, y, corner, role)
	}
	switch {
	case !vertical && w.returns():
		c.Row(end, start, y, glyphs[0], role)
	case !vertical:
		c.Row(start, end, y, glyphs[0], role)
		if w.to < 0 {
			c.Text(end+1, y, lostLabel, role)
		}
	case w.returns():
		drop(start+1, top, glyphs[3])
		if !w.second {
			c.Text(start, top, string([]rune{glyphs[0], glyphs[4]}), role)
		}
		drop(end-1, n.partLane[w.to]*n.spacing, glyphs[2])
		if n.spacing > 1 {
			c.Set(end-1, n.partLane[w.to]*n.spacing+1, '▴', role)
		}
	default:
		if top < y {
			drop(start-1, top, glyphs[2])
		}
		if w.to >= 0 && n.partLane[w.to] < w.lane {
			drop(end+1, n.partLane[w.to]*n.spacing, glyphs[3])
		}
	}
}

// drawJunctions marks where a wire joins another on its way up to a counter, lest it read as a crossing.
func (n *network) drawJunctions(c *canvas.Canvas) {
	lowest := make([]int, len(n.x))
	for _, w := range n.wires {
		if w.to >= 0 {
			lowest[w.to] = max(lowest[w.to], w.lane)
		}
	}
	for _, w := range n.wires {
		if w.to >= 0 && n.partLane[w.to] < w.lane && w.lane < lowest[w.to] {
			c.Set(n.x[w.to]+1, w.lane*n.spacing, '┤', theme.Muted)
		}
	}
}

// drawParticle draws it on the wire by which it left the last part.
func (n *network) drawParticle(c *canvas.Canvas) {
	for i := n.Shown - 1; i >= 0; i-- {
		hop := n.Hops[i]
		if hop.Part < 0 {
			continue
		}
		for _, w := range n.wires {
			if w.from == hop.Part && w.exit == hop.Exit {
				c.Set(n.along(n.span(w)), w.lane*n.spacing, glyphOf(hop), particleRole)
			}
		}
		return
	}
}
