package lab

import (
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/pane"
)

// From this size, one screen holds every pane.
const wideWidth, wideHeight = 120, 36

// stripHeight is the history's under the fields, on a smaller screen.
const stripHeight = 6

// inset draws a pane to its full height, one column in.
func inset(p pane.Pane, state pane.State, width, height int) []string {
	return canvas.Fill(canvas.Indent(p.View(state, width, height)), height)
}

// chart returns the plot, or the history in its place.
func (l *Lab) chart() pane.Pane {
	if l.enlarged {
		return l.history
	}
	return l.plot
}

// rule returns a line across a pane, with any words let into it.
func (l *Lab) rule(words string, width int) *canvas.Canvas {
	c := canvas.New(l.Theme, width, 1)
	c.Row(0, width, 0, '─', theme.Muted)
	if words != "" {
		c.Text(2, 0, " "+words+" ", theme.Plain)
	}
	return c
}

// viewPlot sets the fields, with the history under them if there is room, beside the plot.
func (l *Lab) viewPlot(state pane.State, width, height int) []string {
	side := min(max(width*3/10, 21), 30)
	left := l.fields.View(state, side, height)
	if height >= 3*stripHeight && !l.enlarged && l.playback.state != opened {
		strip := min(max(height-len(l.experiment.Params())-7, stripHeight), 2*stripHeight+4)
		left = append(l.fields.View(state, side, height-strip), inset(l.history, state, side-2, strip)...)
	}
	return canvas.Beside(l.Theme, left, side, inset(l.chart(), state, width-side-3, height))
}

func (l *Lab) viewApparatus(state pane.State, width, height int) []string {
	memory := min(max(height*2/5, 6), 10)
	return slices.Concat(inset(l.apparatus, state, width-2, height-memory-1),
		l.rule(l.apparatus.Status(), width).Lines(), inset(l.memory, state, width-2, memory))
}

// viewAll sets the apparatus and the memory over the plot, beside the fields. The history goes under
// the fields if they leave room for both its strips, and else beside the plot.
func (l *Lab) viewAll(state pane.State, width, height int) []string {
	const helpRows, bothStrips = 8, 14
	side, right, top := min(width/5+2, 36), min(width/4+3, 46), min(max(height*3/8, 13), 18)
	middle, bottom := width-side-right-2, height-top-1
	upper := canvas.Beside(l.Theme, inset(l.apparatus, state, middle-2, top),
		middle, inset(l.memory, state, right-2, top))
	rule := l.rule(l.apparatus.Status(), middle+1+right)
	var left, lower []string
	if fields := len(l.experiment.Params()) + helpRows; height-fields >= bothStrips && !l.enlarged {
		left = append(l.fields.View(state, side, fields), inset(l.history, state, side-2, height-fields)...)
		lower = inset(l.plot, state, middle+right-2, bottom)
		rule.Set(middle, 0, '┴', theme.Muted)
	} else {
		left = l.fields.View(state, side, height)
		lower = canvas.Beside(l.Theme, inset(l.chart(), state, middle-2, bottom),
			middle, inset(l.history, state, right-2, bottom))
		rule.Set(middle, 0, '┼', theme.Muted)
	}
	lines := canvas.Beside(l.Theme, left, side, slices.Concat(upper, rule.Lines(), lower))
	lines[top] = canvas.Pad(left[top], side) + l.Theme.Paint(theme.Muted, "├") + rule.Lines()[0]
	return lines
}
