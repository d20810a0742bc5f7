// Package chart draws a result's histograms and curves as text, in braille or in lines.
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
	Width       int
	Zoom        int    // halvings of the range that the plot opens on; negative for doublings
	ZoomKey     string // that widens a zoomed plot, if there is a keyboard
	Cursor      int    // the point marked, from 1; 0 for none
	Residual    bool
	Pinned      *sim.Panel // an earlier result to compare with
	PinnedLabel string
}

// Chart is a scene laid out at one width.
type Chart struct {
	Options
	theme  *theme.Theme
	axis   sim.Axis
	view   sim.View
	layers []layer
	levels []float64 // to mark across the plot
	opened int       // points in the window that the plot opens on
	shown  window
	// The colour of each point if those are series, and one that no series has.
	barColours  []theme.Role
	spareColour theme.Role
	// The distances between neighbouring points.
	usualGap, widestGap float64
	x                   scale
	left                int // columns before the first of the data
	slot                int // cells from bar to bar, if there is room for a gap between them; else 0
}

// layer is one series and what is drawn with it.
type layer struct {
	*sim.Series
	index  int
	role   theme.Role
	value  trace
	theory trace
	others []reference
}

// reference is a curve other than the theory of the first series.
type reference struct {
	trace
	name   string
	pinned bool
	rival  bool // it is its series' theory, which is another than that of the first series
}

// New lays a scene out.
func New(t *theme.Theme, scene sim.Scene, o Options) *Chart {
	if o.Pinned != nil && !slices.ContainsFunc(scene.View.Series, func(name string) bool {
		return o.Pinned.Find(name) == nil
	}) {
		pinned := sim.Scene{Panel: *o.Pinned, View: scene.View}.Categories().Panel
		o.Pinned = &pinned
	}
	c := &Chart{Options: o, theme: t, barColours: BarColours(scene)}
	scene = scene.Categories()
	c.axis, c.view = scene.Panel.X, scene.View
	if o.Residual {
		c.view.Bars, c.view.Guides, c.view.Label, c.levels = false, nil, c.view.Label+" − theory", []float64{0}
	}
	for _, guide := range c.view.Guides {
		c.levels = append(c.levels, guide.Value)
	}
	c.usualGap, c.widestGap = gaps(c.axis.Values)
	c.gather(scene.Panel)
	c.placeColumns(usualMargin)
	return c
}

func (c *Chart) gather(panel sim.Panel) {
	smooth := func(values, fine []float64) trace {
		if len(fine) > 0 {
			return trace{c.axis.Fine, fine}
		}
		return trace{c.axis.Values, values}
	}
	for i, name := range c.view.Series {
		s := panel.Find(name)
		l := layer{Series: s, index: i, role: c.freeColour(placeOf(panel, name)), value: c.values(s, c.axis)}
		if !c.Residual {
			l.theory = smooth(s.Theory, s.FineTheory)
		}
		if i > 0 && s.TheoryLabel != c.layers[0].TheoryLabel && l.theory.defined() {
			l.others = append(l.others, reference{trace: l.theory, name: l.theoryName(), rival: true})
			l.theory = trace{c.axis.Values, undefined(len(c.axis.Values))}
		}
		for _, curve := range panel.Curves {
			if curve.Of == name && !c.Residual {
				l.others = append(l.others, reference{trace: smooth(curve.Value, curve.Fine), name: curve.Title()})
			}
		}
		if c.Pinned != nil && c.Pinned.Find(name) != nil {
			earlier := c.values(c.Pinned.Find(name), c.Pinned.X)
			l.others = append(l.others, reference{trace: earlier, name: c.PinnedLabel, pinned: true})
		}
		c.layers = append(c.layers, l)
		c.view.Bars = c.view.Bars && s.Kind != sim.KindMean &&
			!slices.ContainsFunc(l.value.y, func(y float64) bool { return y < 0 })
	}
	c.spareColour = c.freeColour(len(panel.Series))
}

// values returns a series as it is plotted.
func (c *Chart) values(s *sim.Series, axis sim.Axis) trace {
	t := trace{axis.Values, s.Value}
	if c.Residual {
		t.y = slices.Clone(t.y)
		for i := range t.y {
			t.y[i] -= s.Theory[i]
		}
	}
	return t
}

