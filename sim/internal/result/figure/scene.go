package figure

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ebes/sim/internal/result"
)

var (
	ink   = color.Black
	paper = color.White
	grey  = color.Gray{Y: 0x70}
	// Okabe and Ito's palette, which colour-blind readers can tell apart.
	palette = []color.Color{
		color.RGBA{0x00, 0x72, 0xb2, 0xff}, color.RGBA{0xd5, 0x5e, 0x00, 0xff}, color.RGBA{0x00, 0x9e, 0x73, 0xff},
		color.RGBA{0xcc, 0x79, 0xa7, 0xff}, color.RGBA{0xe6, 0x9f, 0x00, 0xff},
	}
	glyphs = []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.SquareGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{}, draw.RingGlyph{},
	}
)

type legendEntry struct {
	name  string
	thumb plot.Thumbnailer
}

// sketch collects the layers of one plot.
type sketch struct {
	*plot.Plot
	axis   result.Axis
	factor float64
	legend []legendEntry
}

func drawScene(area draw.Canvas, scene result.Scene) {
	s := sketch{Plot: plot.New(), axis: scene.Panel.X}
	s.factor, _ = s.axis.Scale()
	s.X.Label.Text, s.Y.Label.Text = s.axis.Title(), scene.View.Label
	for _, axis := range []*plot.Axis{&s.X, &s.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering(10).Font, lettering(9).Font
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 0xe8}, color.Gray{Y: 0xe8}
	s.Add(grid)
	for i, name := range scene.View.Series {
		series, colour := scene.Panel.Find(name), palette[i%len(palette)]
		if scene.View.Bars && len(series.Value) > 1 && !slices.ContainsFunc(series.Theory, isDefined) {
			s.addHistogram(series, colour)
		} else {
			s.addPoints(series, colour, glyphs[i%len(glyphs)])
		}
		theory, fitted := series.Title()+" theory", colour
		if len(scene.View.Series) == 1 {
			theory, colour = "theory", ink
		}
		if series.Kind == result.Measured {
			theory, colour, fitted = series.Title()+" ideal theory", grey, ink
		}
		s.addCurve(cmp.Or(series.TheoryLabel, theory), series.Theory, series.FineTheory, colour, nil)
		for _, curve := range scene.Panel.Curves {
			if curve.Of == name {
				s.addCurve(curve.Title(), curve.Value, curve.Fine, fitted, []vg.Length{4, 2})
			}
		}
	}
	for i, guide := range scene.View.Guides {
		s.addCurve(guide.Label, slices.Repeat([]float64{guide.Value}, len(s.axis.Values)),
			nil, grey, []vg.Length{vg.Length(6 - 4*(i%2)), 3})
	}
	s.frame(scene.View.Bars)
	area.Max.Y = s.drawLegend(area)
	s.Draw(area)
}

func (s *sketch) points(xs, ys []float64) (points plotter.XYs) {
	for i, y := range ys {
		if !math.IsNaN(y) {
			points = append(points, plotter.XY{X: xs[i] / s.factor, Y: y})
		}
	}
	return points
}

type errorBars struct {
	plotter.XYs
	plotter.YErrors
}

func (s *sketch) addPoints(series *result.Series, colour color.Color, glyph draw.GlyphDrawer) {
	bars := errorBars{XYs: s.points(s.axis.Values, series.Value)}
	for i, err := range series.Error {
		if math.IsNaN(err) {
			err = 0
		}
		if !math.IsNaN(series.Value[i]) {
			bars.YErrors = append(bars.YErrors, struct{ Low, High float64 }{err, err})
		}
	}
	radius := vg.Length(min(2.6, max(1, 20/math.Sqrt(float64(len(series.Value))))))
	marks := &plotter.Scatter{XYs: bars.XYs, GlyphStyle: draw.GlyphStyle{Color: colour, Radius: radius, Shape: glyph}}
	s.Add(&plotter.YErrorBars{
		XYs:       bars.XYs,
		YErrors:   bars.YErrors,
		LineStyle: draw.LineStyle{Color: colour, Width: .6},
		CapWidth:  2 * radius,
	}, marks)
	s.legend = append(s.legend, legendEntry{series.Legend(), marks})
}

func isDefined(value float64) bool { return !math.IsNaN(value) }

