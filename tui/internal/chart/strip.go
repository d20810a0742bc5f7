package chart

import (
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Strip is one figure against the events sent.
type Strip struct {
	Title, Brief string // the second for where the first is too long
	Sent, Values []float64
	Total        float64   // where the axis ends
	Levels       []float64 // to mark across it
	Role         theme.Role
}

// Draw has asciigraph draw the strip, on a log axis, in exactly height lines.
func (s Strip) Draw(t *theme.Theme, width, height int) []string {
	title := t.Paint(theme.Strong, canvas.Clip(t, s.Title, width))
	for _, choice := range [][2]string{{s.Title, " over the run"}, {s.Brief, " over the run"}, {s.Brief, ""}} {
		if canvas.Measure(t, choice[0]+choice[1]) <= width {
			title = t.Paint(theme.Strong, t.Text(choice[0])) + t.Paint(theme.Muted, choice[1])
			break
		}
	}
	if len(s.Values) == 0 {
		return canvas.Fill([]string{title, t.Paint(theme.Muted, canvas.Clip(t, "too few events yet", width))}, height)
	}
	line := trace{
		slices.Concat([]float64{min(s.Sent[0], s.Total/20)}, s.Sent, []float64{s.Total}),
		slices.Concat(undefined(1), s.Values, undefined(1)),
	}
	c := &Chart{
		Options: Options{Width: width},
		theme:   t.WithBraille(false),
		axis:    sim.Axis{Values: line.x, Log: true},
		levels:  s.Levels,
	}
	c.layers = []layer{{Series: &sim.Series{Theory: undefined(len(line.x))}, value: line}}
	if s.Levels != nil { // they give it its scale, which then need not reach zero
		c.layers[0].Kind, c.layers[0].Error = sim.KindDerived, undefined(len(line.x))
	}
	c.placeColumns(usualMargin - 1)
	f := c.newFrame(height-1, 1)
	if f == nil {
		return canvas.Fill(nil, height)
	}
	f.drawGuideLines()
	f.drawLine(joined(line, c.x), s.Role, f.put)
	return append([]string{title}, f.Lines()...)
}
