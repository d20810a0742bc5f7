package view

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/ui"
)

// newNumbers lists what the plot shows. It shares the plot's cursor.
func newNumbers(d *Desk) *View {
	actions := func() ui.Actions {
		return slices.Concat(ui.Actions{
			ui.UpDown.Moves("Move by a point", d.Plot.Move).Hinted("point"),
			ui.Point.Moves("", d.Plot.Move),
			ui.Leap.Moves("Move by ten points", func(by int) { d.Plot.Move(10 * by) }),
			ui.Ends.Moves("Go to the first point, or the last", func(by int) { d.Plot.Move(math.MaxInt32 * by) }),
			d.Plot.ChooseSeries(),
		}, d.Run.Actions())
	}
	return &View{Name: "Numbers", Actions: actions, Draw: d.withStatus(d.drawNumbers), Attend: d.counting}
}

// The columns that are treated specially.
const (
	axisColumn   = 1
	seriesColumn = 2
	countColumn  = 3
	trialsColumn = 4
	keptColumn   = 8
)

// drawNumbers lists a scene's numbers around a point, a row for each series at each point. It formats
// only the rows in sight.
func (d *Desk) drawNumbers(width, height int) []string {
	if d.Run.Result == nil {
		return nil
	}
	t, scene, point := d.Theme, d.Plot.Scene().Categories(), d.Plot.Point()
	axis, names := scene.Panel.X, scene.View.Series
	rows := [][]string{{" ", axis.Title(), "series", "count", "trials", "value", "error", "theory", "kept"}}
	colours, barColours := []theme.Role{theme.Strong}, chart.BarColours(d.Plot.Scene())
	value, noise := columnFormat(scene, values), columnFormat(scene, errorsOf)
	fit := max(1, (height-2)/len(names))
	first := max(min(point-fit/2, len(axis.Values)-fit), 0)
	for i := first; i < min(first+fit, len(axis.Values)); i++ {
		for k, name := range names {
			s := scene.Panel.Find(name)
			row := []string{
				"", "", s.Title(), count(s.Count[i]), count(s.Trials[i]), value(s.Value[i]),
				noise(s.Error[i]), value(s.Theory[i]), "",
			}
			if kept := scene.Panel.Find(s.Kept); kept != nil {
				row[keptColumn] = sim.Percent(kept.Value[i])
			}
			if k == 0 {
				row[axisColumn] = canvas.Decimal(axis.Label(i))
			}
			if k == 0 && i == point {
				row[0] = "›"
			}
			colour := chart.Colour(scene.Panel, name)
			if barColours != nil {
				colour = barColours[i]
			}
			rows, colours = append(rows, row), append(colours, colour)
		}
	}
	named := seriesColumn // the column that names the counter
	if barColours != nil {
		named = axisColumn
	}
	lines, widths := []string{""}, fitColumns(t, rows, width)
	for i, row := range rows {
		roles := make([]theme.Role, len(row))
		if i == 0 || row[0] != "" {
			roles = slices.Repeat([]theme.Role{theme.Strong}, len(row))
		}
		roles[0], roles[named] = theme.Accent, colours[i]
		lines = append(lines, ansi.Truncate(paintRow(t, row, roles, widths), width, ""))
	}
	return canvas.Fill(lines, height)
}

// paintRow aligns each cell to the right of its column.
func paintRow(t *theme.Theme, row []string, roles []theme.Role, widths []int) string {
	var line strings.Builder
	for k, width := range widths {
		if width > 0 {
			cell := canvas.Clip(t, row[k], width)
			line.WriteString(strings.Repeat(" ", 1+width-ansi.StringWidth(cell)))
			line.WriteString(t.Paint(roles[k], cell))
		}
	}
	return line.String()
}

// fitColumns sizes the columns to their cells. On a narrow screen trials and count give way, and
// then the longer column of names; the kept fraction never does.
func fitColumns(t *theme.Theme, rows [][]string, width int) []int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], canvas.Measure(t, cell))
		}
	}
	if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[keptColumn] != "" }) {
		widths[keptColumn] = 0
	}
	spare := func() int {
		used := 0
		for _, w := range widths {
			used += w + min(w, 1)
		}
		return width - 1 - used
	}
	for _, k := range []int{trialsColumn, countColumn} {
		if spare() < 0 {
			widths[k] = 0
		}
	}
	for spare() < 0 && max(widths[axisColumn], widths[seriesColumn]) > 4 {
		if widths[axisColumn] > widths[seriesColumn] {
			widths[axisColumn]--
		} else {
			widths[seriesColumn]--
		}
	}
	extra := min(max(spare()/(len(widths)-2), 0), 4)
	for k := seriesColumn; k < len(widths); k++ {
		if widths[k] > 0 {
			widths[k] += extra
		}
	}
	return widths
}

func count(n int64) string {
	if n < 0 {
		return "-"
	}
	return strconv.FormatInt(n, 10)
}

func values(s *sim.Series) []float64 { return slices.Concat(s.Value, s.Theory) }

func errorsOf(s *sim.Series) []float64 { return s.Error }

// columnFormat returns one way to write all the numbers of a column, so that they line up and can be compared.
func columnFormat(scene sim.Scene, column func(*sim.Series) []float64) func(float64) string {
	largest := 0.0
	for _, name := range scene.View.Series {
		for _, x := range column(scene.Panel.Find(name)) {
			if math.Abs(x) > largest {
				largest = math.Abs(x)
			}
		}
	}
	style, places := byte('f'), 5
	switch {
	case largest >= 1e9 || largest > 0 && largest < 1e-6:
		style, places = 'e', 2
	case largest >= 100:
		places = 1
	case largest > 0 && largest < 1e-3:
		places = 8
	}
	return func(x float64) string {
		if math.IsNaN(x) {
			return "-"
		}
		return strconv.FormatFloat(x, style, places, 64)
	}
}