// addHistogram draws filled steps, since a bare scatter of bins shows no peak or dip.
func (s *sketch) addHistogram(series *result.Series, colour color.Color) {
	steps := &plotter.Line{
		XYs: s.points(s.axis.Values, series.Value), StepStyle: plotter.MidStep,
		LineStyle: draw.LineStyle{Color: colour, Width: .7}, FillColor: color.Gray{Y: 0xdd},
	}
	s.Add(steps)
	s.legend = append(s.legend, legendEntry{series.Legend(), steps})
}

func (s *sketch) addCurve(name string, values, fine []float64, colour color.Color, dashes []vg.Length) {
	points := s.points(s.axis.Values, values)
	if len(fine) > 0 {
		points = s.points(s.axis.Fine, fine)
	}
	if len(points) == 0 {
		return
	}
	style := draw.LineStyle{Color: colour, Width: .7, Dashes: dashes}
	pieces := []plotter.XYs{points}
	if len(s.axis.Labels) > 0 || len(points) == 1 { // a level at each point, not a line through them
		pieces = nil
		for _, p := range points {
			reach := .3
			if s.axis.Log {
				reach *= p.X
			}
			pieces = append(pieces, plotter.XYs{{X: p.X - reach, Y: p.Y}, {X: p.X + reach, Y: p.Y}})
		}
	}
	for _, piece := range pieces {
		s.Add(&plotter.Line{XYs: piece, LineStyle: style})
	}
	s.legend = append(s.legend, legendEntry{name, &plotter.Line{LineStyle: style}})
}

// frame sets the ranges and ticks, for any data or none.
func (s *sketch) frame(fromZero bool) {
	low, high := slices.Min(s.axis.Values)/s.factor, slices.Max(s.axis.Values)/s.factor
	flat := high-low <= 1e-9*math.Abs(high)
	switch {
	case len(s.axis.Labels) > 0:
		var ticks plot.ConstantTicks
		for i, label := range s.axis.Labels {
			ticks = append(ticks, plot.Tick{Value: s.axis.Values[i], Label: label})
		}
		s.X.Tick.Marker, low, high = ticks, low-.5, high+.5
	case s.axis.Log:
		s.X.Scale, s.X.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
		if high < 10*low {
			low, high = low/3, high*3
		}
		low, high = low/1.2, high*1.2
	case flat:
		low, high = low-max(1, math.Abs(low)), high+max(1, math.Abs(high))
	default:
		s.X.Tick.Marker = labelled(s.axis.Ticks(low, high, 11))
		low, high = low-(high-low)/80, high+(high-low)/80
	}
	s.X.Min, s.X.Max = low, high
	if s.Y.Min > s.Y.Max {
		s.Y.Min, s.Y.Max = 0, 1
	}
	if fromZero || s.Y.Min < s.Y.Max/3 {
		s.Y.Min, s.Y.Max = min(s.Y.Min, 0), max(s.Y.Max, 0)
	}
	room := max((s.Y.Max-s.Y.Min)/40, 1e-6*math.Abs(s.Y.Max), 1e-12)
	s.Y.Min, s.Y.Max, s.Y.Tick.Marker = s.Y.Min-room, s.Y.Max+room,
		labelled(result.Ticks(s.Y.Min-room, s.Y.Max+room, 9))
}

func labelled(values []float64) (ticks plot.ConstantTicks) {
	for _, value := range values {
		ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'g', 8, 64)})
	}
	return ticks
}

// drawLegend lays the legend out in rows above the plot, where it covers no data, and returns
// the height at which the plot can start.
func (s *sketch) drawLegend(area draw.Canvas) vg.Length {
	const thumbWidth, rowHeight = 16, 12
	style := lettering(8.5)
	at := vg.Point{X: area.Min.X, Y: area.Max.Y}
	for _, entry := range s.legend[:min(len(s.legend), 24)] {
		width := thumbWidth + 14 + style.Width(entry.name)
		if at.X > area.Min.X && at.X+width > area.Max.X {
			at = vg.Point{X: area.Min.X, Y: max(at.Y-rowHeight, area.Max.Y-8*rowHeight)}
		}
		entry.thumb.Thumbnail(&draw.Canvas{Canvas: area.Canvas, Rectangle: vg.Rectangle{
			Min: vg.Point{X: at.X, Y: at.Y - rowHeight + 2}, Max: vg.Point{X: at.X + thumbWidth, Y: at.Y},
		}})
		area.FillText(style, vg.Point{X: at.X + thumbWidth + 3, Y: at.Y}, entry.name)
		at.X += width
	}
	return at.Y - rowHeight - 4
}
