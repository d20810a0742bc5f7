package view

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/table"
	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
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

// drawNumbers lists a scene's numbers around a point, a row for each series at each point. It formats
// only the rows in sight.
func (d *Desk) drawNumbers(width, height int) []string {
	if d.Run.Result == nil {
		return nil
	}
	t, scene, point := d.Theme, d.Plot.Scene().Categories(), d.Plot.Point()
	axis, names := scene.Panel.X, scene.View.Series
	rows := [][]string{{" ", axis.Title(), "series", "count", "trials", "value", "error", "theory", "kept"}}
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
				row[8] = sim.Percent(kept.Value[i])
			}
			if k == 0 {
				row[1] = axis.Label(i)
			}
			if k == 0 && i == point {
				row[0] = "›"
			}
			rows = append(rows, row)
		}
	}
	columns := fitColumns(t, rows, width)
	var body []table.Row
	for _, row := range rows[1:] {
		body = append(body, row)
	}
	cell := t.Style(theme.Plain).PaddingLeft(1)
	model := table.New(table.WithColumns(columns), table.WithRows(body),
		table.WithHeight(height-1), table.WithWidth(width),
		table.WithStyles(table.Styles{Header: cell.Bold(true), Cell: cell, Selected: t.Style(theme.Accent)}))
	model.SetCursor((point - first) * len(names))
	return append([]string{""}, strings.Split(model.View(), "\n")...)
}

// fitColumns sizes the columns to their cells and aligns the numbers to the right. On a narrow
// screen trials and count give way; the kept fraction never does.
func fitColumns(t *theme.Theme, rows [][]string, width int) []table.Column {
	const series, trials, kept = 2, 4, 8
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for k := range row {
			row[k] = canvas.Clip(t, row[k], 18)
			widths[k] = max(widths[k], ansi.StringWidth(row[k]))
		}
	}
	if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[kept] != "" }) {
		widths[kept] = 0
	}
	spare := func() int {
		used := 0
		for _, w := range widths {
			used += w + min(w, 1)
		}
		return width - 1 - used
	}
	for _, k := range []int{trials, trials - 1} {
		if spare() < 0 {
			widths[k] = 0
		}
	}
	widths[1] = max(4, widths[1]+min(0, spare()))
	extra := min(max(spare()/(len(widths)-2), 0), 4)
	columns := make([]table.Column, len(widths))
	for k, w := range widths {
		if w > 0 && k >= series {
			w += extra
		}
		for _, row := range rows {
			row[k] = strings.Repeat(" ", max(0, w-ansi.StringWidth(row[k]))) + row[k]
		}
		columns[k] = table.Column{Title: rows[0][k], Width: w}
	}
	return columns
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
