package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// frame is a chart being drawn at one height. Its data area has row 0 on the x axis.
type frame struct {
	*Chart
	*canvas.Canvas
	y scale
}

// newFrame draws both axes, leaving so many lines below for words. It is nil if there is no room.
func (c *Chart) newFrame(height, below int) *frame {
	rows := height - below
	if rows < 4 || c.Width < 16 {
		return nil
	}
	low, high := c.span()
	var levels []float64
	if !c.theme.Braille() { // or a value on a guide might be drawn a row from it
		levels = c.levels
	}
	y, ticks := fitRows(low, high, rows, levels)
	if rows < 6 { // too few to spend any on round numbers
		unit := math.Pow10(int(math.Floor(math.Log10((high - low) / 2))))
		ticks = []float64{math.Floor(low/unit) * unit, math.Ceil(high/unit) * unit}
		y = scale{from: ticks[0], to: ticks[1], cells: rows}
	}
	y.grain = 1
	if c.theme.Braille() {
		y.grain = canvas.DotsUp
	}
	labels := numberLabels(ticks)
	if margin := 2 + len(slices.MaxFunc(labels, func(a, b string) int { return len(a) - len(b) })); margin > c.left {
		c.placeColumns(min(margin, c.Width/2))
	}
	f := &frame{c, canvas.New(c.theme, c.Width, height), y}
	f.Column(c.left-1, 0, rows-1, '│', theme.Muted)
	f.Row(c.left, c.left+c.x.cells-1, rows-1, '─', theme.Muted)
	f.Set(c.left-1, rows-1, '└', theme.Muted)
	for i, tick := range ticks {
		row, joint := y.coarse().level(tick), '┤'
		if row == 0 {
			joint = '┼'
		}
		f.Text(c.left-2-len(labels[i]), rows-1-row, labels[i], theme.Muted)
		f.Set(c.left-1, rows-1-row, joint, theme.Muted)
	}
	f.drawTicks()
	return f
}

// span returns a range that holds everything on show.
func (c *Chart) span() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	include := func(y float64) {
		if !math.IsNaN(y) {
			low, high = min(low, y), max(high, y)
		}
	}
	for _, l := range c.layers {
		traces := []trace{l.value, l.theory}
		for _, other := range l.others {
			traces = append(traces, other.trace)
		}
		for _, t := range traces {
			for i, y := range t.y {
				if column := c.x.cell(t.x[i]); column >= 0 && column < c.x.cells {
					include(y)
				}
			}
		}
		// Rates and means have ends of their own, past which an error bar means nothing.
		for i := c.shown.from; i < c.shown.to && (c.Residual || l.Kind == sim.KindDerived) && c.spacing() >= 2; i++ {
			include(l.value.y[i] - l.Error[i])
			include(l.value.y[i] + l.Error[i])
		}
		if l.Kind == sim.KindMean && !c.Residual {
			include(-1)
			include(1)
		}
		if l.Kind != sim.KindDerived || c.view.Bars {
			include(0)
		}
	}
	for _, level := range c.levels {
		include(level)
	}
	if c.Residual {
		high = max(high, -low, 0)
		low = -high
	}
	switch {
	case low > high, high-low < 1e-12 && !c.Residual && math.Abs(high) < 1e-12:
		return 0, 1
	case high-low <= 1e-9*math.Abs(high) || high-low < 1e-12:
		reach := max(1, math.Abs(high)/2)
		return low - reach, high + reach
	}
	return low, high
}

func (f *frame) at(column, row int) rune { return f.At(f.left+column, f.y.cells-1-row) }

func (f *frame) roleOfCell(column, row int) theme.Role {
	return f.RoleAt(f.left+column, f.y.cells-1-row)
}

func (f *frame) blank(column, row int) bool { return f.at(column, row) == ' ' }

// free reports whether a cell holds nothing that a faint line should give way to.
func (f *frame) free(column, row int) bool { return strings.ContainsRune(" ─╌", f.at(column, row)) }

func (f *frame) put(column, row int, glyph rune, role theme.Role) {
	if column >= 0 && column < f.x.cells && row >= 0 && row < f.y.cells {
		f.Set(f.left+column, f.y.cells-1-row, glyph, role)
	}
}

func (f *frame) putIfFree(column, row int, glyph rune, role theme.Role) {
	if f.free(column, row) {
		f.put(column, row, glyph, role)
	}
}

func (f *frame) cursorColumn() (column int, shown bool) {
	if f.Cursor <= f.shown.from || f.Cursor > f.shown.to {
		return 0, false
	}
	return f.x.cell(f.axis.Values[f.Cursor-1]), true
}

