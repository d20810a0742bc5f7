package lab

import (
	"slices"
	"strings"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// From this size, one screen holds every pane.
const wideWidth, wideHeight = 120, 36

// stripHeight is the history's under the fields, on a smaller screen.
const stripHeight = 6

func (l *Lab) viewFields(width, height int) []string {
	l.fields.SetSize(width, height)
	l.fields.PerPoint = l.playback.lanes(l.result) > 1
	return l.fields.View(l.settings.heading(), l.settings.values)
}

func (l *Lab) viewHistory(width, height int) []string {
	if l.history.SetSize(width, height); l.result == nil {
		return canvas.Fill(nil, height)
	}
	return canvas.Fill(canvas.Indent(l.history.View(*l.result, l.plot.Scene())), height)
}

// viewChart returns the plot, or the history in its place.
func (l *Lab) viewChart(width, height int) []string {
	if l.plot.SetSize(width, height); l.enlarged {
		return l.viewHistory(width, height)
	}
	return canvas.Indent(l.plot.View())
}

func (l *Lab) viewDrawing(width, height int) []string {
	if l.apparatus.SetSize(width, height); l.devicesAt == nil {
		return canvas.Fill(nil, height)
	}
	watch := l.watch()
	return canvas.Indent(l.apparatus.View(l.devicesAt(watch.Lane), *l.result, watch))
}

func (l *Lab) viewMemory(width, height int) []string {
	l.memory.SetSize(width, height)
	return canvas.Indent(l.memory.View(l.apparatus.Seen()))
}

// rule returns a line across a pane, with any words let into it.
func (l *Lab) rule(words string, width int) *canvas.Canvas {
	c := canvas.New(l.Theme, width, 1)
	if c.Row(0, width, 0, '─', theme.Muted); words != "" {
		c.Text(2, 0, " "+words+" ", theme.Plain)
	}
	return c
}

// viewPlot sets the fields, with the history under them if there is room, beside the plot.
func (l *Lab) viewPlot(width, height int) []string {
	side := min(max(width*3/10, 21), 30)
	left := l.viewFields(side, height)
	if height >= 3*stripHeight && !l.enlarged && l.playback.state != opened {
		strip := min(max(height-len(l.experiment.Params())-7, stripHeight), 2*stripHeight+4)
		left = append(l.viewFields(side, height-strip), l.viewHistory(side-2, strip)...)
	}
	return canvas.Beside(l.Theme, left, side, l.viewChart(width-side-3, height))
}

func (l *Lab) viewApparatus(width, height int) []string {
	memory := min(max(height*2/5, 6), 10)
	return slices.Concat(l.viewDrawing(width-2, height-memory-1), l.rule(l.apparatus.Status(), width).Lines(), l.viewMemory(width-2, memory))
}

// viewAll sets the apparatus and the memory over the plot and the history, beside the fields.
func (l *Lab) viewAll(width, height int) []string {
	side, right, top := min(width/5, 30), min(width/4+3, 46), min(max(height*3/8, 13), 18)
	middle, bottom := width-side-right-2, height-top-1
	upper := canvas.Beside(l.Theme, l.viewDrawing(middle-2, top), middle, l.viewMemory(right-2, top))
	lower := canvas.Beside(l.Theme, l.viewChart(middle-2, bottom), middle, l.viewHistory(right-2, bottom))
	rule := l.rule(l.apparatus.Status(), middle+1+right)
	rule.Set(middle, 0, '┼', theme.Muted)
	lines := canvas.Beside(l.Theme, l.viewFields(side, height), side, slices.Concat(upper, rule.Lines(), lower))
	lines[top] = strings.Replace(lines[top], "│", "├", 1)
	return lines
}
