package chart

import (
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Numbers lists a scene's values with their errors, for as many series as fit, if it has few points.
func Numbers(t *theme.Theme, scene sim.Scene, width int) []string {
	const mostRows = 25
	axis := scene.Panel.X
	if len(axis.Values) > mostRows {
		return nil
	}
	lines := make([]string, 1+len(axis.Values))
	addColumn := func(heading string, cell func(point int) string) {
		cells, widest := []string{t.Text(heading)}, canvas.Measure(t, heading)
		for i := range axis.Values {
			cells = append(cells, t.Text(canvas.Decimal(cell(i))))
			widest = max(widest, canvas.Measure(t, cells[i+1]))
		}
		if canvas.Measure(t, lines[0])+2+widest > width {
			return
		}
		for row, text := range cells {
			lines[row] += strings.Repeat(" ", 2+widest-canvas.Measure(t, text)) + text
		}
	}
	addColumn(axis.Title(), axis.Label)
	for _, name := range scene.View.Series {
		s := scene.Panel.Find(name)
		addColumn(s.Title(), func(i int) string { return sim.WithError(s.Value[i], s.Error[i]) })
	}
	return lines
}
