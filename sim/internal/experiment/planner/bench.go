// Package planner turns benches and wirings into experiments that can be run, and holds what the
// plans of the other experiments share.
package planner

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/experiment/cause"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

// BenchName is the experiment name of every user's bench file.
const BenchName = "bench"

// Define makes an experiment of a bench that has been read.
func Define(file bench.Bench) run.Definition {
	b := file.Wired()
	size, joined := fmt.Sprintf("A network of %d pieces", b.Units()), "wired in a file"
	changing := "After you edit the file, press ? and choose to reload it. " +
		"To start a file of your own, run ebes example mzi."
	if _, is := file.(bench.Optical); is {
		size, joined = "An optical table", "wired by its beams"
		changing = "In the Apparatus view the source stays on, and you can change the table while it runs."
	}
	d := run.Definition{
		Name: BenchName, Title: b.Title, Blurb: cmp.Or(b.Blurb, size), Bench: b.Source,
		Source: b.Source, Params: b.Params, Sets: len(b.Cases), Rules: b.Rules,
		Check:     func(s run.Settings, p *giveway.Patience) error { return file.Check(param.Values(s), p) },
		Plan:      func(s run.Settings, p *giveway.Patience) run.Plan { return planBench(file, s, p) },
		Footprint: func(s run.Settings) (int64, int64) { return b.Footprint(s.Int("points")), 0 },
		About:     run.About{Happens: b.About, LookFor: b.LookFor},
	}
	if b.LookFor == "" || b.About == "" {
		d.About.Happens = strings.TrimSpace(b.About + " " + size +
			", " + joined + ". Particles go through it one at a time, and the counters' clicks are plotted.")
		d.About.LookFor = cmp.Or(b.LookFor, "The theory comes from passing quantum amplitudes through the same "+
			"wiring. The counts approach it as γ nears 1, once every splitter with beams at both ports has had many more "+
			"than 1/(1−γ) arrivals. "+changing)
	}
	if b.SendsPairs() {
		definePairs(&d, b)
	}
	for _, preset := range b.Presets {
		d.Presets = append(d.Presets, run.Preset(preset))
	}
	for _, t := range b.Tries {
		d.About.Try = append(d.About.Try, t.Text)
		d.About.Setups = append(d.About.Setups, run.Setup{Values: t.Values, Series: t.Series, Show: t.Show})
	}
	if b.Tries == nil {
		usual := []Try{
			{"Step a particle through the wiring.", "show=apparatus"},
			{"Pin this curve and shorten the memory to γ = 0.5.", "gamma=0.5 show=pinned"},
			{"Plot the gap between the counts and the theory.", "show=gap"},
		}
		if !b.Learns() || b.Rules != nil {
			usual = slices.Delete(usual, 1, 2)
		}
		d.About = WithTries(d.About, usual)
	}
	return d
}

func planBench(file bench.Bench, s run.Settings, p *giveway.Patience) run.Plan {
	b := file.Wired()
	settings := param.Values(s)
	axis := b.Axis(settings)
	layout := Networks{
		Counted:  b.Counted,
		Patience: p,
		Wiring:   func(x float64, index int) wiring.Wiring { return b.Wiring(settings, x, index) },
	}
	if table, is := file.(bench.Optical); is {
		layout.Layout = table.Layout
	}
	layout.Fields = cause.Fields{
		Sigma: b.FieldsFor("sigma"), Periods: b.FieldsFor("period"),
		SwitchBlocks: b.FieldsFor("block"), ChoiceBlock: b.ChoiceBlockField(),
	}
	for _, c := range b.Cases {
		layout.Cases = append(layout.Cases, c.Name)
	}
	plan := layout.Plan(s, axis)
	plan.Notes = slices.Concat(b.Notes, b.MirroredNotes(settings), plan.Notes)
	if b.SendsPairs() {
		plan.Notes = append(plan.Notes, SelectionNote)
	}
	if r := b.Rule(rule.Splitter); r != nil {
		plan.OwnRule, plan.Cost = true, plan.Cost*(1+r.Steps()/20)
		plan.Memory = max(plan.Memory, 1)
		if len(r.Starts) == 0 && plan.Cycle == 0 {
			plan.Memory, plan.Echo = 0, 0
		}
	}
	if puzzle, is := file.(*bench.Puzzle); is {
		playPuzzle(&plan, puzzle, s)
	} else if plan.OwnRule {
		layout.playNeutron(&plan, s)
	}
	derived := newDerivation(b, settings, &plan, p)
	for k := range plan.Panel.Series {
		series := &plan.Panel.Series[k]
		series.Label = b.Labels[series.Name]
	}
	for _, curve := range b.Curves {
		if holds(curve.When, settings) {
			at := p.Ticking(func(x float64) float64 { return drawable(curve.Value.At(b.Values(settings, x))) })
			plan.Panel.Curves = append(plan.Panel.Curves, result.Curve{
				Name:  curve.Name,
				Of:    curve.Of,
				Value: result.Tabulate(axis.Values, at),
				Fine:  result.Tabulate(axis.Fine, at),
			})
		}
	}
	figures := layOutViews(b, &plan.Panel)
	bare := showKept(&plan.Panel, figures)
	plan.Summarise = func(r *result.Result) {
		derived.fill(r.Series)
		for _, f := range figures {
			figure := measure(f, r.Find(f.Series), axis)
			figure.Hidden = f.Hidden
			r.Summary[f.Name] = figure
		}
		for _, f := range figures {
			figure := r.Summary[f.Name]
			figure.Kept = addKept(r, f)
			r.Summary[f.Name] = figure
		}
		for _, name := range bare {
			addKept(r, bench.Figure{Series: name, At: math.NaN()})
		}
	}
	return plan
}

