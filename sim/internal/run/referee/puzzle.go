package referee

import (
	"fmt"
	"math"

	"ebes/sim/internal/result"
)

// Need is the range in which a counted series must lie, in clicks for each particle.
type Need struct {
	Series      string
	Least, Most float64
}

// margin takes the error that a rate on the very edge of a range would have.
func margin(edge, trials float64) float64 { return errorsSpare * math.Sqrt(edge*(1-edge)/trials) }

// MetBy reports whether a count meets the need, with errors to spare.
func (n Need) MetBy(count, trials float64) bool {
	rate := count / trials
	return rate >= n.Least+margin(n.Least, trials) && rate <= n.Most-margin(n.Most, trials)
}

func (n Need) missedBy(count, trials float64) bool {
	rate := count / trials
	return rate < n.Least-margin(n.Least, trials) || rate > n.Most+margin(n.Most, trials)
}

func (n Need) wanted() string {
	switch {
	case n.Most == 1:
		return "at least " + result.Percent(n.Least)
	case n.Least == 0:
		return "at most " + result.Percent(n.Most)
	}
	return result.Percent(n.Least) + " to " + result.Percent(n.Most)
}

// Puzzle judges a run at one point. The early events are left out where the run has told them apart, since
// on a live table the devices may finish learning too.
func Puzzle(r *result.Result, needs []Need) result.Verdict {
	verdict := result.Verdict{Text: "Solved. The counts meet the goal.", Won: true}
	for _, need := range needs {
		s := r.Find(need.Series)
		count, trials := float64(s.Count[0]), float64(s.Trials[0])
		if s.Early != nil {
			count -= float64(s.Early.Count[0])
			trials -= float64(s.Early.Trials[0])
		}
		words := fmt.Sprintf("%s gets %s, and must get %s.", s.Title(), result.Percent(count/trials), need.wanted())
		switch {
		case trials == 0:
			return result.Verdict{Text: "Too early to tell: more events are needed."}
		case need.missedBy(count, trials):
			return result.Verdict{Text: "Not solved. " + words}
		case !need.MetBy(count, trials):
			verdict = result.Verdict{Text: words + " More events are needed to tell."}
		}
	}
	return verdict
}
