package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// scale maps values onto cells: from to the middle of the first, to to that of the last.
type scale struct {
	from, to float64
	cells    int
	log      bool
}

// place returns a value's position in cells.
func (s scale) place(value float64) float64 {
	share := (value - s.from) / (s.to - s.from)
	if s.log {
		share = math.Log(value/s.from) / math.Log(s.to/s.from)
	}
	if s.from == s.to || math.IsNaN(share) {
		share = .5
	}
	return min(max(share, -1e3), 1e3) * float64(s.cells-1)
}

func (s scale) cell(value float64) int { return int(math.Round(s.place(value))) }

// row returns the row that holds a value: for standing bars, the one in which they end.
func (p *plot) row(value float64) int {
	if p.standing {
		return max(0, (p.eighths(value)-1)/8)
	}
	return p.y.cell(value)
}

func (p *plot) eighths(value float64) int {
	return int(math.Round(min(value/p.y.to, 2) * float64(8*p.y.cells)))
}

// frame fits the scales to the data and draws both axes.
func (p *plot) frame() {
	below := 2 // the axis and its numbers, and its name if there is room
	if p.Canvas.Height >= 12 {
		below = 3
	}
	values := p.axis.Values[p.From:p.To]
	p.x = scale{from: values[0], to: values[len(values)-1], log: p.axis.Log, cells: 1000}
	bottom := p.Canvas.Height - below
	p.y = p.span(bottom)
	p.standing = p.view.Bars && p.y.from == 0

	ticks := p.fitTicks()
	p.top = bottom - p.y.cells
	labels := numberLabels(ticks)
	p.left = 2 + len(slices.MaxFunc(labels, func(a, b string) int { return len(a) - len(b) }))
	p.left = min(max(p.left, 5), p.Canvas.Width/2)
	p.x.cells = p.Canvas.Width - p.left
	if n := len(values); (p.view.Bars || p.axis.Labels != nil) && n > 1 && n < p.x.cells && !p.axis.Log {
		// Every bar gets a whole slot, those at the ends too.
		margin := (p.x.to - p.x.from) / float64(n-1) * (.5 - float64(n)/float64(2*p.x.cells))
		p.x.from, p.x.to = p.x.from-margin, p.x.to+margin
	}

	p.Column(p.left-1, 0, bottom-1, '│', theme.Muted)
	p.Row(p.left, p.Canvas.Width-1, bottom, '─', theme.Muted)
	p.Set(p.left-1, bottom, '└', theme.Muted)
	for i, tick := range ticks {
		y, joint := bottom-1-p.row(tick), '┤'
		if p.standing && tick == 0 {
			y, joint = bottom, '┼'
		}
		p.Text(p.left-2-len(labels[i]), y, labels[i], theme.Muted)
		p.Set(p.left-1, y, joint, theme.Muted)
	}
	p.drawTicks(bottom)
	title := canvas.Clip(p.theme, p.axis.Title(), p.x.cells-2)
	if below == 3 {
		p.Text(p.left+(p.x.cells-p.Measure(title))/2, bottom+2, title, theme.Muted)
	} else {
		p.Text(p.Canvas.Width-p.Measure(title)-1, bottom, " "+title, theme.Muted)
	}
}

// fitTicks returns the y ticks. It gives up a row or two if that puts them exactly on rows,
// evenly spaced.
func (p *plot) fitTicks() []float64 {
	for rows := p.y.cells; rows >= p.y.cells-min(2, p.y.cells/8); rows-- {
		intervals := float64(rows - 1)
		if p.standing {
			intervals++
		}
		for most := min((rows+5)/3, 11); most >= 3; most-- {
			ticks := sim.Ticks(p.y.from, p.y.to, most)
			between := func(tick float64) bool {
				return math.Abs(math.Remainder((tick-p.y.from)/(p.y.to-p.y.from)*intervals, 1)) > .01
			}
			if len(ticks) >= 3 && !slices.ContainsFunc(ticks, between) {
				p.y.cells = rows
				return ticks
			}
		}
	}
	return sim.Ticks(p.y.from, p.y.to, min(max(3, (p.y.cells+5)/3), 11))
}

