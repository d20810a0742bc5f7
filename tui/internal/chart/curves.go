package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"ebes/theme"
)

// drawCurves draws theory as lines and the counts as marks on them. Every point is drawn, so
// no peak can be lost.
func (p *plot) drawCurves() {
	for _, l := range p.layers {
		p.drawLine(joined(l.theory, p.x), theme.Muted)
	}
	for _, l := range slices.Backward(p.layers) {
		for _, other := range l.others {
			for column, y := range joined(other.trace, p.x) {
				// Where it runs along the theory, both must stay in sight.
				if !math.IsNaN(y) && (column%2 == 0 || p.blank(column, p.row(y))) {
					p.put(column, p.row(y), other.mark, l.role)
				}
			}
		}
	}
	if 2*(p.To-p.From) <= p.x.cells {
		for _, l := range p.layers {
			p.drawErrors(l)
		}
	}
	drawn := map[[2]int]int{} // which layer's mark is in a cell
	for k, l := range slices.Backward(p.layers) {
		for i := p.From; i < p.To; i++ {
			if math.IsNaN(l.value.y[i]) {
				continue
			}
			// Where series coincide they take turns on top, so that each stays in sight.
			cell := [2]int{p.x.cell(l.value.x[i]), p.row(l.value.y[i])}
			if other, taken := drawn[cell]; !taken || other == k || i%2 == 0 {
				drawn[cell] = k
				p.put(cell[0], cell[1], l.mark, l.role)
			}
		}
	}
}

// drawLine has asciigraph join one value a column. It is given whole rows and fixed bounds,
// which spares it the flat and infinite data that it mishandles.
func (p *plot) drawLine(values []float64, role theme.Role) {
	top := float64(p.y.cells - 1)
	rows := edges(values)
	for i, y := range rows {
		if !math.IsNaN(y) {
			rows[i] = min(max(float64(p.row(y)), 0), top)
		}
	}
	if !(trace{y: rows}).defined() {
		return
	}
	graph := asciigraph.Plot(rows,
		asciigraph.Height(p.y.cells-1), asciigraph.LowerBound(0), asciigraph.UpperBound(top),
		asciigraph.Offset(2), asciigraph.YAxisValueFormatter(func(float64) string { return "" }))
	for y, line := range strings.Split(graph, "\n") {
		for column, glyph := range []rune(line)[2:] { // past its own axis
			if glyph != ' ' && !p.inGuideLabel(column, y) {
				p.put(column, p.y.cells-1-y, glyph, role)
			}
		}
	}
}

// edges returns the values at the borders between columns, for asciigraph draws each column
// as the step from one value to the next. A peak or dip keeps its full height.
func edges(centres []float64) []float64 {
	n := len(centres)
	at := func(i int) float64 { return centres[min(max(i, 0), n-1)] }
	borders := make([]float64, n+1)
	for i := range borders {
		switch left, right := at(i-1), at(i); {
		case math.IsNaN(left):
			borders[i] = right
		case math.IsNaN(right), (left-at(i-2))*(right-left) < 0:
			borders[i] = left
		default:
			borders[i] = (left + right) / 2
		}
	}
	return borders
}

func (p *plot) inGuideLabel(column, y int) bool {
	for _, guide := range p.view.Guides {
		if p.y.cells-1-y == p.row(guide.Value) && column >= p.x.cells-p.Measure(guide.Label)-2 {
			return true
		}
	}
	return false
}

func (p *plot) drawErrors(l layer) {
	for i := p.From; i < p.To; i++ {
		y, err := l.value.y[i], l.Error[i]
		if math.IsNaN(y+err) || p.y.place(y+err)-p.y.place(y) < .75 {
			continue
		}
		for row := max(0, p.row(y-err)); row <= min(p.y.cells, p.row(y+err)); row++ {
			p.put(p.x.cell(l.value.x[i]), row, '╎', l.role)
		}
	}
}
