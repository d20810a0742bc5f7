package chart

import (
	"math"

	"ebes/theme"
)

const theoryMark = '•'

var eighthBlocks = []rune(" ▁▂▃▄▅▆▇█")

// wideBars reports whether there are bars with room for a gap between them.
func (p *plot) wideBars() bool { return p.view.Bars && 4*(p.To-p.From) <= p.x.cells }

func (p *plot) drawBars() {
	for i, l := range p.layers {
		heights := p.widened(l.value)
		for column, y := range heights {
			p.drawBar(column, y, l.role)
		}
		// A mark inside a bar takes the bar's colour behind it, so that the bar stays whole.
		drawOver := func(column int, y float64, mark rune, role theme.Role) {
			if math.IsNaN(y) {
				return
			}
			if p.standing && !math.IsNaN(heights[column]) && p.eighths(heights[column])-8*p.row(y) > 4 {
				role = theme.OnSeries(i)
			}
			p.put(column, p.row(y), mark, role)
		}
		p.drawOutline(joined(l.theory, p.x), heights)
		theory := binned(l.theory, p.x)
		for column, y := range theory {
			drawOver(column, y, theoryMark, theme.Plain)
		}
		for _, other := range l.others {
			for column, y := range binned(other.trace, p.x) {
				// Where it meets the theory, it steps aside on a wide bar and takes turns on thin ones.
				meets := !math.IsNaN(y+theory[column]) && p.row(y) == p.row(theory[column])
				if meets && p.wideBars() {
					drawOver(min(column+1, p.x.cells-1), y, other.mark, p.referenceRole(l))
				} else if !meets || column%2 == 0 {
					drawOver(column, y, other.mark, p.referenceRole(l))
				}
			}
		}
	}
}

// drawOutline joins the theory's marks with dots where no bar is near enough to show its shape.
func (p *plot) drawOutline(theory, heights []float64) {
	if p.axis.Labels != nil || p.wideBars() {
		return
	}
	borders := edges(theory)
	for column, y := range theory {
		if math.IsNaN(y) || heights[column] > y-2*p.y.to/float64(p.y.cells) {
			continue
		}
		left, right := borders[column], borders[column+1]
		for row := p.row(min(left, y, right)); row <= p.row(max(left, y, right)); row++ {
			if p.blank(column, row) {
				p.put(column, row, '·', theme.Muted)
			}
		}
	}
}

// widened gives every column the value of its bar when there are fewer points than columns.
// Wide bars get a gap between them.
func (p *plot) widened(t trace) []float64 {
	heights := binned(t, p.x)
	slot := float64(p.x.cells) / float64(p.To-p.From)
	if slot <= 1 {
		return heights
	}
	reach := slot / 2
	if p.wideBars() {
		reach = min(math.Floor((slot-2)/2), 6)
	}
	for i := p.From; i < p.To; i++ {
		centre := p.x.place(t.x[i])
		if p.wideBars() {
			centre = math.Round(centre)
		}
		for column := max(0, int(math.Ceil(centre-reach))); column < len(heights) && float64(column) <= centre+reach; column++ {
			if math.IsNaN(heights[column]) {
				heights[column] = t.y[i]
			}
		}
	}
	return heights
}

func (p *plot) drawBar(column int, y float64, role theme.Role) {
	switch {
	case math.IsNaN(y):
	case p.standing:
		eighths := p.eighths(y)
		if y > 0 {
			eighths = max(eighths, 1) // a single click shows
		}
		for row := 0; 8*row < eighths; row++ {
			p.put(column, row, eighthBlocks[min(8, eighths-8*row)], role)
		}
	default:
		for row := min(p.row(0), p.row(y)); row <= max(p.row(0), p.row(y)); row++ {
			p.put(column, row, '█', role)
		}
	}
}
