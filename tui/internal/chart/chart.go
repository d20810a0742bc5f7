// Package chart draws a result's histograms and curves as text.
package chart

import (
	"math"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Options say how to draw a scene.
type Options struct {
	Width, Height int
	From, To      int // the points shown, To excluded; both 0 for all
	Cursor        int // the point marked, from 1; 0 for none
	Residual      bool
	Pinned        *sim.Panel // an earlier result to compare with
	PinnedLabel   string
}

// within returns the options with all points shown, unless they name a range that the axis has.
func (o Options) within(axis sim.Axis) Options {
	if o.To <= o.From || o.To > len(axis.Values) {
		o.From, o.To = 0, len(axis.Values)
	}
	return o
}

// marks tell the series apart without colour.
var marks = []rune("●▲■◆▼")

// layer is one series and what is drawn with it.
type layer struct {
	*sim.Series
	role   theme.Role
	mark   rune
	value  trace
	theory trace
	others []reference
}

// trace is values at places on the x axis.
type trace struct{ x, y []float64 }

// reference is a curve other than the theory.
type reference struct {
	trace
	name string
	mark rune
}

func (t trace) defined() bool {
	return slices.ContainsFunc(t.y, func(y float64) bool { return !math.IsNaN(y) })
}

// plot is one drawing in progress.
type plot struct {
	*canvas.Canvas
	Options
	theme  *theme.Theme
	axis   sim.Axis
	view   sim.View
	layers []layer
	x      scale
	y      scale
	left   int // the canvas column of the first data column
	top    int // the canvas row of the highest data row
	// standing bars rise from the axis in eighths of a cell.
	standing bool
}

// Draw returns exactly Height lines, none wider than Width, whatever the data.
func Draw(t *theme.Theme, scene sim.Scene, o Options) []string {
	if o.Pinned != nil && !slices.ContainsFunc(scene.View.Series, func(name string) bool { return o.Pinned.Find(name) == nil }) {
		pinned := sim.Scene{Panel: *o.Pinned, View: scene.View}.Categories().Panel
		o.Pinned = &pinned
	}
	scene = scene.Categories()
	p := plot{Options: o.within(scene.Panel.X), theme: t, axis: scene.Panel.X, view: scene.View}
	if o.Residual {
		p.view.Bars, p.view.Guides, p.view.Label = false, nil, p.view.Label+" − theory"
	}
	p.gather(scene.Panel)
	legend := p.legend()
	legend = legend[:min(len(legend), max(1, o.Height/4))]
	p.Canvas = canvas.New(t, o.Width, o.Height-len(legend))
	if p.Canvas.Height < 4 || o.Width < 16 {
		return canvas.Fill(nil, o.Height)
	}
	p.frame()
	p.drawGuides()
	if p.view.Bars {
		p.drawBars()
	} else {
		p.drawCurves()
	}
	p.drawCursor()
	return append(legend, p.Lines()...)
}

func (p *plot) gather(panel sim.Panel) {
	smooth := func(values, fine []float64) trace {
		if len(fine) > 0 && !p.view.Bars {
			return trace{p.axis.Fine, fine}
		}
		return trace{p.axis.Values, values}
	}
	curveMark := '·'
	if p.view.Bars { // one for each bar, so it must stand out
		curveMark = '◆'
	}
	for i, name := range p.view.Series {
		s := panel.Find(name)
		l := layer{Series: s, role: theme.Series(i), mark: marks[i%len(marks)], value: p.values(s, p.axis)}
		if !p.Residual {
			l.theory = smooth(s.Theory, s.FineTheory)
		}
		for _, curve := range panel.Curves {
			if curve.Of == name && !p.Residual {
				l.others = append(l.others, reference{smooth(curve.Value, curve.Fine), curve.Name, curveMark})
			}
		}
		if p.Pinned != nil && p.Pinned.Find(name) != nil {
			l.others = append(l.others, reference{p.values(p.Pinned.Find(name), p.Pinned.X), p.PinnedLabel, '∘'})
		}
		p.layers = append(p.layers, l)
	}
}

// values returns a series as it is plotted.
func (p *plot) values(s *sim.Series, axis sim.Axis) trace {
	t := trace{axis.Values, s.Value}
	if p.Residual {
		t.y = slices.Clone(t.y)
		for i := range t.y {
			t.y[i] -= s.Theory[i]
		}
	}
	return t
}

// legend returns the y axis' name and a key to every mark.
func (p *plot) legend() []string {
	t, width := p.theme, p.Options.Width
	items := []string{t.Paint(theme.Strong, canvas.Clip(t, p.view.Label, width))}
	add := func(role theme.Role, mark rune, name string) {
		item := t.Paint(role, string(mark)) + " " + canvas.Clip(t, name, width-2)
		if !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	for _, l := range p.layers {
		switch {
		case !p.view.Bars:
			add(l.role, l.mark, l.Legend())
		case l.Kind == sim.KindRate:
			add(l.role, '█', "simulated")
		default:
			add(l.role, '█', l.Legend())
		}
	}
	for _, l := range p.layers {
		switch {
		case !l.theory.defined():
		case p.view.Bars:
			add(theme.Plain, theoryMark, "theory")
		case l.Kind == sim.KindMeasured:
			add(theme.Muted, '─', "ideal theory")
		default:
			add(theme.Muted, '─', "theory")
		}
	}
	for _, l := range p.layers {
		for _, other := range l.others {
			role := p.referenceRole(l)
			if other.name == p.PinnedLabel && len(p.layers) > 1 {
				role = theme.Plain
			}
			add(role, other.mark, other.name)
		}
	}
	return canvas.Flow(items, "  ", width)
}

func (p *plot) referenceRole(l layer) theme.Role {
	if p.view.Bars {
		return theme.Series(1)
	}
	return l.role
}

// put draws in the data area, with row 0 at the bottom.
func (p *plot) put(column, row int, glyph rune, role theme.Role) {
	if column >= 0 && column < p.x.cells && row >= 0 && row < p.y.cells {
		p.Set(p.left+column, p.top+p.y.cells-1-row, glyph, role)
	}
}

func (p *plot) blank(column, row int) bool { return p.At(p.left+column, p.top+p.y.cells-1-row) == ' ' }

func (p *plot) drawGuides() {
	guide := func(value float64, label string) {
		row := p.row(value)
		for column := range p.x.cells {
			p.put(column, row, '╌', theme.Muted)
		}
		if label != "" {
			p.Text(p.left+max(0, p.x.cells-p.Measure(label)-2), p.top+p.y.cells-1-row, " "+label+" ", theme.Muted)
		}
	}
	for _, g := range p.view.Guides {
		guide(g.Value, g.Label)
	}
	if p.Residual || p.view.Bars && !p.standing {
		guide(0, "")
	}
}

func (p *plot) drawCursor() {
	if p.Cursor <= p.From || p.Cursor > p.To {
		return
	}
	column := p.x.cell(p.axis.Values[p.Cursor-1])
	for row := range p.y.cells {
		if p.blank(column, row) {
			p.put(column, row, '┊', theme.Accent)
		}
	}
	p.Set(p.left+column, p.top+p.y.cells, '▴', theme.Accent)
}

// Caution says when fringes are too fine for the points or for a plot of this width.
func Caution(axis sim.Axis, o Options) string {
	o = o.within(axis)
	points := o.To - o.From
	if axis.Period <= 0 || points < 2 {
		return ""
	}
	fringes := math.Abs(axis.Values[o.To-1]-axis.Values[o.From]) / axis.Period
	switch {
	case 2*fringes > float64(points-1)*(1+1e-9):
		return "fringes are too fine to show: raise points"
	case 2*fringes > float64(o.Width-7):
		return "some fringes are too fine to show at this width"
	}
	return ""
}
