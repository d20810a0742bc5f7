package pane

import (
	"math"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// History shows how a run's figures changed as events were sent.
type History struct {
	*ui.Session
	run  *playback.Run
	plot *Plot
}

// NewHistory returns the pane.
func NewHistory(s *ui.Session, run *playback.Run, plot *Plot) *History { return &History{s, run, plot} }

// stripRows is the least that each of two strips gets.
const stripRows = 7

// View draws the scene's first figure and its gap to theory, or with little room just one: the
// gap for a histogram, whose visibility is high from its first clicks.
func (h *History) View(width, height int) []string {
	if h.run.Result == nil {
		return nil
	}
	r, scene := h.run.Result, h.plot.Scene()
	if h.run.Report.Total == 0 {
		return canvas.Wrap(h.Theme, theme.Muted, "A saved result has no history. Press r to run it again.", width)
	}
	var strips []chart.Strip
	first := scene.Panel.Find(scene.View.Series[0])
	colour := chart.Colour(scene.Panel, first.Name)
	name := "visibility"
	if len(scene.View.Summary) > 0 {
		name = scene.View.Summary[0]
	}
	if figure, has := r.Summary[name]; has {
		strip := h.strip(strings.TrimSuffix(figure.Label, ":"), name, func(s runner.Sample) map[string]float64 {
			return s.Figures
		})
		if brief, _, placed := strings.Cut(figure.Label, " at "); placed {
			strip.Brief = brief
		}
		strip.Role = colour
		if scene.Panel.Find(name) != nil {
			strip.Role = chart.Colour(scene.Panel, name)
		}
		if name == first.Name { // the figure is one point of the plot
			strip.Brief = scene.View.Label
			for _, guide := range scene.View.Guides {
				strip.Levels = append(strip.Levels, guide.Value)
			}
		}
		strips = append(strips, strip)
	}
	if !math.IsNaN(first.Theory[0]) && first.Kind != sim.KindSampled {
		title := "gap to theory"
		if len(scene.View.Series) > 1 {
			title = first.Title() + ": " + title
		}
		strip := h.strip(title, first.Name, func(s runner.Sample) map[string]float64 { return s.Gaps })
		strip.Role, strip.Brief = colour, "gap"
		strips = append(strips, strip)
	}
	if len(strips) == 2 && height < 2*stripRows {
		if scene.View.Bars {
			strips = strips[1:]
		}
		strips = strips[:1]
	}
	var lines []string
	for _, strip := range strips {
		lines = append(lines, strip.Draw(h.Theme, width, height/len(strips))...)
	}
	return lines
}

func (h *History) strip(title, name string, read func(runner.Sample) map[string]float64) chart.Strip {
	strip := chart.Strip{Title: title, Brief: name[strings.LastIndex(name, ".")+1:], Total: float64(h.run.Report.Total)}
	for _, sample := range h.run.Report.History {
		if y, known := read(sample)[name]; known {
			strip.Sent, strip.Values = append(strip.Sent, float64(sample.Sent)), append(strip.Values, y)
		}
	}
	return strip
}
