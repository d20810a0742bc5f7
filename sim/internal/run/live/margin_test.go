package live

import (
	"testing"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/editor"
)

// Of 10000 trials, one standard error is 30 counts at a rate of 90%.
func TestALivePuzzleNeedsTwoBatchesInARowWithErrorsToSpare(t *testing.T) {
	const batch, lucky, ample = 10000, 9089, 9091
	for _, c := range []struct {
		counts []int64
		want   bool
	}{
		{[]int64{lucky, lucky, lucky}, false},
		{[]int64{ample}, false},
		{[]int64{ample, lucky, ample}, false},
		{[]int64{lucky, ample, ample}, true},
	} {
		table := puzzleTable(t)
		s := newScorer(table, newAnalysis(table))
		won := false
		for _, count := range c.counts {
			won = s.judge(batch, []Rate{{Name: "A", Count: count, Trials: batch}})
		}
		if won != c.want {
			t.Errorf("%v: won is %t, want %t", c.counts, won, c.want)
		}
	}
}

func puzzleTable(t *testing.T) *editor.Table {
	file, err := bench.ParseOptical(`format = 3
events = 10000
puzzle = { goal = "Light A", win = [{ series = "A", least = 0.9 }] }
unit = [{ id = "laser", kind = "source", at = [0, 0] }, { id = "A", kind = "counter", at = [1, 0] }]
`, "puzzle")
	if err != nil {
		t.Fatal(err)
	}
	return editor.New(file)
}