func holds(wanted, settings param.Values) bool {
	for name, value := range wanted {
		if settings[name] != value {
			return false
		}
	}
	return true
}

// drawable turns what no plot or file could hold into undefined.
func drawable(x float64) float64 {
	if math.Abs(x) >= 1e100 {
		return math.NaN()
	}
	return x
}

// layOutViews puts the bench's own views first and every other series after them, and returns the
// figures of the summary.
func layOutViews(b *bench.Network, panel *result.Panel) []bench.Figure {
	panel.Views = slices.Clone(b.Views)
	counted := map[wiring.Quantity][]result.Series{}
	for k, series := range panel.Series {
		switch {
		case slices.ContainsFunc(b.Views, func(v result.View) bool { return slices.Contains(v.Series, series.Name) }):
		case series.Kind == result.Derived:
			panel.Views = append(panel.Views, result.View{
				Label: series.Title(), Series: []string{series.Name}, Guides: boundsOf(b, series.Name),
			})
		default:
			counted[b.Counted[k].Of] = append(counted[b.Counted[k].Of], series)
		}
	}
	for _, of := range []wiring.Quantity{wiring.Product, wiring.Together, wiring.Kept, wiring.Clicks} {
		panel.Views = append(panel.Views, result.DefaultViews(b.Quantity(of), counted[of])...)
	}

	figures, shown := b.Figures, math.MaxInt
	if figures == nil {
		figures, shown = usualFigures(b, panel), 3
	}
	for i := range panel.Views {
		view := &panel.Views[i]
		for _, f := range figures {
			if !f.Hidden && slices.Contains(view.Series, f.Series) && len(view.Summary) < shown {
				view.Summary = append(view.Summary, f.Name)
			}
		}
	}
	return figures
}

// usualFigures gives each series one. If the bench has views, it is each series in those, and the
// first one's figure is called after its measure alone.
func usualFigures(b *bench.Network, panel *result.Panel) (figures []bench.Figure) {
	quantity, views, seen := measureOf(panel.X), panel.Views, map[string]bool{}
	if b.Views != nil {
		views = b.Views
	}
	for _, view := range views {
		for _, name := range view.Series {
			series := panel.Find(name)
			figure := bench.Figure{Name: strings.TrimSuffix(name+"."+quantity, "."), Series: name, At: math.NaN()}
			switch {
			case seen[name]:
				continue
			case quantity != "" && (series.Kept != "" || b.SendsPairs() && math.IsNaN(series.Theory[0])):
				// A correlation has no contrast, and neither has the kept share, for want of a theory.
				figure.Name, figure.At = name, panel.X.Values[len(panel.X.Values)/2]
			case quantity != "" && series.Kind != result.Rate:
				continue
			case b.Views != nil && figures == nil:
				figure.Name = cmp.Or(quantity, name)
			}
			figures, seen[name] = append(figures, figure), true
		}
	}
	return figures
}

// measureOf names what sums up a whole series: its visibility where there are fringes, its
// contrast in any other sweep, and without a sweep its value.
func measureOf(axis result.Axis) string {
	switch {
	case axis.Period > 0:
		return "visibility"
	case axis.Name != "":
		return "contrast"
	}
	return ""
}

func measure(f bench.Figure, series *result.Series, axis result.Axis) result.Figure {
	quantity := measureOf(axis)
	label := cmp.Or(f.Label, strings.TrimSpace(series.Title()+" "+quantity))
	switch {
	case quantity == "":
		return stats.At(series, 0).Figure(label, "")
	case !math.IsNaN(f.At):
		i := axis.Nearest(f.At)
		return stats.At(series, i).Figure(fmt.Sprintf("%s at %s:", cmp.Or(f.Label, series.Title()), place(axis, i)), "")
	case quantity == "contrast":
		return stats.Contrast(series).Figure(label, "")
	}
	turns := result.Tabulate(axis.Values, func(x float64) float64 { return x / axis.Period })
	if f.Label == "" && isPeaked(series, turns) {
		label = series.Title() + " amplitude over mean"
	}
	return stats.Visibility(series, turns).Figure(label, "")
}

// isPeaked reports whether a series' theory has peaks so sharp, as in a ring, that its best cosine dips below 0.
// The amplitude over the mean then passes 1, and is no visibility.
func isPeaked(series *result.Series, turns []float64) bool {
	const rounding = 1e-6
	theory := result.Series{Value: series.Theory, Error: make([]float64, len(turns))}
	return stats.Visibility(&theory, turns).Value > 1+rounding
}

// place names a point of an axis: by its unit, or without one by the last word of the axis' name.
func place(axis result.Axis, point int) string {
	x := fmt.Sprintf("%.4g", axis.Values[point])
	switch axis.Unit {
	case "deg":
		return x + "°"
	case "":
		return axis.Name[strings.LastIndex(axis.Name, " ")+1:] + " " + x
	}
	return x + " " + axis.Unit
}
