package referee

import (
	"fmt"
	"math"

	"ebes/sim/internal/result"
)

// Need is the range in which a series must lie.
type Need struct {
	Series         string
	Least, Most    float64
	Floor, Ceiling float64 // of all values that the series can have
}

// score is a series' value, from so many trials. A derived series has none, and an Error of its own.
type score struct{ Value, Error, Trials float64 }

// margin takes the error that a count on the very edge of a range would have.
func (n Need) margin(edge float64, s score) float64 {
	switch {
	case edge == n.Floor || edge == n.Ceiling:
		return 0
	case s.Trials == 0:
		return errorsSpare * s.Error
	}
	return errorsSpare * math.Sqrt((edge-n.Floor)*(n.Ceiling-edge)/s.Trials)
}

// metBy reports whether a score meets the need, with errors to spare.
func (n Need) metBy(s score) bool {
	return s.Value >= n.Least+n.margin(n.Least, s) && s.Value <= n.Most-n.margin(n.Most, s)
}

func (n Need) missedBy(s score) bool {
	return s.Value < n.Least-n.margin(n.Least, s) || s.Value > n.Most+n.margin(n.Most, s)
}

// amount writes a share as a percentage, and any other value as it is.
func (n Need) amount(value float64) string {
	if n.Floor == 0 && n.Ceiling == 1 {
		return result.Percent(value)
	}
	return fmt.Sprintf("%.3g", value)
}

func (n Need) wanted() string {
	switch {
	case n.Most == n.Ceiling:
		return "at least " + n.amount(n.Least)
	case n.Least == n.Floor:
		return "at most " + n.amount(n.Most)
	}
	return n.amount(n.Least) + " to " + n.amount(n.Most)
}

// scoreOf leaves the early events out, where the run has told them apart.
func scoreOf(s *result.Series) score {
	if !s.Counted() {
		return score{Value: s.Value[0], Error: s.Error[0]}
	}
	count, trials := float64(s.Count[0]), float64(s.Trials[0])
	if s.Early != nil {
		count -= float64(s.Early.Count[0])
		trials -= float64(s.Early.Trials[0])
	}
	if s.Kind == result.Mean {
		return score{Value: 2*count/trials - 1, Trials: trials}
	}
	return score{Value: count / trials, Trials: trials}
}

// Puzzle judges a run at one point. Its early events do not count, since on a live table the devices may
// finish learning too.
func Puzzle(r *result.Result, needs []Need) result.Verdict {
	verdict := result.Verdict{Text: "Solved. The counts meet the goal.", Won: true}
	for _, need := range needs {
		s := r.Find(need.Series)
		if s == nil {
			return result.Verdict{Text: "Not solved. This table gives no " + need.Series + " yet."}
		}
		got := scoreOf(s)
		words := fmt.Sprintf("%s gets %s, and must get %s.", s.Title(), need.amount(got.Value), need.wanted())
		switch {
		case math.IsNaN(got.Value):
			return result.Verdict{Text: "Too early to tell: more events are needed."}
		case need.missedBy(got):
			return result.Verdict{Text: "Not solved. " + words}
		case !need.metBy(got):
			verdict = result.Verdict{Text: words + " More events are needed to tell."}
		}
	}
	return verdict
}
