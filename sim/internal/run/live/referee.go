package live

import (
	"ebes/sim/internal/bench/editor"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/run/referee"
)

// scorer judges a puzzle by the counts since the last change. Two batches in a row must meet every need
// with standard errors to spare, so that neither luck nor a stale memory wins.
type scorer struct {
	meets       func([]Rate) bool // nil unless the table is a puzzle
	batch, sent int64
	rates       []Rate // of this batch
	passed      int
}

const batchesToWin = 2

func newScorer(t *editor.Table, a *analysis) scorer {
	puzzle, is := t.Puzzle()
	if !is {
		return scorer{}
	}
	needs := planner.Needs(puzzle)
	return scorer{
		meets: func(rates []Rate) bool { return referee.Puzzle(a.of(rates), needs).Won },
		batch: int64(t.Values["events"].Number),
	}
}

// judge takes what so many more particles have counted.
func (f *scorer) judge(sent int64, rates []Rate) (won bool) {
	if f.meets == nil || f.passed >= batchesToWin {
		return f.meets != nil
	}
	if f.rates == nil {
		f.rates = make([]Rate, len(rates))
	}
	for k, rate := range rates {
		f.rates[k].Count += rate.Count
		f.rates[k].Trials += rate.Trials
	}
	f.sent += sent
	if f.sent < f.batch {
		return false
	}
	f.passed++
	if !f.meets(f.rates) {
		f.passed = 0
	}
	f.sent, f.rates = 0, nil
	return f.passed >= batchesToWin
}
