package chart

import (
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Keys returns the ends of the two keys at a point, if a panel has any, with the bits that differ
// picked out. A point of −1 is the last.
func Keys(t *theme.Theme, panel sim.Panel, point, width int) (lines []string) {
	holder := slices.IndexFunc(panel.Series, func(s sim.Series) bool { return len(s.Keys) > 0 })
	if holder < 0 {
		return nil
	}
	if point < 0 {
		point = len(panel.X.Values) - 1
	}
	keys, where := panel.Series[holder].Keys[point], "  at "+panel.X.Label(point)
	room := max(0, min(width-len("Alice ...")-len(where), 48))
	for k, owner := range []string{"Alice …", "Bob   …"} {
		var line strings.Builder
		line.WriteString(t.Paint(theme.Muted, t.Text(owner)))
		for i := max(0, len(keys[k])-room); i < len(keys[k]); i++ {
			role := theme.Plain
			if keys[0][i] != keys[1][i] {
				role = theme.Selected
			}
			line.WriteString(t.Paint(role, keys[k][i:i+1]))
		}
		lines = append(lines, line.String())
	}
	lines[0] += t.Paint(theme.Muted, canvas.Clip(t, where, width))
	return lines
}
