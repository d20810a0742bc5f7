package chart

import (
	"math"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Strip is one figure against the events sent.
type Strip struct {
	Title        string
	Sent, Values []float64
	Total        float64   // where the axis ends
	Levels       []float64 // to mark across it
	Role         theme.Role
}

// Draw has asciigraph draw the strip, on a log axis, in exactly height lines.
func (s Strip) Draw(t *theme.Theme, width, height int) []string {
	title := t.Paint(theme.Strong, canvas.Clip(t, s.Title, width))
	if rest := " by events sent"; canvas.Measure(t, s.Title+rest) <= width {
		title += t.Paint(theme.Muted, rest)
	} else {
		title += t.Paint(theme.Muted, canvas.Clip(t, " by events", width-canvas.Measure(t, s.Title)))
	}
	first := slices.IndexFunc(s.Values, func(y float64) bool { return !math.IsNaN(y) })
	if first < 0 {
		return canvas.Fill([]string{title, t.Paint(theme.Muted, canvas.Clip(t, "too few events yet", width))}, height)
	}
	line := trace{append(slices.Clone(s.Sent[first:]), s.Total), append(slices.Clone(s.Values[first:]), math.NaN())}
	c := &Chart{Options: Options{Width: width}, theme: t.WithBraille(false), axis: sim.Axis{Values: line.x, Log: true}, levels: s.Levels}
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
