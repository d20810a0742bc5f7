// Package study runs an experiment at many settings and seeds, and plots its figures against a parameter.
package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/param"
)

// The limits of a study.
const (
	mostValues, mostInFamily = 1000, 20
	mostSettings             = 2000 // the two parameters' values, multiplied
	mostRuns                 = 100_000
	mostNumbers              = 1_000_000 // runs × quantities, which keeps its file under 100 MB
	mostSharedNumbers        = 50_000    // so that its result is put together in one turn or so
	mostEvents               = 1e15
)

// Seeds declares the number of runs at each value.
var Seeds = param.Param{Name: "seeds", Default: param.Number(8), Min: 1, Max: 10000, Whole: true}

// Design says what a study is to do.
type Design struct {
	Values param.Values       // changes to the defaults; the seeds count up from this one's
	Vary   []result.Variation // one or two
	Seeds  int                // runs at each value; 0 for the usual 8
	// Part picks a share of the runs, from 1 to Parts. With no Parts, all are done.
	Part, Parts int
}

// layout is a design that has been checked.
type layout struct {
	Design
	definition run.Definition
	settings   []run.Settings // at each value of the first parameter, and then again for the second's next
}

func newLayout(d run.Definition, design Design) (*layout, error) {
	design.Seeds = cmp.Or(design.Seeds, int(Seeds.Default.Number))
	l := &layout{Design: design, definition: d}
	if err := cmp.Or(Seeds.Check(param.Number(float64(l.Seeds))), l.checkVariations()); err != nil {
		return nil, err
	}
	var events float64
	for member := range l.members() {
		for _, value := range l.Vary[0].Values {
			values := param.Values{}
			maps.Copy(values, l.Values)
			values[l.Vary[0].Name] = value
			if len(l.Vary) == 2 {
				values[l.Vary[1].Name] = l.Vary[1].Values[member]
			}
			settings, err := run.Resolve(d, values)
			if err != nil {
				return nil, fmt.Errorf("at %s: %w", l.where(values), err)
			}
			l.settings, events = append(l.settings, settings), events+float64(d.Size(settings))*float64(l.Seeds)
		}
	}
	last := param.Number(l.settings[0].Number("seed") + float64(l.Seeds-1))
	switch {
	case param.Seed().Check(last) != nil:
		return nil, fmt.Errorf("the last of the seeds: %w", param.Seed().Check(last))
	case l.runs() > mostRuns:
		return nil, &param.Error{
			Name: "seeds",
			Problem: fmt.Sprintf("%d at each of %d settings make %d runs; allowed: up to %d runs in a study",
				l.Seeds, len(l.settings), l.runs(), mostRuns),
		}
	case events > mostEvents:
		return nil, &param.Error{
			Name:    "events",
			Problem: fmt.Sprintf("the study would send %.3g; allowed: up to %.0g in all", events, mostEvents),
		}
	case l.Parts != 0 && (l.Part < 1 || l.Part > l.Parts || l.Parts > l.runs()):
		return nil, &param.Error{
			Name: "part",
			Problem: fmt.Sprintf("%d/%d is out of range; allowed: I/N, with I from 1 to N, "+
				"and N up to the study's %d runs", l.Part, l.Parts, l.runs()),
		}
	}
	return l, nil
}

func (l *layout) checkVariations() error {
	if len(l.Vary) == 0 || len(l.Vary) > 2 {
		return refuse("a study varies one or two parameters, not %d; allowed: --vary %s", len(l.Vary), forms)
	}
	for i, v := range l.Vary {
		_, err := find(l.definition.Params, v.Name)
		switch {
		case err != nil:
			return err
		case len(v.Values) == 0:
			return refuse("%s has no values", v.Name)
		case len(v.Values) > []int{mostValues, mostInFamily}[i]:
			return tooMany(v.Name, len(v.Values), []int{mostValues, mostInFamily}[i])
		case i == 1 && v.Name == l.Vary[0].Name:
			return refuse("%s is varied twice", v.Name)
		case i == 1 && len(v.Values)*len(l.Vary[0].Values) > mostSettings:
			return refuse("%d × %d settings are too many; allowed: up to %d",
				len(l.Vary[0].Values), len(v.Values), mostSettings)
		case i == 0 && v.Log && slices.ContainsFunc(v.Values, func(value param.Value) bool {
			return value.Number <= 0
		}):
			return refuse("a log range of %s must lie above 0", v.Name)
		}
	}
	return nil
}

func (l *layout) where(values param.Values) (words string) {
	for i, v := range l.Vary {
		words += []string{"", " and "}[i] + v.Name + " = " + values[v.Name].String()
	}
	return words
}

// members returns the number of curves in a family.
func (l *layout) members() int {
	if len(l.Vary) == 2 {
		return len(l.Vary[1].Values)
	}
	return 1
}

func (l *layout) runs() int { return len(l.settings) * l.Seeds }

// partOf deals the runs out in turn, so that each part gets some of every setting.
func partOf(index, parts int) int { return index%max(1, parts) + 1 }

func (l *layout) settingsOf(index int) run.Settings {
	settings := maps.Clone(l.settings[index/l.Seeds])
	settings["seed"] = param.Number(settings.Number("seed") + float64(index%l.Seeds))
	return settings
}

// fixed returns the parameters that are not varied.
func (l *layout) fixed() param.Values {
	values := param.Values(maps.Clone(l.settings[0]))
	for _, v := range l.Vary {
		delete(values, v.Name)
	}
	return values
}
