package chart

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Summary returns the lines under a plot: its figures, and its gap to theory with the cause and the
// remedy. The key is the one that tests the remedy, if there is one.
func Summary(t *theme.Theme, r sim.Result, scene sim.Scene, width int, testKey string) []string {
	lines := flow(t, r.Headline(scene.View), width)
	worst := scene.WorstGap()
	if r.Verdict != nil {
		lines = append(lines, Verdict(t, *r.Verdict, width)...)
	}
	if r.Verdict != nil && (worst == nil || !worst.Gap.Real || worst.Gap.OfARule()) {
		if len(r.Panels) > 0 && testKey != "" && worst != nil {
			lines = append(lines, t.Paint(theme.Strong, testKey)+t.Paint(theme.Muted, " shows that control"))
		}
	} else if worst != nil {
		verdict, role := worst.Gap.String(), theme.Muted
		if worst.Gap.Surprising() {
			role = theme.Warning
		}
		unjudged := slices.ContainsFunc(scene.View.Series, func(name string) bool {
			return scene.Panel.Find(name).Gap == nil
		})
		if len(scene.View.Series) > 1 && (worst.Gap.Real || unjudged) { // the verdict is not on all of them
			verdict = worst.Title() + ": " + verdict
		}
		lines = append(lines, canvas.Wrap(t, role, verdict, width)...)
		lines = append(lines, remedyLines(t, worst.Gap.Remedy, width, testKey)...)
	} else if s := scene.Panel.Find(scene.View.Series[0]); r.Study == nil && !math.IsNaN(s.Theory[0]) &&
		s.Kind != sim.KindSampled && s.Kind != sim.KindMeasured {
		lines = append(lines, canvas.Wrap(t, theme.Muted, "too early to tell: more events are needed", width)...)
	}
	lines = append(lines, Keys(t, scene.Panel, -1, width)...)
	if note := scene.View.Note; note != "" {
		lines = append(lines, canvas.Wrap(t, theme.Plain, note, width)...)
	}
	return lines
}

// Verdict returns what the referee of a game says.
func Verdict(t *theme.Theme, verdict sim.Verdict, width int) []string {
	if verdict.Won {
		return canvas.Wrap(t, theme.Accent, verdict.Text, width)
	}
	return canvas.Wrap(t, theme.Plain, verdict.Text, width)
}

func remedyLines(t *theme.Theme, remedy *sim.Remedy, width int, testKey string) []string {
	switch {
	case remedy == nil:
		return nil
	case len(remedy.Set) == 0 || testKey == "":
		return canvas.Wrap(t, theme.Muted, remedy.String(), width)
	}
	lines := canvas.Wrap(t, theme.Muted, "tests that, with "+remedy.Changes(), width-2)
	lines[0] = t.Paint(theme.Strong, testKey) + " " + lines[0]
	return lines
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
