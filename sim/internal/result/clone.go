package result

import (
	"maps"
	"slices"
)

// Clone returns a copy that shares no slice, map or pointer with the result.
func (r Result) Clone() Result {
	r.Seeds, r.Notes = slices.Clone(r.Seeds), slices.Clone(r.Notes)
	r.Params, r.Units, r.Summary = maps.Clone(r.Params), maps.Clone(r.Units), maps.Clone(r.Summary)
	r.Panel, r.Panels = r.Panel.clone(), cloneEach(r.Panels, Panel.clone)
	r.Verdict = clonePointer(r.Verdict, func(v Verdict) Verdict { return v })
	r.Study = clonePointer(r.Study, Study.clone)
	return r
}

func (p Panel) clone() Panel {
	p.X.Values, p.X.Labels, p.X.Fine = slices.Clone(p.X.Values), slices.Clone(p.X.Labels), slices.Clone(p.X.Fine)
	p.Series = cloneEach(p.Series, Series.clone)
	p.Curves = cloneEach(p.Curves, func(c Curve) Curve {
		c.Value, c.Fine = slices.Clone(c.Value), slices.Clone(c.Fine)
		return c
	})
	p.Views = cloneEach(p.Views, func(v View) View {
		v.Series, v.Guides, v.Summary = slices.Clone(v.Series), slices.Clone(v.Guides), slices.Clone(v.Summary)
		return v
	})
	return p
}

func (s Series) clone() Series {
	s.Count, s.Trials = slices.Clone(s.Count), slices.Clone(s.Trials)
	s.Value, s.Error = slices.Clone(s.Value), slices.Clone(s.Error)
	s.Theory, s.FineTheory = slices.Clone(s.Theory), slices.Clone(s.FineTheory)
	s.Batches, s.Keys = slices.Clone(s.Batches), slices.Clone(s.Keys)
	s.Early = clonePointer(s.Early, func(early Stretch) Stretch {
		return Stretch{slices.Clone(early.Count), slices.Clone(early.Trials)}
	})
	s.Gap = clonePointer(s.Gap, func(g Gap) Gap {
		g.Remedy = clonePointer(g.Remedy, func(r Remedy) Remedy { return Remedy{maps.Clone(r.Set), r.Advice} })
		return g
	})
	return s
}

func (s Study) clone() Study {
	s.Parts, s.Quantities = slices.Clone(s.Parts), slices.Clone(s.Quantities)
	s.Vary = cloneEach(s.Vary, func(v Variation) Variation {
		v.Values = slices.Clone(v.Values)
		return v
	})
	s.Runs = cloneEach(s.Runs, func(r Record) Record {
		r.Value, r.Theory, r.Error = slices.Clone(r.Value), slices.Clone(r.Theory), slices.Clone(r.Error)
		return r
	})
	return s
}

func cloneEach[T any](list []T, clone func(T) T) []T {
	list = slices.Clone(list)
	for i := range list {
		list[i] = clone(list[i])
	}
	return list
}

func clonePointer[T any](p *T, clone func(T) T) *T {
	if p == nil {
		return nil
	}
	copied := clone(*p)
	return &copied
}
