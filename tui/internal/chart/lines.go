package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"ebes/theme"
)

// marked reports whether points are drawn as marks. Closer ones are drawn as a line, except in
// ASCII, whose lines are too faint for data.
func (c *Chart) marked() bool { return c.spacing() >= 1 || c.theme.ASCII() && !c.blurred() }

func (f *frame) drawGuideLines() {
	for _, level := range f.levels {
		for column := range f.x.cells {
			f.putIfFree(column, f.y.level(level), '╌', theme.Muted)
		}
	}
}

// drawInLines draws without braille: asciigraph's lines, marks and blocks.
func (f *frame) drawInLines() {
	f.drawGuideLines()
	switch {
	case f.view.Bars:
		f.drawThinBars()
	case f.marked():
		for _, l := range f.layers {
			if f.apart() {
				f.drawLevels(nil, l)
			} else {
				f.drawTrace(l.theory, theme.Muted, f.putIfFree)
			}
		}
		f.drawReferences()
		f.drawMarks()
	default:
		for _, l := range f.layers {
			f.drawDotted(l.theory, '·', theme.Muted)
		}
		f.drawReferences()
		for _, l := range slices.Backward(f.layers) {
			f.drawTrace(l.value, l.role, f.put)
		}
		if f.tagged() {
			f.drawTags()
		}
	}
}

func (f *frame) drawReferences() {
	for _, l := range f.layers {
		for _, other := range l.others {
			for column, y := range joined(other.trace, f.x) {
				if !math.IsNaN(y) && (column%2 == 0 || f.blank(column, f.y.level(y))) {
					// along the theory, both stay in sight
					f.put(column, f.y.level(y), other.mark(), f.referenceRole(l, other))
				}
			}
		}
	}
}

func (f *frame) drawDotted(t trace, glyph rune, role theme.Role) {
	low, high := f.bounds(t)
	if f.joinable(t) && !f.blurred() {
		low, high = joined(t, f.x), nil
	}
	for _, values := range [][]float64{low, high} {
		for column, y := range values {
			if !math.IsNaN(y) {
				f.putIfFree(column, f.y.level(y), glyph, role)
			}
		}
	}
}

// pen puts a glyph in the data area.
type pen func(column, row int, glyph rune, role theme.Role)

func (f *frame) drawTrace(t trace, role theme.Role, put pen) {
	switch {
	case !f.joinable(t):
		f.drawDotted(t, '·', role)
	case f.blurred():
		low, high := f.bounds(t)
		f.drawLine(low, role, put)
		f.drawLine(high, role, put)
	default:
		f.drawLine(joined(t, f.x), role, put)
	}
}

// drawLine has asciigraph join one value a column. It is given whole rows and fixed bounds,
// which spares it the flat and infinite data that it mishandles.
func (f *frame) drawLine(values []float64, role theme.Role, put pen) {
	top := float64(f.y.cells - 1)
	rows := edges(values)
	for i, y := range rows {
		if !math.IsNaN(y) {
			rows[i] = min(max(float64(f.y.level(y)), 0), top)
		}
	}
	if !(trace{y: rows}).defined() {
		return
	}
	graph := asciigraph.Plot(rows,
		asciigraph.Height(f.y.cells-1), asciigraph.LowerBound(0), asciigraph.UpperBound(top),
		asciigraph.Offset(2), asciigraph.YAxisValueFormatter(func(float64) string { return "" }))
	for y, line := range strings.Split(graph, "\n") {
		for column, glyph := range []rune(line)[2:] { // past its own axis
			if glyph != ' ' && !math.IsNaN(values[column]) {
				put(column, f.y.cells-1-y, glyph, role)
			}
		}
	}
}

// edges returns the values at the borders between columns, for asciigraph draws each column
// as the step from one value to the next. A peak or dip keeps its full height.
func edges(centres []float64) []float64 {
	n := len(centres)
	at := func(i int) float64 { return centres[min(max(i, 0), n-1)] }
	turns := func(i int) bool { return i == 0 || i == n-1 || (at(i)-at(i-1))*(at(i+1)-at(i)) <= 0 }
	borders := make([]float64, n+1)
	for i := range borders {
		left, right := at(i-1), at(i)
		switch {
		case math.IsNaN(left), !math.IsNaN(right) && turns(i) && !turns(i-1):
			borders[i] = right
		case math.IsNaN(right), turns(i-1) && !turns(i):
			borders[i] = left
		default:
			borders[i] = (left + right) / 2
		}
	}
	return borders
}

// drawMarks draws each point as its series' glyph. An error bar is drawn as soon as it reaches
// another row, so a point is never a row from a theory that it agrees with and unjoined to it.
func (f *frame) drawMarks() {
	each := func(draw func(l layer, i, column int)) {
		for _, l := range slices.Backward(f.layers) {
			for i := f.shown.from; i < f.shown.to; i++ {
				if !math.IsNaN(l.value.y[i]) {
					draw(l, i, f.x.cell(l.value.x[i]))
				}
			}
		}
	}
	each(func(l layer, i, column int) {
		for row, top := f.errorLevels(l, i); row <= top && f.spacing() >= 2; row++ {
			f.put(column, row, '│', f.roleAt(l, i))
		}
	})
	taken := map[[2]int]bool{}
	each(func(l layer, i, column int) {
		// Where series coincide they take turns on top, so that each stays in sight.
		if cell := [2]int{column, f.y.level(l.value.y[i])}; !taken[cell] || min(i-f.shown.from, f.shown.to-1-i)%2 == 0 {
			taken[cell] = true
			f.put(column, cell[1], l.mark(), f.roleAt(l, i))
		}
	})
}
