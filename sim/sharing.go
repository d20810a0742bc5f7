package sim

import (
	"context"
	"slices"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/run/study"
	"ebes/sim/internal/shared/giveway"
)

// Within returns the experiment for work that must end with a context: checking, planning, and
// explaining gaps, for its runs and studies too. Once the context has ended, they return its error, and
// a run's Result may lack the causes of its gaps.
//
// If yield is not nil, that work calls it every few milliseconds, and what cannot be so divided is refused.
func (e Experiment) Within(ctx context.Context, yield func()) Experiment {
	e.definition.Patience = &giveway.Patience{Ctx: ctx, Yield: yield}
	return e
}

// Within does the same for the runs of a study that have not begun.
func (s *Study) Within(ctx context.Context, yield func()) {
	s.study.SetPatience(&giveway.Patience{Ctx: ctx, Yield: yield})
}

// Footprint returns about how many bytes a run takes, and how many more until it is [Run.Solved]. For a
// design that varies something, it is the largest run. Nothing is planned.
func (e Experiment) Footprint(design Design) (devices, solving int64) {
	return study.Footprint(e.definition, design)
}

// CheckShared refuses a table whose theory takes too long for a processor that is shared.
func (t Table) CheckShared() error {
	if slices.ContainsFunc(t.table.Wirings, bench.Heavy) {
		return bench.ErrHeavy
	}
	return nil
}
