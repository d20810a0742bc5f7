package chart

import (
	"maps"
	"math"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// What keeps a cell when several things fall in it.
const (
	guideRank = iota
	theoryRank
	referenceRank
	dataRank
	insideRank // a curve that runs through a histogram
)

// Points need so many dots between them for error bars, and for markers with a shape.
const errorSteps, markerSteps = 2.5, 4

// markers are three dots square, each row of the shape an octal digit.
var markers = []struct {
	shape  uint
	legend string
}{{0o777, "⠿⠇"}, {0o272, "⠺⠂"}, {0o757, "⠯⠇"}, {0o525, "⠕⠅"}, {0o277, "⠾⠆"}}

// pattern is a kind of line: of every so many dots, the first few are drawn.
type pattern struct {
	drawn, every int
	legend       string
}

var solid, dashed, dotted = pattern{1, 1, "⠒⠒"}, pattern{2, 3, "⠒⠐"}, pattern{1, 2, "⠂⠂"}

func (r reference) pattern() pattern {
	if r.pinned {
		return dotted
	}
	return dashed
}

func (f *frame) drawInBraille() {
	dots := canvas.NewDots(f.x.cells, f.y.cells)
	for _, guide := range f.levels {
		for x := range f.x.steps() {
			if f.x.fromEdge(x)%3 == 0 {
				dots.Set(x, f.y.level(guide), canvas.Ink{Role: theme.Muted, Rank: guideRank})
			}
		}
	}
	var tops []float64
	for _, l := range f.layers {
		if f.view.Bars {
			tops = f.heights(l.value)
			f.fill(dots, tops, l.role)
		} else {
			f.scatter(dots, l)
		}
	}
	for _, l := range f.layers {
		if f.apart() {
			f.drawLevels(dots, l)
		} else {
			f.stroke(dots, l.theory, solid, canvas.Ink{Role: theme.Muted, Rank: theoryRank, Joins: f.threads(l)}, tops)
		}
		for _, other := range l.others {
			f.stroke(dots, other.trace, other.pattern(), canvas.Ink{
				Role: f.referenceRole(l, other),
				Rank: referenceRank,
			}, tops)
		}
	}
	dots.Each(func(column, row int, glyph rune, ink canvas.Ink) {
		if ink.Rank >= dataRank || f.free(column, row) {
			f.put(column, row, glyph, ink.Role)
		}
	})
	if f.tagged() && f.spacing() < markerSteps {
		f.drawTags()
	}
}

// threads reports whether the theory may run through the markers' cells, in their colour. Small
// markers that lie on it leave it no other cells; where they do not, it would fake agreement.
func (f *frame) threads(l layer) bool {
	for i := f.shown.from; i < f.shown.to; i++ {
		if math.Abs(f.y.place(l.Value[i])-f.y.place(l.Theory[i])) > 1.5 {
			return false
		}
	}
	return !f.view.Bars && f.spacing() < markerSteps
}

func (f *frame) fill(dots *canvas.Dots, tops []float64, role theme.Role) {
	for x, top := range tops {
		for y := f.y.level(0); top > 0 && y <= f.y.level(top); y++ {
			dots.Set(x, y, canvas.Ink{Role: role, Rank: dataRank})
		}
	}
}

// stroke draws a trace as a thin line. Where it runs well below the tops of a histogram, it is
// drawn through them. A reference that lies on them keeps a cell here and there, so that it is seen to agree.
func (f *frame) stroke(dots *canvas.Dots, t trace, p pattern, ink canvas.Ink, tops []float64) {
	lows, highs := f.bounds(t)
	for x, low := range lows {
		if math.IsNaN(low) {
			continue
		}
		bottom, top := f.y.place(low), f.y.place(highs[x])
		first, last := int(math.Ceil(bottom)), int(math.Floor(top))
		if first > last {
			first = f.y.level((low + highs[x]) / 2)
			last = first
		}
		roof := -1 // the first row that it must leave to the histogram
		if tops != nil && f.y.place(min(tops[x], tops[x^1]))-top > 2 {
			roof = f.y.level(min(tops[x], tops[x^1])) / canvas.DotsUp
		}
		for y := max(first, 0); y <= min(last, f.y.steps()); y++ {
			ink := ink
			if y/canvas.DotsUp < roof {
				ink.Rank = insideRank
				if ink.Role == theme.Muted {
					ink.Role = theme.Plain
				}
			}
			if tops != nil && ink.Rank == referenceRank && p == dashed && f.x.fromEdge(x)/canvas.DotsAcross%3 == 0 &&
				y/canvas.DotsUp == last/canvas.DotsUp {
				dots.Set(x, y, canvas.Ink{Role: ink.Role, Rank: insideRank})
			}
			along := f.x.fromEdge(x)
			if last-first > 1 {
				along = y
			}
			if along%p.every < p.drawn && (!f.blurred() || y == first || y == last) {
				dots.Set(x, y, ink)
			}
		}
	}
}

// scatter draws every point, as large as their spacing allows, with its error bar.
func (f *frame) scatter(dots *canvas.Dots, l layer) {
	spacing := f.spacing()
	// Long bars on close points would be a thicket, and say no more than the points' own scatter.
	bars := spacing >= markerSteps ||
		spacing >= errorSteps && f.y.place(slices.Max(l.Error))-f.y.place(0) <= 2*canvas.DotsUp
	for i := f.shown.from; i < f.shown.to; i++ {
		at, value := l.value.x[i], l.value.y[i]
		if math.IsNaN(value) {
			continue
		}
		ink := canvas.Ink{Role: f.roleAt(l, i), Rank: dataRank}
		first, last := f.x.nearest(at)
		for x, y := first, f.y.level(value); x <= last; x++ {
			dots.Set(x, y, ink)
			if bars {
				f.errorBar(dots, x, l, i, ink)
			}
			for bit := range 9 {
				if spacing >= markerSteps && markers[l.index%len(markers)].shape>>bit&1 == 1 {
					dots.Set(x-1+bit%3, y-1+bit/3, ink)
				}
			}
		}
		if spacing >= .5 && spacing < markerSteps { // the dots on either side of its place
			x, y := f.x.place(at), int(math.Floor(f.y.place(value)))
			left, right := int(math.Floor(x)), int(math.Ceil(x))
			if left == right && x < f.x.middle() {
				right++
			} else if left == right {
				left--
			}
			for _, dot := range [][2]int{{left, y}, {right, y}, {left, y + 1}, {right, y + 1}} {
				dots.Set(dot[0], dot[1], ink)
			}
		}
	}
}

// errorLevels returns the steps that a point's error bar spans. It stops where a rate or a mean ends.
func (f *frame) errorLevels(l layer, i int) (bottom, top int) {
	if !(l.Error[i] > 0) {
		return 0, -1
	}
	low, high := l.value.y[i]-l.Error[i], l.value.y[i]+l.Error[i]
	if l.Kind == sim.KindMean && !f.Residual {
		low, high = max(low, -1), min(high, 1)
	} else if l.Kind == sim.KindRate && !f.Residual {
		low, high = max(low, 0), min(high, 1)
	}
	return max(0, f.y.level(low)), min(f.y.steps(), f.y.level(high))
}

func (f *frame) errorBar(dots *canvas.Dots, x int, l layer, i int, ink canvas.Ink) {
	for y, top := f.errorLevels(l, i); y <= top; y++ {
		dots.Set(x, y, ink)
	}
}

// drawTags puts each series' glyph on a few of its points: in each stretch of the axis, the
// one that lies nearest to the middle of its cell.
func (f *frame) drawTags() {
	const stretch = 9 // cells
	rows := f.y.coarse()
	for _, l := range f.layers {
		best, offsets := map[int]int{}, map[int]float64{}
		for i := f.shown.from; i < f.shown.to; i++ {
			column := f.x.cell(l.value.x[i]) + stretch*l.index/len(f.layers) // staggered, so that tags seldom meet
			key := column / stretch
			offset := math.Abs(math.Remainder(rows.place(l.value.y[i]), 1)) +
				math.Abs(float64(column%stretch-stretch/2))/30
			if least, seen := offsets[key]; offset < least || !seen && !math.IsNaN(offset) {
				best[key], offsets[key] = i, offset
			}
		}
		for _, key := range slices.Sorted(maps.Keys(best)) {
			f.put(f.x.cell(l.value.x[best[key]]), rows.level(l.value.y[best[key]]), l.mark(), l.role)
		}
	}
}
