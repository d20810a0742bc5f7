package live

import (
	"testing"

	"ebes/sim/internal/bench"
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
		s := scorer{
			needs: []bench.Need{{Series: "A", Least: .9, Most: 1}},
			batch: batch, count: []int64{0}, trials: []int64{0},
		}
		won := false
		for _, count := range c.counts {
			won = s.judge(Reading{Sent: batch, Rates: []Rate{{Name: "A", Count: count, Trials: batch}}})
		}
		if won != c.want {
			t.Errorf("%v: won is %t, want %t", c.counts, won, c.want)
		}
	}
}
