package view

import (
	"fmt"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
)

// What S is, for a narrow panel and for a wide one.
const (
	aboutS = "S combines four correlations. If each side answers alone and every pair is kept, S is 2 at most. " +
		"Quantum theory gives 2.83."
	moreAboutS = "A correlation is the mean of Alice's outcome times Bob's. S adds three of them and takes away a fourth, " +
		"from two settings on each side. Bell's theorem: a local rule that keeps every pair gives 2 at most. " +
		"Quantum theory gives 2√2 = 2.83. A rule that loses pairs has a higher bound, 6/kept − 4, up to 4."
)

// viewScore returns the verdict in two lines, under the figures of a Bell test if the game is one.
func (v *ruleView) viewScore(width int) (lines []string) {
	if v.isBellTest() {
		lines = []string{v.viewBellFigures(width)}
	}
	var words []string
	if verdict := v.Run.Verdict(); verdict != nil {
		words = chart.Verdict(v.Theme, *verdict, width)
	}
	return append(lines, canvas.Fill(words, 2)...)
}

// viewBellFigures lists those that the verdict rests on, as far as there is room.
func (v *ruleView) viewBellFigures(width int) string {
	r, t := v.Run.Result, v.Theme
	if r == nil {
		return ""
	}
	var items []string
	add := func(label string, figure sim.Figure, value string) {
		if figure.Lost() {
			value = "?"
		}
		items = append(items, t.Paint(theme.Muted, label+" ")+t.Paint(theme.Strong, t.Text(value)))
	}
	s, kept, bound, all := r.Summary["S"], r.Summary["kept"], r.Summary["bound"], r.Summary["S.all"]
	if v.Run.Borrowed() {
		items = append(items, t.Paint(theme.Accent, "Known rule"))
	}
	add("S", s, sim.WithError(float64(s.Value), float64(s.Error)))
	add("kept", kept, fmt.Sprintf("%.3g%%", 100*kept.Value))
	add("so at most", bound, fmt.Sprintf("%.3g", bound.Value))
	add("S of every pair", all, fmt.Sprintf("%.2f", all.Value))
	return canvas.Flow(items, strings.Repeat(" ", 3), width)[0]
}
