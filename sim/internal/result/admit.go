package result

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// admit makes a result from a file safe to show: its lists agree in length, its references
// resolve, and its text holds no control characters.
func admit(r *Result) error {
	if r.Title == "" {
		r.Title = r.Experiment
	}
	clean(&r.Experiment, &r.Title, &r.Version)
	if r.Verdict != nil {
		clean(&r.Verdict.Text)
	}
	for i := range r.Notes {
		clean(&r.Notes[i])
	}
	for name, unit := range r.Units {
		r.Units[name] = text.Clean(unit)
	}
	summary := map[string]Figure{}
	for name, figure := range r.Summary {
		clean(&name, &figure.Label, &figure.Unit, &figure.Kept)
		summary[name] = figure
	}
	r.Params, r.Summary = cleanValues(r.Params), summary
	if err := r.Study.admit(); err != nil {
		return fmt.Errorf("study: %w", err)
	}
	for i := range r.Panels {
		if err := admitPanel(&r.Panels[i]); err != nil {
			return err
		}
	}
	return admitPanel(&r.Panel)
}

func admitPanel(p *Panel) error {
	points, fine := len(p.X.Values), len(p.X.Fine)
	if points == 0 || len(p.Series) == 0 {
		return errors.New("a result needs x values and at least one series")
	}
	if slices.ContainsFunc(slices.Concat(p.X.Values, p.X.Fine), func(x float64) bool {
		return !(math.Abs(x) < 1e100) || p.X.Log && x <= 0
	}) {
		return errors.New("x values must be numbers below 1e100, and positive on a log axis")
	}
	if n := len(p.X.Labels); n != 0 && n != points {
		return fmt.Errorf("x has %d labels for %d values", n, points)
	}
	clean(&p.X.Name, &p.X.Unit)
	for i := range p.X.Labels {
		clean(&p.X.Labels[i])
	}
	names := map[string]bool{}
	for i := range p.Series {
		s := &p.Series[i]
		if err := admitSeries(s, points, fine); err != nil {
			return fmt.Errorf("series %s: %w", text.Quote(s.Name), err)
		}
		names[s.Name] = true
	}
	for i := range p.Curves {
		c := &p.Curves[i]
		clean(&c.Name, &c.Label, &c.Of)
		if len(c.Value) != points || len(c.Fine) != 0 && len(c.Fine) != fine || !drawable(c.Value, c.Fine) {
			return fmt.Errorf("curve %s does not fit its axis", text.Quote(c.Name))
		}
	}
	if len(p.Views) == 0 {
		p.Views = DefaultViews("value", p.Series)
	}
	for i := range p.Views {
		if err := admitView(&p.Views[i], names); err != nil {
			return err
		}
	}
	return nil
}

func admitSeries(s *Series, points, fine int) error {
	clean(&s.Name, &s.Label, &s.TheoryLabel, &s.Kept)
	if s.Gap != nil {
		clean(&s.Gap.Cause, &s.Gap.Also)
		if remedy := s.Gap.Remedy; remedy != nil {
			clean(&remedy.Advice)
			remedy.Set = cleanValues(remedy.Set)
		}
	}
	if s.Theory == nil {
		s.Theory = Undefined(points)
	}
	for _, n := range []int{len(s.Count), len(s.Trials), len(s.Value), len(s.Error), len(s.Theory)} {
		if n != points {
			return fmt.Errorf("a list has %d entries, but x has %d", n, points)
		}
	}
	if len(s.FineTheory) != 0 && len(s.FineTheory) != fine || len(s.Batches) != 0 && len(s.Batches) != points {
		return errors.New("fine_theory or batches does not fit its axis")
	}
	if s.Early != nil && (len(s.Early.Count) != points || len(s.Early.Trials) != points) {
		return errors.New("early does not fit its axis")
	}
	if len(s.Keys) != 0 && len(s.Keys) != points || slices.ContainsFunc(s.Keys, func(keys [2]string) bool {
		return len(keys[0]) != len(keys[1]) || strings.Trim(keys[0]+keys[1], "01") != ""
	}) {
		return errors.New("keys must be two equally long strings of 0 and 1 at each point")
	}
	if !drawable(s.Value, s.Error, s.Theory, s.FineTheory) {
		return errors.New("numbers must be below 1e100")
	}
	return nil
}

func admitView(v *View, known map[string]bool) error {
	clean(&v.Label, &v.Note)
	for i := range v.Guides {
		clean(&v.Guides[i].Label)
		if !drawable(Numbers{v.Guides[i].Value}) {
			return errors.New("a guide must be below 1e100")
		}
	}
	for i := range v.Summary {
		clean(&v.Summary[i])
	}
	if len(v.Series) == 0 {
		return errors.New("a view names no series")
	}
	for i := range v.Series {
		clean(&v.Series[i])
		if !known[v.Series[i]] {
			return fmt.Errorf("a view names the series %s, which is not there", text.Quote(v.Series[i]))
		}
	}
	return nil
}

func drawable(lists ...Numbers) bool {
	return !slices.ContainsFunc(slices.Concat(lists...), func(x float64) bool { return math.Abs(x) >= 1e100 })
}

func clean(fields ...*string) {
	for _, field := range fields {
		*field = text.Clean(*field)
	}
}

func cleanValues(values param.Values) param.Values {
	cleaned := param.Values{}
	for name, value := range values {
		clean(&name, &value.Word)
		cleaned[name] = value
	}
	return cleaned
}
