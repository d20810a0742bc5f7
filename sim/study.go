package sim

import (
	"context"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/study"
)

// Design says what a [Study] is to do. It has Values that change the defaults, one or two parameters to
// Vary, and so many Seeds at each value, or 0 for 8. Part picks a share of the runs, from 1 to Parts.
type Design = study.Design

// Variation is the Values that a [Study] gives the parameter with a Name. Log asks for a logarithmic axis.
type Variation = result.Variation

// Vary reads a Variation: NAME=FROM:TO:N, NAME=FROM:TO:N:log or NAME=V1,V2,...
func (e Experiment) Vary(typed string) (Variation, error) {
	return study.Parse(e.definition.Params, typed)
}

// Typed writes a Variation as Vary reads it.
func (e Experiment) Typed(v Variation) string { return study.Format(e.definition.Params, v) }

// Around returns about a dozen values of a parameter that go with the other settings.
func (e Experiment) Around(p Param, settings Values) Variation {
	v := study.Around(p, settings[p.Name])
	v.Values = slices.DeleteFunc(v.Values, func(value Value) bool {
		changed := Values{p.Name: value}
		for name, other := range settings {
			if name != p.Name {
				changed[name] = other
			}
		}
		_, err := e.Resolve(changed)
		return err != nil
	})
	return v
}

// DesignOf returns the design of the whole study that made a result, if a study did.
func DesignOf(r Result) (design Design, isStudy bool) {
	if r.Study == nil {
		return design, false
	}
	return study.DesignOf(r), true
}

// Study is many runs of an experiment, in progress. However it is advanced, it ends with the same
// Result. It is not safe for concurrent use.
type Study struct{ study *study.Study }

// Study checks a design at all its values. It sends nothing yet.
func (e Experiment) Study(design Design) (*Study, error) {
	s, err := study.New(e.definition, design)
	if err != nil {
		return nil, err
	}
	return &Study{s}, nil
}

// Advance works on so many workers (0 for all cores) until the study is done or the context ends,
// which is no error.
func (s *Study) Advance(ctx context.Context, workers int) error {
	return s.study.Advance(ctx, cores(workers))
}

// Progress returns how many events have been sent, over all runs, and how many will be.
func (s *Study) Progress() (sent, total int64) { return s.study.Progress() }

// MostPoints returns the number of points in the study's largest run.
func (s *Study) MostPoints() int { return s.study.MostPoints() }

// Result returns each summary figure and each series' gap against the first varied parameter, from
// the runs that are finished.
func (s *Study) Result() Result { return s.study.Result() }
