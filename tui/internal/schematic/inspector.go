package schematic

import (
	"fmt"
	"math"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Inspect describes the latest hop seen, in six lines: outcome, memory before and after, odds,
// number drawn, and the particle's clock and polarization.
func Inspect(t *theme.Theme, s *State, width int) []string {
	hop := s.Hops[s.Shown-1]
	const nameWidth = 10
	row := func(name, content string) string {
		return t.Paint(theme.Muted, canvas.Pad(name, nameWidth)) + canvas.Clip(t, content, width-nameWidth)
	}
	title := t.Paint(theme.Accent, canvas.Clip(t, hop.Name, width/3)+":") + " "
	lines := []string{title + t.Paint(theme.Strong, canvas.Clip(t, hop.Outcome, width-min(canvas.Measure(t, hop.Name), width/3)-2))}
	if hop.Before != "" {
		lines = append(lines, row("memory", hop.Before), row("becomes", hop.After))
	}
	if hop.Odds != nil {
		var chances []string
		for _, chance := range hop.Odds {
			chances = append(chances, fmt.Sprintf("%s %.4f", chance.Of, chance.Odds))
		}
		lines = append(lines, row("odds", strings.Join(chances, " · ")),
			row("drew", fmt.Sprintf("%.4f  %s", hop.Drawn, ruler(hop, min(width-nameWidth-8, 40)))))
	}
	if message := carried(t, hop); message != "" {
		lines = append(lines, row("particle", message))
	}
	var path []string
	for _, seen := range s.seen() {
		path = append(path, seen.Name)
	}
	return canvas.Fill(append(lines, row("so far", strings.Join(path, ", "))), 6)
}

// ruler lays the outcomes out from 0 to 1, each as wide as its odds, and marks the number drawn.
func ruler(hop sim.Hop, width int) string {
	cells := make([]rune, max(width, 1))
	for i := range cells {
		u, outcome := (float64(i)+.5)/float64(len(cells)), 0
		for ; outcome < len(hop.Odds)-1 && u >= hop.Odds[outcome].Odds; outcome++ {
			u -= hop.Odds[outcome].Odds
		}
		cells[i] = []rune("━─")[outcome%2]
	}
	cells[int(hop.Drawn*float64(len(cells)))] = '◉'
	return string(cells)
}

func carried(t *theme.Theme, hop sim.Hop) string {
	var facts []string
	if !math.IsNaN(hop.Clock) {
		hand := string([]rune("↑↗→↘↓↙←↖")[int(math.Round(8*hop.Clock))%8]) + " "
		if t.ASCII() {
			hand = ""
		}
		facts = append(facts, fmt.Sprintf("clock %s%.3f turns", hand, math.Mod(math.Round(1000*hop.Clock), 1000)/1000))
	}
	circularity := math.Abs(hop.Circularity)
	switch {
	case math.IsNaN(hop.Polarization):
	case circularity > .999:
		facts = append(facts, "polarization circular")
	default:
		fact := fmt.Sprintf("polarization %c %.1f°", []rune("─╱│╲")[int(math.Round(hop.Polarization/45))%4], hop.Polarization)
		if circularity > .02 {
			fact += ", elliptical"
		}
		facts = append(facts, fact)
	}
	return strings.Join(facts, " · ")
}
