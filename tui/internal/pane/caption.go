package pane

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/ui"
)

// Caption returns the words under a run's plot: the cursor's numbers, or else its main figures and, once the
// run has ended, what it shows of the model.
func (p *Plot) Caption(width int) []string {
	r := p.run.Result
	if r == nil {
		return nil
	}
	scene := p.Scene()
	if p.pointing {
		return chart.Readout(p.Theme, scene, p.Point(), width)
	}
	if p.run.DevicesAt == nil { // an analysis or a study, whose figures are all that it is about
		return chart.Summary(p.Theme, *r, scene, width)
	}
	lines := p.mainFigures(scene, width)
	if verdict := p.run.Verdict(); verdict != nil {
		lines = append(lines, chart.Verdict(p.Theme, *verdict, width)...)
	}
	lines = append(lines, p.checked(width)...)
	if !p.run.Live() {
		lines = append(lines, p.gap(scene, width)...)
	}
	lines = append(lines, chart.Keys(p.Theme, scene.Panel, -1, width)...)
	if note := scene.View.Note; note != "" {
		lines = append(lines, canvas.Wrap(p.Theme, theme.Plain, note, width)...)
	}
	return lines
}

// Brief is Caption for a lesson: the main figures, and in the end how the counts stand to the theory.
func (p *Plot) Brief(width int) []string {
	if p.run.Result == nil {
		return nil
	}
	var lines []string
	if !p.Bare {
		lines = p.mainFigures(p.Scene(), width)
	}
	if words, role := chart.GapWords(*p.run.Result, p.Scene()); !p.run.Live() && words != "" {
		lines = append(lines, canvas.Wrap(p.Theme, role, words, width)...)
	}
	return lines
}

// Telling reports whether a figure is worth showing: its error is known well enough, and smaller than itself.
func (p *Plot) Telling(figure sim.Figure) bool {
	unsettled := p.run.Live() && p.run.Result.Errors == sim.ErrorsLowerBound
	return !unsettled && !figure.Lost()
}

// mainFigures returns as many of the scene's figures as fit in a line.
func (p *Plot) mainFigures(scene sim.Scene, width int) []string {
	r := *p.run.Result
	names := scene.View.Summary
	if names == nil {
		names = slices.Sorted(maps.Keys(r.Summary))
	}
	var items []string
	for _, name := range names {
		figure := r.Summary[name]
		words := r.Headline(sim.View{Summary: []string{name}})
		switch {
		case words == nil:
		case p.Telling(figure):
			items = append(items, words[0])
		case !p.run.Live() && !math.IsNaN(float64(figure.Value)):
			items = append(items, strings.TrimSuffix(cmp.Or(figure.Label, name), ":")+" is 0 within noise")
		}
	}
	for i, item := range items {
		items[i] = p.Theme.Text(item)
	}
	lines := canvas.Flow(items, p.Theme.Text(" · "), width)
	if lines == nil {
		return []string{""}
	}
	return canvas.Wrap(p.Theme, theme.Plain, lines[0], width)
}

// Remedy returns the gap of the scene whose cause another run can check, if there is one.
func (p *Plot) Remedy() (gap sim.Gap, is bool) {
	if p.run.Result == nil || p.run.Live() {
		return gap, false
	}
	worst := p.Scene().WorstGap()
	if worst == nil || worst.Gap.Remedy == nil || len(worst.Gap.Remedy.Set) == 0 {
		return gap, false
	}
	return *worst.Gap, true
}

// gap says how the counts stand to the theory, why, and how to check that.
func (p *Plot) gap(scene sim.Scene, width int) []string {
	words, role := chart.GapWords(*p.run.Result, scene)
	worst := scene.WorstGap()
	if words == "" {
		return nil
	}
	if _, checkable := p.Remedy(); !checkable && worst != nil && worst.Gap.Remedy != nil {
		words += ". " + worst.Gap.Remedy.Advice
	}
	lines := canvas.Wrap(p.Theme, role, words, width)
	if _, checkable := p.Remedy(); checkable {
		check := p.Keyed(ui.Check, p.Theme.Paint(theme.Muted, "checks that cause"))
		last := len(lines) - 1
		lines = append(lines[:last], canvas.Flow([]string{lines[last], check}, p.Theme.Text(" · "), width)...)
	}
	return lines
}
