package chart

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Speck is one click on a photographic plate.
type Speck struct {
	Point int
	Seed  uint64 // picks its height
}

// coverage is the share of a plate's dots that get a click. More would wash the stripes out.
const coverage = .36

// scatter returns two numbers in [0, 1) that look random and never change.
func (s Speck) scatter() (u, v float64) {
	source := rand.NewPCG(s.Seed*0x9e3779b97f4a7c15, 1)
	bits := source.Uint64()
	return float64(bits>>32) / (1 << 32), float64(uint32(bits)) / (1 << 32)
}

// Plate draws the latest clicks above their places in the plot: a caption, and so many rows.
// Call it after Draw, which settles those places.
func (c *Chart) Plate(specks iter.Seq[Speck], rows int) []string {
	up, share := 2, 1.5*coverage // in lines, a cell has a high and a low place, and its marks are small
	if c.theme.Braille() {
		up, share = canvas.DotsUp, coverage
	}
	dots, drawn, most := canvas.NewDots(c.x.cells, rows), 0, int(share*float64(c.x.steps()*rows*up))
	for speck := range specks {
		if speck.Point < c.shown.from || speck.Point >= c.shown.to {
			continue
		}
		// Rounding by chance to one of the two nearest steps keeps the grid from beating with the detectors'.
		u, v := speck.scatter()
		x := int(math.Floor(c.x.place(c.axis.Values[speck.Point]) + u))
		dots.Set(x*canvas.DotsAcross/c.x.grain, int(v*float64(rows*up))*canvas.DotsUp/up, canvas.Ink{})
		drawn++
		if drawn == most {
			break
		}
	}
	picture := canvas.New(c.theme, c.Width, rows+1)
	picture.Column(c.left-1, 1, rows, '│', theme.Muted)
	dots.Each(func(column, row int, glyph rune, _ canvas.Ink) {
		if !c.theme.Braille() {
			glyph = map[rune]rune{'⡀': '.', '⠂': '\'', '⡂': ':'}[glyph]
		}
		picture.Set(c.left+column, rows-row, glyph, theme.Strong)
	})
	caption := fmt.Sprintf("a dot for each of the last %d clicks here", drawn)
	if drawn < 2 {
		caption = []string{"no click here yet", "the first click here"}[drawn]
	}
	picture.Text(picture.Text(0, 0, "plate", theme.Strong)+2, 0, caption, theme.Muted)
	return picture.Lines()
}

// Profile draws values along a whole axis as a bare histogram. It returns the column of each
// point too, and whether only the envelope of the fringes could be drawn.
func Profile(
	t *theme.Theme, axis sim.Axis, values []float64, role theme.Role, width, rows int,
) (lines []string, column func(point int) float64, blurred bool) {
	c := &Chart{Options: Options{Width: width, Zoom: -20}, theme: t, axis: axis, view: sim.View{Bars: true}}
	c.layers = []layer{{Series: &sim.Series{Theory: undefined(len(values))}}}
	c.placeColumns(0)
	f := &frame{c, canvas.New(t, width, rows), scale{to: max(slices.Max(values), float64(rows)), cells: rows, grain: 1}}
	f.Row(0, c.x.cells-1, rows-1, '─', theme.Muted)
	tops := c.heights(trace{axis.Values, values})
	dots := canvas.NewDots(c.x.cells, rows)
	if t.Braille() {
		f.y.grain = canvas.DotsUp
		f.fill(dots, tops, role)
		f.Stamp(dots, 0, 0)
	} else {
		for x, top := range tops {
			f.drawBar(x, top, role)
		}
	}
	return f.Lines(), func(point int) float64 { return c.x.coarse().place(axis.Values[point]) }, c.blurred()
}
