package tui

import (
	"slices"
	"strings"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// keyColumns lists every key. A line without a tab is a heading.
var keyColumns = [2][]string{{
	"Parameters",
	"↑↓\tpick a field",
	"←→\tnudge it and redraw",
	"enter\tedit (or type a number)",
	"p  d\tnext preset, defaults",
	"Run",
	"space\tpause, resume",
	"r  n\trerun, with a new seed",
	"+  -\tfaster, slower",
	"e  x\tjump to the end, cancel",
	"Apparatus",
	"→  ←\tone unit on, one back",
	"enter\tone whole particle",
	"a\tplay slowly",
	"↑↓  h l\tmove a large drawing",
	"Files",
	"w\tsave a result or figure",
	"L\treload the bench file",
}, {
	"Plot",
	"s  S\tnext series, previous",
	"[  ]\tmove the cursor",
	"{  }\tmove it by ten",
	"z  Z\tzoom in, out",
	"g\tsimulation minus theory",
	"P\tpin this curve, unpin",
	"c\tshow the command for this",
	"Anywhere",
	"tab\tnext view (shift: back)",
	"<  >\tprevious, next experiment",
	"esc\tdrop the cursor; menu",
	"?\tthese keys",
	"ctrl+z\tsuspend",
	"q\tquit",
}}

func (r *root) viewHelp() []string {
	t := r.Theme
	var columns [2][]string
	for i, entries := range keyColumns {
		for _, entry := range entries {
			keys, action, isKey := strings.Cut(entry, "\t")
			if r.Guest != nil && slices.Contains([]string{"Files", "w", "L", "ctrl+z"}, keys) {
				continue
			}
			line := " " + t.Paint(theme.Accent, keys)
			if isKey {
				line = "  " + t.Paint(theme.Strong, canvas.Pad(t.Text(keys), 11)) + action
			}
			columns[i] = append(columns[i], line)
		}
	}
	const columnWidth = 39
	lines := slices.Concat(columns[0], columns[1])
	if r.width >= 2*columnWidth {
		lines = canvas.Fill(columns[0], max(len(columns[0]), len(columns[1])))
		for i, right := range columns[1] {
			lines[i] = canvas.Pad(lines[i], columnWidth) + right
		}
	}
	return slices.Concat(
		[]string{r.Header("Keys", "", r.width), ""},
		r.help.View(t, lines, r.width, r.height-3),
		[]string{r.Footer(r.width, "↑↓ scroll", "esc back")},
	)
}
