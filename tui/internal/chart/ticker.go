package chart

import (
	"math"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Ticker is a strip of rates that scrolls as particles are sent.
type Ticker struct {
	Title string
	Lines []TickerLine
	Marks []TickerMark
	Span  string // what the x axis covers
	// The y axis covers 0 to 1, and at least these two.
	Bottom, Top float64
	Guide       *sim.Guide
}

// TickerLine has a value and its theory for each of the TickerColumns, or NaN.
type TickerLine struct {
	Label          string
	Index          int // picks its colour and mark
	Values, Theory []float64
}

// TickerMark is a change, in a column.
type TickerMark struct {
	Column int
	Label  string
}

const tickerMargin = 5

// TickerColumns returns how many values a line has at a width.
func TickerColumns(width int) int { return max(2, width-tickerMargin-1) }

// Draw returns exactly height lines: a legend, the rates, and the marks' labels.
func (k Ticker) Draw(t *theme.Theme, width, height int) []string {
	rows := height - 2
	if rows < 3 {
		return canvas.Fill(nil, height)
	}
	c := &Chart{theme: t, left: tickerMargin, x: scale{cells: TickerColumns(width), grain: 1}}
	f := &frame{c, canvas.New(t, width, rows+1), scale{from: k.bottom(), to: k.top(), cells: rows, grain: 1}}
	f.Column(c.left-1, 0, rows-1, '│', theme.Muted)
	ticks := []float64{f.y.from, (f.y.from + f.y.to) / 2, f.y.to}
	for i, label := range numberLabels(ticks) {
		if i != 1 || rows%2 == 1 {
			y := rows - 1 - f.y.level(ticks[i])
			f.Text(max(0, c.left-2-len(label)), y, label, theme.Muted)
			f.Set(c.left-1, y, '┤', theme.Muted)
		}
	}
	k.drawMarks(f)
	k.drawGuide(f)
	if t.Braille() {
		k.drawInBraille(f)
	} else {
		k.drawInLines(f)
	}
	if k.tagged(t) {
		k.drawTags(f)
	}
	return append([]string{k.legend(t, width)}, f.Lines()...)
}

// top is 1, unless a tap in a ring counts a particle several times.
func (k Ticker) top() float64 {
	top := max(1, k.Top)
	for _, line := range k.Lines {
		for _, y := range slices.Concat(line.Values, line.Theory) {
			if y > 1.05*top {
				top = math.Ceil(y)
			}
		}
	}
	return top
}

func (k Ticker) bottom() float64 {
	bottom := min(0, k.Bottom)
	for _, line := range k.Lines {
		for _, y := range slices.Concat(line.Values, line.Theory) {
			if y < 1.05*bottom-.05 {
				bottom = math.Floor(y)
			}
		}
	}
	return bottom
}

func (k Ticker) drawGuide(f *frame) {
	if k.Guide == nil {
		return
	}
	y := f.y.cells - 1 - f.y.level(k.Guide.Value)
	f.Row(f.left, f.Canvas.Width-2, y, '╌', theme.Muted)
	f.Text(f.Canvas.Width-f.Measure(k.Guide.Label)-3, y, " "+k.Guide.Label+" ", theme.Muted)
}

func (k Ticker) tagged(t *theme.Theme) bool {
	return len(k.Lines) > 1 && t.Paint(theme.Series(0), "x") == "x"
}

func (k Ticker) legend(t *theme.Theme, width int) string {
	counts, theory := "─", "··"
	if t.Braille() {
		counts, theory = "⠶", "⠂⠂"
	}
	items := []string{t.Paint(theme.Strong, t.Text(k.Title))}
	for _, line := range k.Lines {
		if k.tagged(t) {
			counts = string(layer{index: line.Index}.mark())
		}
		items = append(items, t.Paint(theme.Series(line.Index), counts)+" "+canvas.Clip(t, line.Label, width-2))
	}
	items = append(items, t.Paint(theme.Muted, theory)+" theory")
	if lines := canvas.Flow(items, "  ", width); len(lines) == 1 {
		return lines[0]
	}
	return canvas.Flow(items[1:], "  ", width)[0]
}

// drawMarks rules a line at each change, and labels as many as fit, the latest first.
func (k Ticker) drawMarks(f *frame) {
	below := f.y.cells
	free := f.Canvas.Width
	for _, mark := range slices.Backward(k.Marks) {
		x := f.left + mark.Column
		f.Column(x, 0, below-1, '╎', theme.Muted)
		width := f.Measure(mark.Label)
		switch {
		case x >= free:
		case x+width+2 < free:
			f.Set(x, below, '▴', theme.Plain)
			f.Text(x+2, below, mark.Label, theme.Plain)
			free = x
		case free == f.Canvas.Width:
			f.Set(x, below, '▴', theme.Plain)
			free = x - 1 - width
			f.Text(free, below, mark.Label, theme.Plain)
		default:
			f.Set(x, below, '▴', theme.Plain)
			free = x
		}
	}
	if f.left+f.Measure(k.Span) < free {
		f.Text(f.left, below, k.Span, theme.Muted)
	}
}

func (k Ticker) drawInBraille(f *frame) {
	y := f.y
	y.grain = canvas.DotsUp
	dots := canvas.NewDots(f.x.cells, y.cells)
	for _, line := range k.Lines {
		ink := canvas.Ink{Role: theme.Series(line.Index), Rank: 1}
		for column, value := range line.Values {
			x := float64(column * canvas.DotsAcross)
			if math.IsNaN(value) {
				continue
			}
			dots.Line(x, y.place(value), x+1, y.place(value), ink)
			if column > 0 && !math.IsNaN(line.Values[column-1]) {
				dots.Line(x-1, y.place(line.Values[column-1]), x, y.place(value), ink)
			}
		}
	}
	for _, line := range k.Lines {
		for column, value := range line.Theory {
			if !math.IsNaN(value) {
				dots.Set(column*canvas.DotsAcross, y.level(value), canvas.Ink{Role: theme.Muted})
			}
		}
	}
	f.Stamp(dots, f.left, 0)
}

func (k Ticker) drawInLines(f *frame) {
	for _, line := range k.Lines {
		for column, value := range line.Theory {
			if !math.IsNaN(value) {
				f.put(column, f.y.level(value), '·', theme.Muted)
			}
		}
	}
	for _, line := range slices.Backward(k.Lines) {
		f.drawLine(line.Values, theme.Series(line.Index), f.put)
	}
}

// drawTags sets each line's mark on it now and then, for want of colour.
func (k Ticker) drawTags(f *frame) {
	const spacing = 12
	for i, line := range k.Lines {
		for column := len(line.Values) - 1 - 2*i; column >= 0; column -= spacing {
			if value := line.Values[column]; !math.IsNaN(value) {
				f.put(column, f.y.level(value), layer{index: line.Index}.mark(), theme.Plain)
			}
		}
	}
}