func (f *frame) drawCursor() {
	column, shown := f.cursorColumn()
	for row := 1; shown && row < f.y.cells; row++ {
		if f.blank(column, row) {
			f.put(column, row, '┊', theme.Accent)
		}
	}
}

func (f *frame) drawTicks() {
	ticks, labels := f.xTicks()
	if f.x.from > f.x.to && f.axis.Labels == nil { // left to right, whichever way the axis runs
		slices.Reverse(ticks)
		slices.Reverse(labels)
	}
	cursor, pointing := f.cursorColumn()
	cursor += f.left
	if pointing {
		f.Set(cursor, f.y.cells, '▴', theme.Accent)
	}
	free := 0
	for i, tick := range ticks {
		lines, width := strings.Split(labels[i], "\n"), 0
		for _, line := range lines {
			width = max(width, f.Measure(line))
		}
		x := f.left + f.x.cell(tick)
		start := min(x-width/2, f.Canvas.Width-width)
		if start < free || pointing && cursor >= start && cursor < start+width {
			continue
		}
		f.Set(x, f.y.cells-1, '┬', theme.Muted)
		for row, line := range lines {
			f.Text(start, f.y.cells+row, line, theme.Muted)
		}
		free = start + width + 1
	}
}

// category breaks the name of a point into so many lines at most, each as wide as the point's share of the axis.
func (c *Chart) category(name string, rows int) []string {
	room := max(3, c.x.cells/c.shown.size()-1)
	lines := canvas.Flow(strings.Fields(c.theme.Text(name)), " ", room)
	if len(lines) > rows {
		lines = append(lines[:rows-1], strings.Join(lines[rows-1:], " "))
	}
	for i, line := range lines {
		lines[i] = canvas.Clip(c.theme, line, room)
	}
	return lines
}

// tickRows returns how many lines the labels of the x axis need.
func (c *Chart) tickRows() int {
	const most = 2
	rows := 1
	for _, name := range c.axis.Labels {
		rows = max(rows, len(c.category(name, most)))
	}
	return rows
}

func (f *frame) xTicks() (ticks []float64, labels []string) {
	factor, _ := f.axis.Scale()
	low, high := min(f.x.from, f.x.to), max(f.x.from, f.x.to)
	points := f.axis.Values[f.shown.from:f.shown.to]
	switch {
	case f.axis.Labels != nil:
		for _, label := range f.axis.Labels[f.shown.from:f.shown.to] {
			labels = append(labels, strings.Join(f.category(label, f.Height-f.y.cells-1), "\n"))
		}
		return points, labels
	case f.axis.Log && high >= 10*low:
		stride := int(math.Ceil(4.5 * math.Log10(high/low) / float64(f.x.cells))) // decades that a label needs
		first, last := int(math.Ceil(math.Log10(low)-1e-9)), int(math.Floor(math.Log10(high)+1e-9))
		for exponent := first + (last-first)%stride; exponent <= last; exponent += stride {
			ticks = append(ticks, math.Pow10(exponent))
			labels = append(labels, decadeLabel(math.Pow10(exponent)/factor))
		}
		return ticks, labels
	case f.slot > 0 && f.axis.Unit == "": // one under each bar
		ticks = slices.Sorted(slices.Values(points))
	default:
		ticks = f.axis.Ticks(low, high, max(2, f.x.cells/8+1))
	}
	scaled := slices.Clone(ticks)
	floats.Scale(1/factor, scaled)
	return ticks, numberLabels(scaled)
}

func decadeLabel(x float64) string {
	if x == 1e3 {
		return "1k"
	} else if x > 1e3 {
		return sim.Value{Number: x}.String()
	}
	return strconv.FormatFloat(x, 'g', 5, 64)
}

// numberLabels writes ticks alike, with as many decimals as the finest needs.
func numberLabels(ticks []float64) []string {
	labels := make([]string, len(ticks))
	largest, decimals := 0.0, 0
	for _, tick := range ticks {
		largest = max(largest, math.Abs(tick))
	}
	for _, tick := range ticks {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(tick, 'g', 9, 64), 64)
		_, fraction, _ := strings.Cut(strconv.FormatFloat(rounded, 'f', -1, 64), ".")
		decimals = max(decimals, len(fraction))
	}
	for i, tick := range ticks {
		labels[i] = strconv.FormatFloat(tick, 'f', decimals, 64)
		if largest >= 1e7 || largest < 1e-4 || decimals > 8 {
			labels[i] = strconv.FormatFloat(tick, 'g', 4, 64)
		}
	}
	return labels
}
