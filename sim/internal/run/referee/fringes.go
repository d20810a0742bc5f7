package planner

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"ebes/sim/internal/result"
)

const (
	// A win must come within this share of the fringes' standard deviation, with so many errors to spare.
	winningShare, errorsSpare = .1, 3
	// faintestFringes is the standard deviation under which a target counts as flat.
	faintestFringes = .01
)

// Fringes is the referee of YOUNG and NEUTRON. It judges the counted series that is furthest from its theory.
func Fringes(r *result.Result) result.Verdict {
	var swing, distance, noise float64
	for _, s := range r.Series {
		if s.Kind != result.Rate {
			continue
		}
		_, deviation := stat.PopMeanStdDev(s.Theory, nil)
		swing = max(swing, deviation)
		if own, itsNoise := distanceOf(s); !(own <= distance) && !math.IsNaN(distance) {
			distance, noise = own, itsNoise
		}
	}
	// Noise alone puts each point about one error away, and moves their mean by less.
	goal, luck := winningShare*swing, errorsSpare*noise/math.Sqrt(float64(len(r.X.Values)))
	words := fmt.Sprintf("The counts are %.2g from the target, on average", distance)
	switch {
	case math.IsNaN(distance):
		return result.Verdict{Text: "Too early to tell: more events are needed."}
	case !(swing >= faintestFringes):
		return result.Verdict{Text: words + ". This target has no fringes, so there is nothing to win."}
	case distance+luck <= goal:
		return result.Verdict{Text: fmt.Sprintf("Won. %s; the goal was %.2g.", words, goal), Won: true}
	case distance-luck <= math.Hypot(goal, noise):
		return result.Verdict{Text: fmt.Sprintf("%s; the goal is %.2g. More events are needed to tell.", words, goal)}
	}
	return result.Verdict{Text: fmt.Sprintf("Not won. %s; the goal is %.2g.", words, goal)}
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
