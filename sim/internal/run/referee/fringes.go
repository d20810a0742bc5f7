// Package referee judges counts: those of games and puzzles, and any figure against a level. Each margin is
// named here, with its reason.
package referee

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"ebes/sim/internal/result"
)

const (
	// A win must come within this share of the fringes' standard deviation.
	winningShare = .1
	// faintestFringes is the standard deviation under which a target counts as flat.
	faintestFringes = .01
)

// miss is how far the worst counter of a result is from its theory.
type miss struct {
	distance, noise float64 // root mean squares over the points
	points          int
}

func missOf(r *result.Result) miss {
	worst := miss{points: len(r.X.Values)}
	for _, s := range r.Series {
		if s.Kind != result.Rate {
			continue
		}
		if distance, noise := distanceOf(s); !(distance <= worst.distance) && !math.IsNaN(worst.distance) {
			worst.distance, worst.noise = distance, noise
		}
	}
	return worst
}

// distanceOf returns the root mean squares of a series' gap and of its noise.
func distanceOf(s result.Series) (distance, noise float64) {
	for i, value := range s.Value {
		theory := s.Theory[i]
		distance += (value - theory) * (value - theory)
		noise += max(s.Error[i]*s.Error[i], theory*(1-theory)/float64(s.Trials[i]))
	}
	points := float64(len(s.Value))
	return math.Sqrt(distance / points), math.Sqrt(noise / points)
}

// luck is how far noise may move the distance. It puts each point about one error away, and moves their mean by less.
func (m miss) luck() float64 { return errorsSpare * m.noise / math.Sqrt(float64(m.points)) }

func (m miss) meets(goal float64) bool { return m.distance+m.luck() <= goal }

func (m miss) fails(goal float64) bool { return m.distance-m.luck() > math.Hypot(goal, m.noise) }

// swingOf returns the largest standard deviation of a counter's theory.
func swingOf(r *result.Result) (swing float64) {
	for _, s := range r.Series {
		if s.Kind == result.Rate {
			_, deviation := stat.PopMeanStdDev(s.Theory, nil)
			swing = max(swing, deviation)
		}
	}
	return swing
}

// Fringes judges the first round of YOUNG and NEUTRON, by the counter that is furthest from its theory.
func Fringes(r *result.Result) result.Verdict {
	m, swing := missOf(r), swingOf(r)
	goal := winningShare * swing
	words := fmt.Sprintf("The counts are %.2g from the target, on average", m.distance)
	switch {
	case math.IsNaN(m.distance):
		return result.Verdict{Text: "Too early to tell: more events are needed."}
	case !(swing >= faintestFringes):
		return nothingToWin
	case m.meets(goal):
		return result.Verdict{Text: fmt.Sprintf("Won. %s; the goal was %.2g.", words, goal), Won: true}
	case m.fails(goal):
		return result.Verdict{Text: fmt.Sprintf("Not won. %s; the goal is %.2g.", words, goal)}
	}
	return result.Verdict{Text: fmt.Sprintf("%s; the goal is %.2g. More events are needed to tell.", words, goal)}
}

var nothingToWin = result.Verdict{Text: "This target has no fringes, so there is nothing to win."}

// Interference is Fringes for a bench, whose target may vary without any. It is given how far the target is
// from that of paths which do not interfere, and asks only when it would otherwise declare a win.
func Interference(r *result.Result, size func() float64) result.Verdict {
	verdict := Fringes(r)
	if verdict.Won && size() < 2*winningShare*swingOf(r) { // counts with no fringes could then meet the goal
		return nothingToWin
	}
	return verdict
}

// FringeControl returns the judge of a control, whose counts must come as close to their own theory as those
// of the first round had to. The clause says what was done, such as "with one door shut".
func FringeControl(first *result.Result, clause string) func(*result.Result) (objection string, failed bool) {
	goal := winningShare * swingOf(first)
	return func(control *result.Result) (string, bool) {
		m := missOf(control)
		words := fmt.Sprintf("%s, the counts are %.2g from theory; the goal is %.2g.", clause, m.distance, goal)
		switch {
		case m.fails(goal):
			return "Not won: a control failed. " + words, true
		case m.distance <= goal: // the first round has had to spare for luck already
			return "", false
		}
		return "More events are needed to judge a control. " + words, false
	}
}
