package tui

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
)

// Report writes a result as text of a given width, with the plots of the interface. It plots
// the named series, or the usual ones if there are none.
func Report(w io.Writer, t *theme.Theme, r sim.Result, width int, series ...string) error {
	scenes, err := r.Select(series)
	if err != nil {
		return err
	}
	lines := canvas.Wrap(t, theme.Strong, r.Title, width)
	settings := r.Settings()
	for i, setting := range settings {
		settings[i] = t.Paint(theme.Muted, t.Text(setting))
	}
	lines = append(lines, canvas.Flow(settings, t.Text(" · "), width)...)
	if !r.Complete && r.Study == nil { // a study's warnings say what it lacks
		lines = append(lines, canvas.Wrap(t, theme.Warning,
			fmt.Sprintf("Incomplete: stopped at event %d.", r.Sent), width)...)
	}
	warnings := r.Warnings()
	for _, warning := range warnings {
		lines = append(lines, canvas.Wrap(t, theme.Warning, warning, width)...)
	}
	shown := map[string]bool{}
	for _, scene := range scenes {
		c := chart.New(t, scene, chart.Options{Width: width})
		lines = slices.Concat(lines, []string{""}, c.Draw(18), chart.Summary(t, r, scene, width), c.Caution())
		if r.Study != nil {
			lines = append(lines, chart.Numbers(t, scene, width)...)
		}
		for _, figure := range r.Headline(scene.View) {
			shown[figure] = true
		}
	}
	rest := slices.DeleteFunc(r.Headline(sim.View{}), func(figure string) bool { return shown[figure] })
	if len(rest) > 0 {
		lines = append(lines, "")
	}
	for _, figure := range rest {
		lines = append(lines, canvas.Wrap(t, theme.Plain, figure, width)...)
	}
	for _, note := range r.Notes {
		if !slices.Contains(warnings, note) {
			lines = append(append(lines, ""), canvas.Wrap(t, theme.Muted, note, width)...)
		}
	}
	return writeLines(w, t, lines)
}

func writeLines(w io.Writer, t *theme.Theme, lines []string) error {
	_, err := io.WriteString(w, t.Fold(strings.Join(lines, "\n")+"\n"))
	return err
}