// usualMargin holds a label such as "0.25" and the y axis.
const usualMargin = 6

// placeColumns sets the window and the x scale.
func (c *Chart) placeColumns(margin int) {
	cells := max(3, c.Width-margin)
	cells -= 1 - cells%2 // an odd number has a middle
	c.left, c.slot, c.x = margin, 0, scale{cells: cells, grain: 1, log: c.axis.Log}
	if c.theme.Braille() {
		c.x.grain = canvas.DotsAcross
	}
	c.chooseWindow()
	n := c.shown.size()
	c.x.from, c.x.to = c.axis.Values[c.shown.from], c.axis.Values[c.shown.to-1]
	inset := 0.0 // cells from each end to the first point
	switch {
	case (c.view.Bars || c.axis.Labels != nil) && 4*n <= cells && !c.axis.Log:
		c.slot = cells / n
		c.slot -= c.slot * (n - 1) % 2 // so that every bar has a middle cell, and the row of them too
		inset = float64(cells-1-c.slot*(n-1)) / 2
	case !c.view.Bars && c.theme.Braille() && c.spacing() >= markerSteps:
		inset = .25 // room for the markers' edges
	}
	share := inset / (float64(cells-1) - 2*inset)
	if c.axis.Log {
		ratio := math.Pow(c.x.to/c.x.from, share)
		c.x.from, c.x.to = c.x.from/ratio, c.x.to*ratio
	} else if inset > 0 && n > 1 {
		reach := (c.x.to - c.x.from) * share
		c.x.from, c.x.to = c.x.from-reach, c.x.to+reach
	}
}

// spacing returns the steps from one point to the next.
func (c *Chart) spacing() float64 {
	return float64(c.x.steps()-c.x.grain) / float64(max(1, c.shown.size()-1))
}

// joinable reports whether a line through a trace's points would have the fringes' true period.
func (c *Chart) joinable(t trace) bool {
	all := window{0, len(c.axis.Values)}
	return len(t.x) > 1 && float64(len(t.x)-1) >= 2*c.fringes(all)*(1+1e-9)
}

// bounds returns a trace's range in each step, or its envelope if its fringes are too fine.
func (c *Chart) bounds(t trace) (low, high []float64) {
	switch {
	case !c.joinable(t):
		points := binned(t, c.x)
		return points, points
	case c.blurred():
		return envelope(t, c.x, 1)
	}
	return ranges(t, c.x)
}

// heights returns the top of a histogram in each step.
func (c *Chart) heights(t trace) []float64 {
	if c.blurred() {
		_, high := envelope(t, c.x, 1)
		return high
	}
	if c.spacing() <= 2 {
		return joined(t, c.x)
	}
	heights, reach := undefined(c.x.steps()), c.spacing()/2
	for i := c.shown.from; i < c.shown.to; i++ {
		place := c.x.place(t.x[i])
		first := max(0, int(math.Ceil(place-reach-1e-5)))
		for step := first; step < len(heights) && float64(step) <= place+reach+1e-5; step++ {
			if !math.IsNaN(t.y[i]) && !(heights[step] > t.y[i]) {
				heights[step] = t.y[i]
			}
		}
	}
	return heights
}

// Draw returns exactly height lines, none wider than Width, whatever the data.
func (c *Chart) Draw(height int) []string {
	legend := c.legend()
	legend = legend[:min(len(legend), max(1, height/4))]
	f := c.newFrame(height-len(legend), 1+c.tickRows())
	if f == nil {
		return canvas.Fill(nil, height)
	}
	title := canvas.Clip(c.theme, c.title(), c.Width)
	width := f.Measure(title)
	f.Text(min(max(0, c.left+(c.x.cells-width)/2), c.Width-width), f.Height-1, title, theme.Muted)
	switch {
	case c.view.Bars && c.slot > 0:
		f.drawWideBars()
	case c.theme.Braille():
		f.drawInBraille()
	default:
		f.drawInLines()
	}
	f.labelGuides()
	f.drawCursor()
	return append(legend, f.Lines()...)
}
