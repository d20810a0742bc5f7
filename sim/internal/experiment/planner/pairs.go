package planner

import (
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// SelectionNote goes with every result that has a coincidence window.
const SelectionNote = "A window keeps few pairs, and which ones depends on the settings. That selection, " +
	"the coincidence loophole, is how a local model gets the quantum curve without breaking Bell's theorem. " +
	"So the model cannot explain the loophole-free tests of 2015, which count every trial."

// definePairs gives the experiment of a bench with a pair source what a Bell test has.
func definePairs(d *run.Definition, b *bench.Network) {
	if b.LookFor == "" {
		d.About.LookFor = "The theory is that of entangled photons. A pair is kept if its two clicks come within the " +
			"window. E is the mean product of the two outcomes, +1 at each side's first counter and −1 at its second. " +
			"With two settings a side, four such E make up S. " + SelectionNote
	}
	correlated := slices.ContainsFunc(b.Counted, func(c bench.Counted) bool { return c.Of == wiring.Product })
	d.Window = correlated && slices.ContainsFunc(b.Params, func(p param.Param) bool { return p.Name == "window" })
	if !correlated || len(b.Cases) > 1 || b.Sweep != nil {
		return
	}
	d.TagReach = func(s run.Settings) float64 {
		w := b.Wiring(param.Values(s), 0, 0)
		reach := w.Window
		for _, u := range w.Units {
			reach += u.MaxDelay
		}
		return reach
	}
}

// isS reports whether a derived series is the sum of a Bell test, which is drawn beside its bounds.
func isS(b *bench.Network, name string) bool {
	return b.SendsPairs() && slices.ContainsFunc(b.Derived, func(s bench.Derived) bool {
		return s.Name == name && s.Kept != "" && name == strings.TrimSuffix(s.Kept, "kept")+"S"
	})
}

// boundsOf returns the guides of a view that has an S.
func boundsOf(b *bench.Network, name string) []result.Guide {
	if isS(b, name) {
		return stats.CHSHGuides
	}
	return nil
}

// showKept gives the share of pairs kept to each view of windowed series that has no figure with it. It
// returns those series.
func showKept(panel *result.Panel, figures []bench.Figure) (bare []string) {
	for i := range panel.Views {
		view := &panel.Views[i]
		for _, name := range view.Series {
			kept := panel.Find(name).Kept
			shows := func(f bench.Figure) bool {
				inView := view.Summary == nil || slices.Contains(view.Summary, f.Name)
				return inView && !f.Hidden && panel.Find(f.Series).Kept == kept
			}
			if kept == "" || slices.ContainsFunc(figures, shows) {
				continue
			}
			bare = append(bare, name)
			if panel.X.Name != "" {
				kept += ".mean"
			}
			if view.Summary != nil && !slices.Contains(view.Summary, kept) {
				view.Summary = append(view.Summary, kept)
			}
		}
	}
	return bare
}

// addKept puts in the summary the share of pairs kept that goes with a figure, and returns its name there. For a
// figure of a whole sweep it is the mean share.
func addKept(r *result.Result, f bench.Figure) string {
	kept := r.Find(r.Find(f.Series).Kept)
	if kept == nil {
		return ""
	}
	name, points := kept.Name, []int{0}
	switch {
	case r.X.Name == "":
	case math.IsNaN(f.At):
		name, points = kept.Name+".mean", nil
		for i := range r.X.Values {
			points = append(points, i)
		}
	default:
		name, points = f.Name+".kept", []int{r.X.Nearest(f.At)}
	}
	var count, trials int64
	for _, i := range points {
		count, trials = count+kept.Count[i], trials+kept.Trials[i]
	}
	if _, has := r.Summary[name]; !has {
		r.Summary[name] = stats.Rate(float64(count), float64(trials)).Figure(kept.Title(), "fraction")
	}
	return name
}
