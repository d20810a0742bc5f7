package stats

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
)

// fringe draws binomial counts with one visibility, beside a theory with another.
func fringe(source rand.Source, actual, predicted float64) (s result.Series, turns []float64) {
	s = result.NewSeries("test", result.Rate, 21)
	for i := range s.Count {
		turns = append(turns, float64(i)/13)
		wave := math.Cos(2 * math.Pi * turns[i])
		s.Count[i], s.Trials[i] = int64(distuv.Binomial{N: 1e4, P: .4 * (1 + actual*wave), Src: source}.Rand()), 1e4
		s.Theory[i] = .4 * (1 + predicted*wave)
	}
	Evaluate(&s)
	return s, turns
}

func TestSlowVisibilityErrorMatchesItsScatter(t *testing.T) {
	const runs = 2000
	source, pulls, alarms := rand.NewPCG(1, 1), make([]float64, runs), 0
	for i := range pulls {
		s, turns := fringe(source, .7, .7)
		v := Visibility(&s, turns)
		pulls[i] = (v.Value - .7) / v.Error
		if Judge(&s, Evidence{Independent: true, Causes: func() []Cause { return nil }}).Real {
			alarms++
		}
	}
	mean, sd := stat.MeanStdDev(pulls, nil)
	if math.Abs(mean) > 5/math.Sqrt(runs) || math.Abs(sd-1) > 5/math.Sqrt(2*runs) {
		t.Errorf("pulls have mean %v and spread %v, want 0 and 1", mean, sd)
	}
	if expected := falseAlarms * runs; float64(alarms) > expected+5*math.Sqrt(expected) {
		t.Errorf("%d false alarms in %d runs", alarms, runs)
	}
}

func TestJudgeTellsABugFromPhysics(t *testing.T) {
	s, _ := fringe(rand.NewPCG(1, 1), .5, .9)
	judge := func(causes ...Cause) *result.Gap {
		return Judge(&s, Evidence{Independent: true, Causes: func() []Cause { return causes }})
	}
	small, large := Cause{Name: "small", Doubt: .0001}, Cause{Name: "large", Doubt: .1}
	if gap := judge(small, large); !gap.Real || gap.Cause != "large" {
		t.Errorf("got %+v, want the larger cause", gap)
	}
	if gap := judge(small); gap.Cause != result.Unexplained || !gap.Surprising() {
		t.Errorf("got %+v, want no known cause", gap)
	}
	// A cause whose shifts make the gap comes before one that pulls the other way.
	fitting, opposed := Cause{Name: "fitting", Doubt: .01}, Cause{Name: "opposed", Doubt: .01}
	for i, value := range s.Value {
		fitting.Shift = append(fitting.Shift, 2*(value-s.Theory[i]))
		opposed.Shift = append(opposed.Shift, s.Theory[i]-value)
	}
	if gap := judge(opposed, fitting); gap.Cause != "fitting" || gap.Also != "opposed" {
		t.Errorf("got %+v, want both, and the fitting one first", gap)
	}
}

func TestCHSHFindsTheFlippedSign(t *testing.T) {
	for flipped := range 4 {
		correlations := [4]Estimate{Mean(15, 100), Mean(15, 100), Mean(15, 100), Mean(15, 100)}
		correlations[flipped] = Mean(85, 100)
		if s := CHSH(correlations); math.Abs(s.Value-2.8) > 1e-12 ||
			math.Abs(s.Error-math.Sqrt(4*(1-.49)/100)) > 1e-12 {
			t.Errorf("S = %v", s)
		}
	}
	if s := CHSH([4]Estimate{Mean(0, 0)}); !math.IsNaN(s.Value) {
		t.Errorf("S = %v from an empty correlation", s)
	}
}
