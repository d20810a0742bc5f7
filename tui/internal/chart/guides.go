package chart

import (
	"math"
	"unicode"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// labelGuides names each guide. It comes after the data, so that it can keep clear of them.
func (f *frame) labelGuides() {
	for _, guide := range f.view.Guides {
		label := " " + guide.Label + " "
		column, row := f.clearest(f.Measure(label), f.y.coarse().level(guide.Value))
		x, y := f.left+column, f.y.cells-1-row
		for end := f.Text(x, y, label, theme.Muted); x < end; x++ {
			if f.At(x, y) == ' ' {
				f.Set(x, y, canvas.Reserved, theme.Muted)
			}
		}
	}
}

// clearest returns the place where words cover least: on a row or else next to it, and near one of its ends.
func (f *frame) clearest(width, level int) (column, row int) {
	last, least := max(0, f.x.cells-width), math.MaxInt
	for _, r := range []int{level, level + 1, level - 1} {
		if r != level && (r < 1 || r >= f.y.cells) {
			continue
		}
		for inset := range last/2 + 1 {
			for _, c := range []int{last - inset, inset} {
				if covered := f.covered(c, r, width); covered < least {
					column, row, least = c, r, covered
				}
			}
		}
	}
	return column, row
}

// covered counts the cells of a stretch that hold data or words. Faint lines may be written over.
func (f *frame) covered(from, row, width int) (cells int) {
	for column := from; column < from+width; column++ {
		glyph := f.at(column, row)
		isWord := unicode.IsLetter(glyph) || unicode.IsDigit(glyph) || glyph == canvas.Reserved
		if isWord || glyph != ' ' && f.roleOfCell(column, row) != theme.Muted {
			cells++
		}
	}
	return cells
}