// span returns a y scale with round ends that holds everything on show.
func (p *plot) span(rows int) scale {
	low, high := math.Inf(1), math.Inf(-1)
	include := func(y float64) {
		if !math.IsNaN(y) {
			low, high = min(low, y), max(high, y)
		}
	}
	for _, l := range p.layers {
		traces := []trace{l.value, l.theory}
		for _, other := range l.others {
			traces = append(traces, other.trace)
		}
		for _, t := range traces {
			for i, y := range t.y {
				if column := p.x.cell(t.x[i]); column >= 0 && column < p.x.cells {
					include(y)
				}
			}
		}
		if l.Kind == sim.KindMean && !p.Residual {
			include(-1)
			include(1)
		}
		if l.Kind != sim.KindDerived {
			include(0)
		}
	}
	for _, guide := range p.view.Guides {
		include(guide.Value)
	}
	if p.Residual {
		high = max(high, -low, 0)
		low = -high
		rows -= 1 - rows%2 // an odd number puts zero on a row
	}
	switch {
	case low > high, high-low < 1e-12 && !p.Residual && math.Abs(high) < 1e-12:
		low, high = 0, 1
	case high-low <= 1e-9*math.Abs(high) || high-low < 1e-12:
		reach := max(1, math.Abs(high)/2)
		low, high = low-reach, high+reach
	}
	if ticks := sim.Ticks(low, high, 13); len(ticks) > 1 {
		step := ticks[1] - ticks[0]
		low, high = math.Floor(low/step+1e-6)*step, math.Ceil(high/step-1e-6)*step
	}
	return scale{from: low, to: high, cells: max(rows, 2)}
}

func (p *plot) drawTicks(y int) {
	factor, _ := p.axis.Scale()
	low, high := min(p.x.from, p.x.to), max(p.x.from, p.x.to)
	most := max(2, p.x.cells/9+1)
	var ticks []float64
	var labels []string
	switch {
	case p.axis.Labels != nil:
		ticks = p.axis.Values[p.From:p.To]
		for _, label := range p.axis.Labels[p.From:p.To] {
			labels = append(labels, canvas.Clip(p.theme, label, max(3, p.x.cells/len(ticks)-1)))
		}
	case p.axis.Log && high >= 10*low:
		for exponent := int(math.Ceil(math.Log10(low) - 1e-9)); math.Pow10(exponent) <= high*(1+1e-9); exponent++ {
			ticks, labels = append(ticks, math.Pow10(exponent)), append(labels, strconv.FormatFloat(math.Pow10(exponent)/factor, 'g', 5, 64))
		}
	default:
		ticks = p.evenTicks(low, high, most)
		shown := slices.Clone(ticks)
		for i := range shown {
			shown[i] /= factor
		}
		labels = numberLabels(shown)
	}
	free := 0
	for i, tick := range ticks {
		x, width := p.left+p.x.cell(tick), p.Measure(labels[i])
		if p.x.from > p.x.to && p.axis.Labels == nil { // left to right, whichever way the axis runs
			i = len(ticks) - 1 - i
			x, width = p.left+p.x.cell(ticks[i]), p.Measure(labels[i])
		}
		if start := min(x-width/2, p.Canvas.Width-width); start >= free {
			p.Set(x, y, '┬', theme.Muted)
			free = p.Text(start, y+1, labels[i], theme.Muted) + 1
		}
	}
}

// evenTicks puts one under each bar, if they are few.
func (p *plot) evenTicks(low, high float64, most int) []float64 {
	if p.wideBars() && p.axis.Unit == "" {
		return slices.Sorted(slices.Values(p.axis.Values[p.From:p.To]))
	}
	return p.axis.Ticks(low, high, most)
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
