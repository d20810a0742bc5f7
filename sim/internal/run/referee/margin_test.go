package referee

import (
	"strings"
	"testing"

	"ebes/sim/internal/result"
)

// Of 10000 trials, one standard error is 30 counts at a rate of 90%, and 40 at 20%.
func TestAPuzzleIsDecidedOnlyBeyondThreeErrors(t *testing.T) {
	const won, lost, open = "Solved.", "Not solved.", "More events are needed"
	atLeast := Need{Series: "A", Least: .9, Most: 1, Ceiling: 1}
	atMost := Need{Series: "A", Most: .2, Ceiling: 1}
	for _, c := range []struct {
		need  Need
		count int64
		want  string
	}{
		{atLeast, 8909, lost}, {atLeast, 8911, open}, {atLeast, 9089, open}, {atLeast, 9091, won}, {atLeast, 10000, won},
		{atMost, 2121, lost}, {atMost, 2119, open}, {atMost, 1881, open}, {atMost, 1879, won}, {atMost, 0, won},
	} {
		series := result.Series{Name: "A", Count: result.Counts{c.count}, Trials: result.Counts{10000}}
		r := result.Result{Panel: result.Panel{Series: []result.Series{series}}}
		verdict := Puzzle(&r, []Need{c.need})
		if !strings.Contains(verdict.Text, c.want) || verdict.Won != (c.want == won) {
			t.Errorf("%d for %+v gives %+v, want %q", c.count, c.need, verdict, c.want)
		}
	}
}
