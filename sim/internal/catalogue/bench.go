package catalogue

import (
	"fmt"
	"slices"
	"strings"

	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
)

// BenchName is the experiment name of every bench file.
const BenchName = "bench"

// mostDevices bounds units × points, and so a run's memory, to about 300 MB.
const mostDevices = 500_000

// Bench is a user's wiring and what can be adjusted in it.
type Bench struct {
	Title, About, Source string
	Gamma, Events, Seed  param.Param
	Wiring               wiring.Wiring
	Fields               []Field
	Sweep                *BenchSweep // nil for a single point
}

// Field is the parameter that sets a unit's value.
type Field struct {
	param.Param
	Unit int
}

// BenchSweep varies one unit's value along the x axis.
type BenchSweep struct {
	Unit   int
	Key    string
	Params []param.Param // from, to and points
}

// Definition makes the bench an experiment like any other.
func (b Bench) Definition() run.Definition {
	params := []param.Param{b.Gamma, b.Events}
	for _, field := range b.Fields {
		params = append(params, field.Param)
	}
	if b.Sweep != nil {
		params = append(params, b.Sweep.Params...)
	}
	summary := fmt.Sprintf("A bench of %d units", len(b.Wiring.Units))
	return run.Definition{
		Name: BenchName, Title: b.Title, Blurb: summary, Bench: b.Source,
		Params: append(params, b.Seed), Check: b.check, Plan: b.plan,
		About: withTries(run.About{
			Happens: strings.TrimSpace(b.About + " " + summary + ", wired in a file. Particles go through it one at a time, and each counter is a series."),
			LookFor: "The theory comes from passing quantum amplitudes through the same wiring. The counts approach it as γ nears 1, once every splitter with two inputs has had many more than 1/(1−γ) arrivals. After you edit the file, L reloads it. To start a file of your own, run ebes example bomb.",
		},
			try{"Step a particle through the wiring.", "show=apparatus"},
			try{"Pin this curve and shorten the memory to γ = 0.5.", "gamma=0.5 show=pinned"},
			try{"Plot the gap between the counts and the theory.", "show=gap"},
		),
	}
}

func (b Bench) check(s run.Settings) error {
	if most := mostDevices / len(b.Wiring.Units); s.Int("points") > most {
		return &param.Error{Name: "points", Problem: fmt.Sprintf(
			"%d is too many for a bench of %d units; allowed: 1 to %d", s.Int("points"), len(b.Wiring.Units), most)}
	}
	return nil
}

func (b Bench) plan(s run.Settings) run.Plan {
	units := slices.Clone(b.Wiring.Units)
	for _, field := range b.Fields {
		set(&units[field.Unit], s.Number(field.Name))
	}
	if b.Sweep == nil {
		plan := NetworkPlan(s, result.Axis{Values: result.Numbers{0}}, func(float64) wiring.Wiring { return wiring.Wiring{Units: units} })
		return withFigures(plan, "", func(series *result.Series) stats.Estimate { return stats.At(series, 0) })
	}
	swept := units[b.Sweep.Unit]
	axis := SweptAxis(s, swept.ID+" "+b.Sweep.Key, b.Sweep.Params[0].Unit, 0)
	if swept.Kind == wiring.Delay {
		axis.Name, axis.Period = swept.ID, 1
	}
	plan := NetworkPlan(s, axis, func(x float64) wiring.Wiring {
		w := wiring.Wiring{Units: slices.Clone(units)}
		set(&w.Units[b.Sweep.Unit], x)
		return w
	})
	if swept.Kind == wiring.Delay {
		return withFigures(plan, "visibility", func(series *result.Series) stats.Estimate { return stats.Visibility(series, axis.Values) })
	}
	return withFigures(plan, "contrast", stats.Contrast)
}

func set(u *wiring.Unit, value float64) {
	if u.Values[0] = value; u.Kind == wiring.Splitter {
		u.Values[1] = value
	}
}

// withFigures summarises each counter by one figure.
func withFigures(plan run.Plan, quantity string, estimate func(*result.Series) stats.Estimate) run.Plan {
	key := func(series string) string { return strings.TrimSuffix(series+"."+quantity, ".") }
	for i, view := range plan.Panel.Views {
		for _, name := range view.Series[:min(3, len(view.Series))] {
			plan.Panel.Views[i].Summary = append(plan.Panel.Views[i].Summary, key(name))
		}
	}
	plan.Summarise = func(r *result.Result) {
		for i, series := range r.Series {
			r.Summary[key(series.Name)] = estimate(&r.Series[i]).Figure(strings.TrimSpace(series.Name+" "+quantity), "")
		}
	}
	return plan
}
