package pane

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/table"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

var (
	rowKey      = ui.BindPair("up k left", "down j right", "↑↓", "move by a point").Hinted("point")
	rowsKey     = ui.BindPair("pgup", "pgdown", "pgup pgdn", "move by ten")
	firstRowKey = ui.Bind("home", "home", "the first point")
)

func init() {
	addPage(Page{Name: "Numbers", Rank: 1, New: func(s *ui.Session) Pane { return &Numbers{s} }})
}

// Numbers lists what the plot shows.
type Numbers struct{ *ui.Session }

// Scrolled asks the parent to move the cursor, which the table shares with the plot.
type Scrolled struct{ By int }

// Hints returns the keys for the footer.
func (p *Numbers) Hints() []string { return ui.Hints(rowKey, SeriesKey) }

// Update takes a key.
func (p *Numbers) Update(key tea.KeyMsg, _ State) (tea.Msg, bool) {
	switch {
	case rowKey.Matches(key):
		return Scrolled{rowKey.Direction(key)}, true
	case rowsKey.Matches(key):
		return Scrolled{10 * rowsKey.Direction(key)}, true
	case firstRowKey.Matches(key):
		return Scrolled{math.MinInt32}, true
	}
	return nil, false
}

// View lists a scene's numbers around a point, a row for each series at each point. It formats
// only the rows in sight.
func (p *Numbers) View(state State, width, height int) []string {
	if state.Result == nil {
		return nil
	}
	t, scene, point := p.Theme, state.Scene.Categories(), state.Point
	axis, names := scene.Panel.X, scene.View.Series
	rows := [][]string{{" ", axis.Title(), "series", "count", "trials", "value", "error", "theory", "kept"}}
	fit := max(1, (height-2)/len(names))
	first := max(min(point-fit/2, len(axis.Values)-fit), 0)
	for i := first; i < min(first+fit, len(axis.Values)); i++ {
		for k, name := range names {
			s := scene.Panel.Find(name)
			row := []string{
				"", "", name, count(s.Count[i]), count(s.Trials[i]), number(s.Value[i], 5),
				number(s.Error[i], 2), number(s.Theory[i], 5), "",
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

// number writes small values to fixed places, so that they line up, and others to some figures.
func number(x float64, figures int) string {
	size := math.Abs(x)
	switch {
	case math.IsNaN(x):
		return "-"
	case size >= 10 && size < 1e9:
		return strconv.FormatFloat(x, 'f', 1, 64)
	case size < 1e-15 || size >= 1e-4 && size < 10:
		return strconv.FormatFloat(x, 'f', 5, 64)
	}
	return strconv.FormatFloat(x, 'e', min(figures, 3)-1, 64)
}
