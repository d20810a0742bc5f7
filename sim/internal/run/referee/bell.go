package referee

import (
	"fmt"
	"math"

	"ebes/sim/internal/result"
)

// The settings of the EPRB game's CHSH test are so many steps apart: three pairs of them near, and one far.
const Near, Far = 2, 6

// doubt returns the error of a series' S, and at least the largest that so few pairs could have.
func doubt(r *result.Result, series, figure string) float64 {
	trials := r.Find(series).Trials
	return max(float64(r.Summary[figure].Error), math.Sqrt(9/float64(trials[Near])+1/float64(trials[Far])))
}

// passesTwo reports whether a series' S does so beyond noise.
func passesTwo(r *result.Result, series, figure string) bool {
	return Surely(float64(r.Summary[figure].Value)-2, doubt(r, series, figure))
}

// Foreseen reports whether S passes what a local rule can give, unless it knows the settings beforehand.
func Foreseen(r *result.Result) bool {
	bound, noise := r.Summary["bound"], doubt(r, "E", "S")
	if bound.Error > 0 {
		noise = math.Hypot(noise, float64(bound.Error))
	}
	return passesTwo(r, "E.all", "S.all") || Surely(float64(r.Summary["S"].Value-bound.Value), noise)
}

func foresight(r *result.Result) string {
	if passesTwo(r, "E.all", "S.all") {
		return "The settings were foreseen: S over every pair passes 2."
	}
	return "The settings were foreseen: S passes the local bound."
}

// OtherSettings returns the judge of the same rules under another stream of settings.
func OtherSettings(first *result.Result) func(*result.Result) (objection string, failed bool) {
	return func(control *result.Result) (string, bool) {
		withError := func(name string) string {
			return result.WithError(float64(control.Summary[name].Value), float64(control.Summary[name].Error))
		}
		return fmt.Sprintf("%s With other settings, S is %s, and %s over every pair.",
			foresight(first), withError("S"), withError("S.all")), true
	}
}

const (
	detection   = "the detection loophole: the settings decide who clicks"
	coincidence = "the coincidence loophole: the settings decide who is late"
)

// Bell is the referee of the EPRB game. It says whether S passes 2, and by which loophole.
func Bell(r *result.Result) result.Verdict {
	s, noise := float64(r.Summary["S"].Value), doubt(r, "E", "S")
	passes := passesTwo(r, "E", "S")
	switch {
	case Foreseen(r):
		return result.Verdict{Text: foresight(r) + " No local rule can do that otherwise."}
	case math.IsNaN(s) && r.Sent >= 10_000:
		return result.Verdict{Text: "No S: at some of its settings, the rule has kept no pair."}
	case math.IsNaN(s) || !passes && noise > .05:
		return result.Verdict{Text: "Too early to tell: more pairs must be kept."}
	case !passes && r.Summary["kept"].Value == 1:
		return result.Verdict{Text: "S does not pass 2 beyond noise. With every pair kept, no local rule's can."}
	case !passes:
		return result.Verdict{Text: "S does not pass 2 beyond noise, though pairs are lost."}
	}
	standing := challenge(s, noise, r.Summary["kept"])
	if e := r.Find("E"); 3*e.Value[Near] > e.Value[Far] {
		standing = "But its correlations have the opposite sign to the target's."
	}
	return result.Verdict{Text: "S passes 2 by " + loophole(r) + ". " + standing}
}

func loophole(r *result.Result) string {
	sameTrials := func(one, other string) bool {
		a, b := r.Find(one).Trials, r.Find(other).Trials
		return a[Near] == b[Near] && a[Far] == b[Far]
	}
	switch {
	case sameTrials("E.clicked", "E"):
		return detection
	case sameTrials("E.clicked", "E.all"), !passesTwo(r, "E.clicked", "S.clicked"):
		return coincidence
	case float64(r.Summary["S"].Value-r.Summary["S.clicked"].Value) <= sureErrors*doubt(r, "E", "S"):
		return detection
	}
	return "both loopholes: it loses pairs to missing clicks and to the window"
}

const (
	quantum = 2 * math.Sqrt2
	// mostKept is the share at which Larsson and Gill's bound is 2√2.
	mostKept = 6 / (4 + quantum)
	// precise is the noise under which S can be called 2√2.
	precise = .03
)

// challenge says how a rule stands in the one to reach 2√2 and keep the most pairs.
func challenge(s, noise float64, share result.Figure) string {
	kept := float64(share.Value)
	keeps := fmt.Sprintf("keeps %.3g%%", 100*kept)
	switch {
	case Clearly(quantum-s, noise):
		return "It falls short of 2√2."
	case Clearly(kept-mostKept, float64(share.Error)):
		return fmt.Sprintf("It %s, which allows %.3g at most; this run cannot tell that from 2√2.", keeps, 6/kept-4)
	case s <= quantum+sureErrors*noise && noise > precise:
		return "More pairs are needed to compare it with 2√2."
	case kept > mostKept:
		return "It " + keeps + ". This run cannot tell it from the best there is: 2√2, and 87.9%."
	case Surely(s-quantum, noise):
		return "It is beyond 2√2, and " + keeps + "; no rule can keep over 87.9% at 2√2."
	}
	return "It is 2√2 within noise, and " + keeps + "; no rule can keep over 87.9% at 2√2."
}
