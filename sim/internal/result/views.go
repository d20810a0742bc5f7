package result

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ebes/sim/internal/shared/text"
)

// SeriesPerView is as many as can be told apart in one plot.
const SeriesPerView = 5

// DefaultViews shares series out over as few views as stay readable.
func DefaultViews(label string, series []Series) []View {
	var views []View
	for group := range slices.Chunk(series, SeriesPerView) {
		view := View{Label: label}
		for _, s := range group {
			view.Series = append(view.Series, s.Name)
		}
		views = append(views, view)
	}
	return views
}

// Scene is one plot: a view and the panel that holds its data.
type Scene struct {
	Panel Panel
	View  View
}

// Scenes lists the plots worth drawing: every view, then every series alone.
func (r Result) Scenes() []Scene {
	var groups, singles []Scene
	for _, panel := range slices.Concat([]Panel{r.Panel}, r.Panels) {
		seen := map[string]bool{}
		for _, view := range panel.Views {
			groups = append(groups, Scene{panel, view})
			seen[view.Series[0]] = seen[view.Series[0]] || len(view.Series) == 1
		}
		for _, view := range panel.Views {
			for _, name := range view.Series {
				if !seen[name] {
					seen[name], view.Series = true, []string{name}
					singles = append(singles, Scene{panel, view})
				}
			}
		}
	}
	return append(groups, singles...)
}

// Select returns the plots of a report: with no names, the first view of every panel, or a study's main ones;
// otherwise one plot of the named series.
func (r Result) Select(names []string) ([]Scene, error) {
	var scenes []Scene
	var known []string
	for _, panel := range slices.Concat([]Panel{r.Panel}, r.Panels) {
		if len(names) == 0 {
			for _, view := range panel.Views[:min(r.Study.mainViews(), len(panel.Views))] {
				scenes = append(scenes, Scene{panel, view})
			}
			continue
		}
		for _, s := range panel.Series {
			known = append(known, s.Name)
		}
		if slices.ContainsFunc(names, func(name string) bool { return panel.Find(name) == nil }) {
			continue
		}
		view := View{Label: "value"}
		for _, candidate := range panel.Views {
			if slices.Equal(candidate.Series, names) ||
				view.Series == nil && slices.Contains(candidate.Series, names[0]) {
				view = candidate
			}
		}
		view.Series = names
		return []Scene{{panel, view}}, nil
	}
	if len(names) == 0 {
		return scenes, nil
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("series: no series %s%s; allowed: %s", text.Quote(name),
				text.Suggest(name, known), strings.Join(known[:min(len(known), 20)], ", "))
		}
	}
	return nil, fmt.Errorf("series: %s do not share an x axis", strings.Join(names, " and "))
}

// Headline returns as text the summary figures that a view names, or all if it names none. The
// kept fraction stands beside every windowed one.
func (r Result) Headline(view View) []string {
	names := view.Summary
	if names == nil {
		all := maps.Clone(r.Summary)
		for _, figure := range r.Summary {
			delete(all, figure.Kept) // it shows beside that figure
		}
		names = slices.Sorted(maps.Keys(all))
	}
	var lines []string
	for _, name := range names {
		figure, ok := r.Summary[name]
		if !ok || figure.Hidden {
			continue
		}
		if figure.Label == "" {
			figure.Label = name
		}
		line := figure.String()
		if r.Errors == LowerBound && figure.Error > 0 && figure.Unit == "" {
			line += " (error may be larger)"
		}
		if kept, ok := r.Summary[figure.Kept]; ok {
			line += " (" + Percent(float64(kept.Value)) + " kept)"
		}
		lines = append(lines, line)
	}
	return lines
}

// Categories returns a scene that sweeps nothing as one bar for each series, since marks
// stacked on a single x hide each other. Any other scene comes back as it is.
func (s Scene) Categories() Scene {
	n := len(s.View.Series)
	if len(s.Panel.X.Values) != 1 || s.Panel.X.Name != "" {
		return s
	}
	bars, kept := NewSeries("simulated", s.Panel.Find(s.View.Series[0]).Kind, n), NewSeries("kept", Rate, n)
	axis := Axis{Name: "counter"}
	for i, name := range s.View.Series {
		one := s.Panel.Find(name)
		axis.Values, axis.Labels = append(axis.Values, float64(i)), append(axis.Labels, one.Title())
		bars.Count[i], bars.Trials[i] = one.Count[0], one.Trials[0]
		bars.Value[i], bars.Error[i], bars.Theory[i] = one.Value[0], one.Error[0], one.Theory[0]
		if one.Kind != bars.Kind {
			bars.Kind = Derived
		}
		if share := s.Panel.Find(one.Kept); share != nil {
			bars.Kept, kept.Value[i] = kept.Name, share.Value[0]
		}
	}
	if bars.Kind != Rate || bars.Kept != "" {
		axis.Name = "series"
	}
	panel := Panel{X: axis, Series: []Series{bars}}
	if bars.Kept != "" {
		panel.Series = append(panel.Series, kept)
	}
	return Scene{panel, View{Label: s.View.Label, Series: []string{bars.Name}, Bars: bars.Kind == Rate, Guides: s.View.Guides}}
}
