package chart

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Summary returns the lines under a plot: its figures, and its gap to theory with the cause and the remedy.
func Summary(t *theme.Theme, r sim.Result, scene sim.Scene, width int) []string {
	lines := flow(t, r.Headline(scene.View), width)
	if r.Verdict != nil {
		lines = append(lines, Verdict(t, *r.Verdict, width)...)
	}
	if words, role := GapWords(r, scene); words != "" {
		lines = append(lines, canvas.Wrap(t, role, words, width)...)
		if worst := scene.WorstGap(); worst != nil && worst.Gap.Remedy != nil {
			lines = append(lines, canvas.Wrap(t, theme.Muted, worst.Gap.Remedy.String(), width)...)
		}
	}
	lines = append(lines, Keys(t, scene.Panel, -1, width)...)
	if note := scene.View.Note; note != "" {
		lines = append(lines, canvas.Wrap(t, theme.Plain, note, width)...)
	}
	return lines
}

// GapWords says how a scene's counts stand to their theory, or nothing if a referee says all that there is to say.
func GapWords(r sim.Result, scene sim.Scene) (words string, role theme.Role) {
	worst, first := scene.WorstGap(), scene.Panel.Find(scene.View.Series[0])
	switch {
	case r.Verdict != nil && (worst == nil || !worst.Gap.Real || worst.Gap.OfARule()):
		return "", theme.Muted
	case worst == nil && (r.Study != nil || math.IsNaN(first.Theory[0]) ||
		first.Kind == sim.KindSampled || first.Kind == sim.KindMeasured):
		return "", theme.Muted
	case worst == nil:
		return "too early to tell: more events are needed", theme.Muted
	}
	words, role = worst.Gap.String(), theme.Muted
	if worst.Gap.Surprising() {
		role = theme.Warning
	}
	unjudged := slices.ContainsFunc(scene.View.Series, func(name string) bool { return scene.Panel.Find(name).Gap == nil })
	if len(scene.View.Series) > 1 && (worst.Gap.Real || unjudged) { // the verdict is not on all of them
		words = worst.Title() + ": " + words
	}
	return words, role
}

// Verdict returns what the referee of a game says.
func Verdict(t *theme.Theme, verdict sim.Verdict, width int) []string {
	if verdict.Won {
		return canvas.Wrap(t, theme.Accent, verdict.Text, width)
	}
	return canvas.Wrap(t, theme.Plain, verdict.Text, width)
}

// Readout returns the numbers of one point, a line for each series.
func Readout(t *theme.Theme, scene sim.Scene, point, width int) []string {
	scene = scene.Categories()
	axis := scene.Panel.X
	_, unit := axis.Scale()
	lines := []string{
		t.Paint(theme.Accent, canvas.Clip(t, fmt.Sprintf("▴ %s %s %s", axis.Name, axis.Label(point), unit), width)),
	}
	for _, name := range scene.View.Series {
		s := scene.Panel.Find(name)
		items := []string{s.Title() + " " + sim.WithError(s.Value[point], s.Error[point])}
		if s.Count[point] >= 0 && s.Kind != sim.KindMeasured {
			items = append(items, fmt.Sprintf("%d of %d", s.Count[point], s.Trials[point]))
		}
		if s.Count[point] < 0 && s.Trials[point] >= 0 && s.Kind == sim.KindDerived && s.Kept == "" {
			items = append(items, fmt.Sprintf("%d seeds", s.Trials[point]))
		}
		if !math.IsNaN(s.Theory[point]) {
			items = append(items, fmt.Sprintf("theory %.4g", s.Theory[point]))
		}
		if kept := scene.Panel.Find(s.Kept); kept != nil {
			items = append(items, sim.Percent(kept.Value[point])+" kept")
		}
		lines = append(lines, flow(t, items, width)...)
	}
	return append(lines, Keys(t, scene.Panel, point, width)...)
}

func flow(t *theme.Theme, items []string, width int) []string {
	var fitted []string
	for _, item := range items {
		fitted = append(fitted, canvas.Wrap(t, theme.Plain, item, width)...)
	}
	return canvas.Flow(fitted, t.Text(" · "), width)
}
