package study

import (
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/result"
)

// views plots together what the experiment shows together: first the figures, then the gaps. A report
// shows the figures' plots and the first of the gaps.
func (f *findings) views(quantities []string) (views []result.View, main int) {
	left := slices.Clone(quantities)
	add := func(label string, guides []result.Guide, names ...string) {
		names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Contains(left, name) })
		left = slices.DeleteFunc(left, func(name string) bool { return slices.Contains(names, name) })
		views = append(views, f.plots(label, guides, names)...)
	}
	for _, view := range f.model.Views {
		var kept []string
		var guides []result.Guide
		for _, name := range view.Summary {
			kept = append(kept, f.model.Summary[name].Kept)
			if slices.Contains(view.Series, name) {
				guides = view.Guides
			}
		}
		add("", guides, view.Summary...)
		add("share kept", nil, kept...)
	}
	addFigures := func(hidden bool) {
		for _, name := range slices.Clone(left) {
			if !strings.HasSuffix(name, gapSuffix) && f.model.Summary[name].Hidden == hidden {
				add("", nil, name)
			}
		}
	}
	addFigures(false)
	main = len(views) + 1
	for _, view := range f.model.Views {
		var gaps []string
		for _, name := range view.Series {
			gaps = append(gaps, name+gapSuffix)
		}
		add("gap to theory", nil, gaps...)
	}
	addFigures(true)
	add("gap to theory", nil, left...)
	if views == nil {
		views = []result.View{{Label: "none", Series: []string{"none"}}}
	}
	return views, min(main, len(views))
}

// plots shares some quantities out over views. In a family, each quantity has its own.
func (f *findings) plots(label string, guides []result.Guide, quantities []string) (views []result.View) {
	groups := [][]string{quantities}
	if len(f.Vary) == 2 {
		groups = slices.Collect(slices.Chunk(quantities, 1))
	}
	for _, group := range groups {
		var names []string
		for _, quantity := range group {
			for member := range f.members() {
				names = append(names, f.named(quantity, member))
			}
		}
		for series := range slices.Chunk(names, result.SeriesPerView) {
			view := result.View{Label: label, Series: series, Guides: guides}
			if label == "" {
				view.Label = commonEnd(group)
			}
			views = append(views, view)
		}
	}
	return views
}

// noteOn says where a view's figures are read, and for those in a window, what share it keeps.
func (f *findings) noteOn(panel result.Panel, view result.View) string {
	moved := slices.ContainsFunc(f.Vary, func(v result.Variation) bool {
		return slices.Contains([]string{"from", "to", "points"}, v.Name)
	})
	var items []string
	for _, name := range view.Series {
		quantity, _, _ := strings.Cut(name, "[")
		title := panel.Find(name).Title()
		item, label := title, f.model.Summary[quantity].Label
		if _, place, has := strings.Cut(label, " at "); has && !moved {
			item += " at " + strings.TrimSuffix(place, ":")
		}
		if kept := panel.Find(panel.Find(name).Kept); kept != nil {
			if shares := slices.DeleteFunc(slices.Clone(kept.Value), math.IsNaN); len(shares) > 0 {
				item += " (" + strings.Join(slices.Compact([]string{
					result.Percent(slices.Min(shares)), result.Percent(slices.Max(shares)),
				}), " to ") + " kept)"
			}
		}
		if item != title {
			items = append(items, item)
		}
	}
	return strings.Join(items, "; ")
}

// commonEnd names some figures by the last word that they share, such as visibility.
func commonEnd(names []string) string {
	end := names[0]
	if len(names) > 1 {
		end = end[strings.LastIndex(end, ".")+1:]
	}
	if slices.ContainsFunc(names, func(name string) bool { return !strings.HasSuffix(name, end) }) {
		return "value"
	}
	return end
}
