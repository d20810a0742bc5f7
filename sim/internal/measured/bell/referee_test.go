package bell

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
)

func TestTheReferee(t *testing.T) {
	// Bob's share of +1 at his second setting is 30/40 or 20/40, by Alice's; the last correlation is negative.
	counts := tally{{{15, 5}, {5, 15}}, {{8, 8}, {2, 22}}, {{16, 4}, {4, 16}}, {{3, 17}, {17, 3}}}
	r := result.New("bell", "")
	counts.referee(&r, counts)
	const wins = 30 + 30 + 32 + 34
	tail := 0.0
	for k := wins; k <= 160; k++ {
		tail += distuv.Binomial{N: 160, P: .75}.Prob(float64(k))
	}
	figure(t, r, "wins", wins, 0)
	figure(t, r, "p", tail, 1e-12)
	figure(t, r, "signalling", .25/math.Sqrt(.625*.375*2/40), 1e-12)

	subtracted := counts
	subtracted[0][0][1] = 4.5
	r = result.New("bell", "")
	subtracted.referee(&r, counts)
	if len(r.Summary) > 0 || len(r.Notes) != 1 {
		t.Errorf("counts less accidentals got %v", r.Summary)
	}
}

func TestSignallingSeldomCriesWolf(t *testing.T) {
	const runs = 5000
	rng, alarms := rand.New(rand.NewPCG(20, 5)), 0
	for range runs {
		var counts tally
		for range 400 {
			counts[rng.IntN(4)][rng.IntN(2)][rng.IntN(2)]++
		}
		if counts.signalling() > loudSignalling {
			alarms++
		}
	}
	expected := runs * 4 * 2 * distuv.UnitNormal.Survival(loudSignalling)
	if expected > runs/100 || math.Abs(float64(alarms)-expected) > 4*math.Sqrt(expected) {
		t.Errorf("%d alarms in %d runs, where %.0f were expected", alarms, runs, expected)
	}
}
