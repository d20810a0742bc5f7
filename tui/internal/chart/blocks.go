package chart

import (
	"math"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

var eighthBlocks = []rune(" ▁▂▃▄▅▆▇█")

// drawBar draws one column of blocks. It starts on the axis line, in the middle of row 0.
func (f *frame) drawBar(column int, y float64, role theme.Role) {
	top := f.y.coarse().place(y)
	switch {
	case !(y > 0):
		return
	case top < .25:
		f.put(column, 0, '━', role) // a single click shows
	default:
		f.put(column, 0, '▀', role)
	}
	eighths := int(math.Round(8*min(top, float64(f.y.cells)))) - 4
	for row := 1; eighths > 0; row++ {
		f.put(column, row, eighthBlocks[min(8, eighths)], role)
		eighths -= 8
	}
}

// putOverBars draws beside or above a bar, or inside it on the bar's colour. It spares the cell
// that shows where a bar ends.
func (f *frame) putOverBars(column, row int, glyph rune, role theme.Role) {
	if f.at(column, row) == '█' && f.at(column, row+1) != ' ' {
		f.put(column, row, glyph, canvas.On(f.roleOfCell(column, row)))
	} else {
		f.putIfFree(column, row, glyph, role)
	}
}

func (f *frame) drawThinBars() {
	for _, l := range f.layers {
		tops := f.heights(l.value)
		for column, y := range tops {
			f.drawBar(column, y, l.role)
		}
		if !l.theory.defined() {
			continue
		}
		theory := f.heights(trace{l.value.x, l.Theory})
		if f.joinable(l.theory) && !f.blurred() {
			theory = joined(l.theory, f.x)
		}
		f.drawLine(theory, theme.Plain, func(column, row int, glyph rune, role theme.Role) {
			// Once the bars have reached it, a line along their edge would only blur both.
			if !(math.Abs(f.y.place(tops[column])-f.y.place(theory[column])) < .5) {
				f.putOverBars(column, row, glyph, role)
			}
		})
	}
	f.drawReferences()
}

// drawWideBars draws solid bars with gaps between them. Each has its theory as a level line
// that juts out on both sides.
func (f *frame) drawWideBars() {
	reach, dots := min((f.slot-2)/2, 6), canvas.NewDots(f.x.cells, f.y.cells)
	if !f.theme.Braille() { // two levels cannot share the cell between their bars
		reach = min((f.slot-3)/2, 6)
	}
	for _, l := range f.layers {
		for i := f.shown.from; i < f.shown.to; i++ {
			centre := f.x.cell(l.value.x[i])
			for column := centre - reach; column <= centre+reach; column++ {
				f.drawBar(column, l.value.y[i], f.roleAt(l, i))
			}
			if !math.IsNaN(l.Theory[i]) {
				f.drawLevel(dots, centre, reach+1, l.Theory[i])
			}
			if y, err := l.value.y[i], l.Error[i]; f.y.place(y+err)-f.y.place(y) >= 1 {
				f.drawWhisker(dots, centre, l, i)
			}
		}
		for _, other := range l.others {
			if f.theme.Braille() {
				f.stroke(dots, other.trace, other.pattern(), canvas.Ink{Role: f.referenceRole(l, other), Rank: guideRank}, nil)
				continue
			}
			for column, y := range binned(other.trace, f.x) {
				if !math.IsNaN(y) {
					f.putOverBars(column, f.y.level(y), other.mark(), f.referenceRole(l, other))
				}
			}
		}
	}
	dots.Each(func(column, row int, glyph rune, ink canvas.Ink) { f.putOverBars(column, row, glyph, ink.Role) })
}

// apart reports whether the points are categories that have room for a level each. A line from one to the next
// would suggest that something lies between them.
func (c *Chart) apart() bool { return c.axis.Labels != nil && c.slot > 0 }

// drawLevels draws the theory of such points.
func (f *frame) drawLevels(dots *canvas.Dots, l layer) {
	const widest = 8
	for i := f.shown.from; i < f.shown.to && l.theory.defined(); i++ {
		if !math.IsNaN(l.theory.y[i]) {
			f.drawLevel(dots, f.x.cell(f.axis.Values[i]), min(f.slot/3, widest), l.theory.y[i])
		}
	}
}

func (f *frame) drawLevel(dots *canvas.Dots, centre, reach int, y float64) {
	if f.theme.Braille() {
		shared := max(0, 2*reach+1-f.slot)
		for x := 2*(centre-reach) + shared; x <= 2*(centre+reach)+1-shared; x++ {
			dots.Set(x, f.y.level(y), canvas.Ink{Role: theme.Plain, Rank: theoryRank})
		}
		return
	}
	row := f.y.level(y)
	glyph := []rune("▁─▔")[int(math.Round(2*(f.y.place(y)-float64(row))))+1]
	for column := centre - reach; column <= centre+reach; column++ {
		f.putOverBars(column, row, glyph, theme.Plain)
	}
}

func (f *frame) drawWhisker(dots *canvas.Dots, centre int, l layer, i int) {
	if f.theme.Braille() {
		for x := range canvas.DotsAcross {
			f.errorBar(dots, 2*centre+x, l, i, canvas.Ink{Role: f.roleAt(l, i), Rank: dataRank})
		}
		return
	}
	for row, top := f.errorLevels(l, i); row <= top; row++ {
		f.putOverBars(centre, row, '│', f.roleAt(l, i))
	}
}
