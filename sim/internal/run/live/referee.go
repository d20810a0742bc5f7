package live

import (
	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/editor"
	"ebes/sim/internal/run/referee"
)

// scorer judges a puzzle by the counts since the last change. Two batches in a row must meet every need
// with standard errors to spare, so that neither luck nor a stale memory wins.
type scorer struct {
	needs         []bench.Need
	batch, sent   int64
	count, trials []int64 // for each need
	passed        int
}

const batchesToWin = 2

func newScorer(t *editor.Table) scorer {
	puzzle, is := t.Puzzle()
	if !is {
		return scorer{}
	}
	needs := puzzle.Challenge.Needs
	return scorer{
		needs: needs, batch: int64(t.Values["events"].Number),
		count: make([]int64, len(needs)), trials: make([]int64, len(needs)),
	}
}

func (f *scorer) judge(r Reading) (won bool) {
	if f.needs == nil || f.passed >= batchesToWin {
		return f.needs != nil
	}
	for k, need := range f.needs {
		for _, rate := range r.Rates {
			if rate.Name == need.Series {
				f.count[k] += rate.Count
				f.trials[k] += rate.Trials
			}
		}
	}
	f.sent += r.Sent
	if f.sent < f.batch {
		return false
	}
	f.passed++
	for k, need := range f.needs {
		if !referee.Need(need).MetBy(float64(f.count[k]), float64(f.trials[k])) {
			f.passed = 0
		}
	}
	f.sent = 0
	clear(f.count)
	clear(f.trials)
	return f.passed >= batchesToWin
}
