package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"ebes/sim/internal/result"
)

// Result returns the means over the runs that are finished.
func (f *findings) Result() result.Result {
	r, quantities := result.New(f.model.Experiment, f.model.Title+": a study of "+f.Vary[0].Name), f.quantities()
	r.Seed = f.model.Seed
	r.Params = f.fixed()
	r.Bench = f.model.Bench
	r.Sent = f.sent
	r.Complete = len(f.finished) == f.runs()
	for name := range r.Params {
		if unit := f.model.Units[name]; unit != "" {
			r.Units[name] = unit
		}
	}
	r.Study = &result.Study{Vary: f.Vary, Seeds: f.Seeds, Quantities: quantities, Runs: f.records(quantities)}
	if f.parts != nil && len(f.parts) < f.Parts {
		r.Study.Parts, r.Study.Of = slices.Sorted(slices.Values(f.parts)), f.Parts
	}
	r.X = f.axis()
	for _, name := range quantities {
		for member := range f.members() {
			r.Series = append(r.Series, f.series(name, member))
		}
	}
	if len(r.Series) == 0 { // nothing is summed up, and nothing has a theory
		r.Series = append(r.Series, result.NewSeries("none", result.Derived, len(r.X.Values)))
	}
	r.Views, r.Study.MainViews = f.views(quantities)
	for i := range r.Views {
		r.Views[i].Note = f.noteOn(r.Panel, r.Views[i])
	}
	r.Errors, r.Notes = f.errors(r.Study)
	return r.Clone()
}

func (f *findings) axis() result.Axis {
	v := f.Vary[0]
	axis, worded := result.Axis{Name: v.Name, Unit: f.model.Units[v.Name], Log: v.Log}, false
	for _, value := range v.Values {
		axis.Values = append(axis.Values, value.Number)
		axis.Labels = append(axis.Labels, value.String())
		worded = worded || value.Word != ""
	}
	if !worded && slices.IsSorted(axis.Values) {
		axis.Labels = nil
		return axis
	}
	axis.Values, axis.Log = result.Spread(0, float64(len(v.Values)-1), len(v.Values)), false
	return axis
}

// named returns a quantity's name for one member of the family.
func (f *findings) named(quantity string, member int) string {
	if len(f.Vary) == 1 {
		return quantity
	}
	value := f.Vary[1].Values[member]
	if value.Word == "" { // 10000, as a program would ask for it, and not 10k
		return fmt.Sprintf("%s[%s=%s]", quantity, f.Vary[1].Name, strconv.FormatFloat(value.Number, 'f', -1, 64))
	}
	return fmt.Sprintf("%s[%s=%s]", quantity, f.Vary[1].Name, value)
}

// label returns what a reader is shown for that name.
func (f *findings) label(quantity string, member int) string {
	label, _, _ := strings.Cut(f.model.Summary[quantity].Label, " at ")
	if series := f.model.Find(strings.TrimSuffix(quantity, gapSuffix)); series != nil && label == "" {
		label = series.Title() + " gap"
	}
	for name, other := range f.model.Summary {
		if alike, _, _ := strings.Cut(other.Label, " at "); alike == label && name != quantity {
			label = "" // only their names tell the two apart
		}
	}
	label = cmp.Or(label, quantity)
	if len(f.Vary) == 2 {
		label += fmt.Sprintf(", %s %s", f.Vary[1].Name, f.Vary[1].Values[member])
	}
	return label
}

// series gives a quantity's mean over the seeds, with its standard error. A lone seed keeps its run's own.
func (f *findings) series(quantity string, member int) result.Series {
	s := result.NewSeries(f.named(quantity, member), result.Derived, len(f.Vary[0].Values))
	if label := f.label(quantity, member); label != s.Name {
		s.Label = label
	}
	if kept := f.model.Summary[quantity].Kept; kept != "" {
		s.Kept = f.named(kept, member)
	}
	for i := range s.Value {
		var values []float64
		for seed := range f.Seeds {
			found := f.finished[(member*len(s.Value)+i)*f.Seeds+seed]
			if found == nil {
				continue
			}
			r := found.read(quantity)
			s.Theory[i] = r.theory
			if !math.IsNaN(r.value) {
				values = append(values, r.value)
			}
			if f.Seeds == 1 {
				s.Error[i] = r.err
			}
		}
		s.Trials[i] = int64(len(values))
		if len(values) > 0 {
			s.Value[i] = stat.Mean(values, nil)
		}
		if len(values) > 1 {
			s.Error[i] = stat.StdErr(stat.StdDev(values, nil), float64(len(values)))
		}
	}
	return s
}

func (f *findings) errors(s *result.Study) (result.Errors, []string) {
	notes := []string{
		fmt.Sprintf("Each point is the mean of %d seeds, and its error comes from their scatter. "+
			"Every value has the same seeds.", f.Seeds),
		"A gap is the root mean square of a series less its theory, so it holds the counting noise too.",
	}
	source := result.FromSeeds
	if f.Seeds == 1 {
		source = ""
		notes[0] = "With one seed there is no scatter, so each error is its run's own, " +
			"which for a short run is a lower bound."
	}
	if missing := missingParts(s); missing != "" {
		notes = append([]string{
			fmt.Sprintf("%sincomplete; of its %d parts, these are missing: %s.", result.Warning, s.Of, missing),
		}, notes...)
	}
	expected := f.runs()
	if s.Of > 0 {
		expected = 0
		for _, part := range s.Parts {
			expected += (f.runs() - part + s.Of) / s.Of
		}
	}
	if len(f.finished) < expected {
		notes = append([]string{
			fmt.Sprintf("%sincomplete; unfinished runs: %d of %d. Run any part that was stopped again, "+
				"and merge it with this.", result.Warning, expected-len(f.finished), expected),
		}, notes...)
	}
	return source, notes
}

// missingParts lists them, with runs of numbers as ranges.
func missingParts(s *result.Study) string {
	var gaps []string
	next := 1
	for _, part := range append(slices.Clone(s.Parts), s.Of+1) {
		if part == next+1 {
			gaps = append(gaps, strconv.Itoa(next))
		} else if part == next+2 {
			gaps = append(gaps, strconv.Itoa(next), strconv.Itoa(next+1))
		} else if part > next {
			gaps = append(gaps, fmt.Sprintf("%d to %d", next, part-1))
		}
		next = part + 1
	}
	return strings.Join(gaps, ", ")
}
