package tui

import (
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/menu"
	"ebes/tui/internal/ui"
)

// viewHelp lists every key, in as many columns as fit.
func (r *root) viewHelp() []string {
	const columnWidth = 39
	t, anywhere := r.Theme, ui.Group{Title: "Anywhere", Keys: []ui.Key{ui.HelpKey, ui.QuitKey}}
	if r.Guest == nil {
		anywhere.Keys = append(anywhere.Keys, ui.SuspendKey)
	}
	groups, total := append(lab.Keys(r.Guest != nil), menu.Keys, anywhere), 0
	if l, isLab := r.current.(*lab.Lab); isLab {
		groups = l.Foremost(groups)
	}
	for _, group := range groups {
		total += 1 + len(group.Keys)
	}
	columns, before := make([][]string, min(max(r.width/columnWidth, 1), 3)), 0
	for _, group := range groups {
		column := &columns[(before+len(group.Keys)/2)*len(columns)/total]
		*column, before = append(*column, " "+t.Paint(theme.Accent, group.Title)), before+1+len(group.Keys)
		for _, key := range group.Keys {
			*column = append(*column,
				"  "+t.Paint(theme.Strong, canvas.Pad(t.Text(key.Help().Key), 9))+t.Text(key.Help().Desc))
		}
	}
	var lines []string
	for k, column := range columns {
		lines = canvas.Fill(lines, max(len(lines), len(column)))
		for i, line := range column {
			lines[i] = canvas.Pad(lines[i], k*columnWidth) + line
		}
	}
	return slices.Concat(
		[]string{r.Header("Keys", "", r.width)},
		r.help.View(t, lines, r.width, r.height-2),
		[]string{r.Footer(r.width, ui.ScrollKey.Hint(), "esc back")},
	)
}
