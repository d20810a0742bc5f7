package fit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"ebes/sim/internal/result"
)

func polarized(mean, visibility, maximum, period float64) func(float64) float64 {
	return func(x float64) float64 { return mean * (1 + visibility*math.Cos(2*math.Pi*(x-maximum)/period)) }
}

func fitMalus(file string, o Options) (result.Result, error) {
	c, err := quickly("malus", file, o)
	if err == nil {
		err = matchMalus(&c)
		c.out.Notes = c.notes
	}
	return c.out, err
}

func TestSlowMalusIntervalsCover68PercentAndItsAlarmsAreRare(t *testing.T) {
	const runs, share = 400, .6827
	dice := rand.New(seeded())
	for _, c := range []struct {
		xs               []float64
		mean, visibility float64
	}{
		{result.Spread(0, 180, 10), 900, .95}, {result.Spread(0, 162, 10), 30, .7},
		{result.Spread(-90, 0, 10), 500, .8}, {result.Spread(0, 350, 36), 900, .1},
	} {
		covered, alarms := map[string]float64{}, 0
		for range runs {
			maximum := 180 * dice.Float64()
			r, err := fitMalus(made(dice, c.xs, polarized(c.mean, c.visibility, maximum, 180), nil), Options{})
			if err != nil || len(r.Warnings()) > 0 {
				alarms++
				continue
			}
			for name, truth := range map[string]float64{"visibility": c.visibility, "maximum": maximum, "mean": c.mean} {
				off := float64(r.Summary[name].Value) - truth
				if name == "maximum" {
					off = math.Remainder(off, 180)
				}
				if math.Abs(off) <= float64(r.Summary[name].Error) {
					covered[name] += 1. / runs
				}
			}
		}
		for _, name := range []string{"visibility", "maximum", "mean"} {
			if math.Abs(covered[name]-share) > 4*math.Sqrt(share*(1-share)/runs) || alarms >= runs/100 {
				t.Errorf("%v: the error of %s covers %.2f, with %d false alarms", c, name, covered[name], alarms)
			}
		}
		t.Log(covered, alarms)
	}
}

func TestMalusNoticesAnotherPeriod(t *testing.T) {
	for _, c := range []struct {
		xs     []float64
		period float64
		want   string
	}{
		{result.Spread(0, 90, 19), 90, "half-wave plate"}, {result.Spread(0, 180, 10), 90, "half-wave plate"},
		{result.Spread(0, 360, 37), 90, "half-wave plate"}, {result.Spread(0, 45, 10), 90, "half-wave plate"},
		{result.Spread(0, 3.2, 17), math.Pi, "radians; give --period 3.14159"},
		{result.Spread(0, 360, 19), 360, "--period 360"}, {result.Spread(0, 360, 37), 130, "own period is about 1"},
	} {
		for _, maximum := range []float64{.1, .35, .6} {
			file := made(seeded(), c.xs, polarized(900, .9, maximum*c.period, c.period), nil)
			r, err := fitMalus(file, Options{})
			if !strings.Contains(fmt.Sprint(err, r.Warnings()), c.want) {
				t.Errorf("%v: got %v, %v, want %s", c, err, r.Warnings(), c.want)
			}
			r, err = fitMalus(file, Options{Period: fmt.Sprint(c.period)})
			agrees(t, c.want, r, err, "", map[string]float64{"visibility": .9, "maximum": maximum * c.period, "mean": 900})
		}
	}
}

func TestBellCurves(t *testing.T) {
	xs, dice := result.Spread(0, 180, 19), rand.New(seeded())
	curve := func(alpha float64) string {
		return made(dice, xs, polarized(400, .9, alpha, 180), func(_ int, x, n float64) string {
			return fmt.Sprint(alpha, ",", x, ",", n)
		})
	}
	r, err := fitMalus("alpha,beta,coincidences\n"+curve(45), Options{})
	agrees(t, "one curve", r, err, "", map[string]float64{"visibility": .9, "maximum": 45})
	_, err = fitMalus("alpha,beta,coincidences\n"+curve(0)+curve(45), Options{X: "beta"})
	if err == nil || !strings.Contains(err.Error(), `one for each value of column 1 "alpha"`) {
		t.Error(err)
	}
	r, err = fitMalus("angle,E\n"+made(dice, xs, polarized(1, 0, 0, 1), func(_ int, x, _ float64) string {
		return fmt.Sprintf("%g,%.4f", x, polarized(1, -.9, 0, 180)(x)-1+.02*dice.NormFloat64())
	}), Options{})
	agrees(t, "a correlation", r, err, "a correlation", map[string]float64{"visibility": .9, "maximum": 90})
	if mean := r.Summary["mean"]; math.Abs(float64(mean.Value)) > 4*float64(mean.Error) || r.Series[0].Value[0] > -.8 {
		t.Errorf("mean %v, first reading %v", mean.Value, r.Series[0].Value[0])
	}
}

func TestSlowAGivenPeriodIsKept(t *testing.T) {
	for name, file := range map[string]string{
		"neutron": made(seeded(), result.Spread(0, .35, 12), wavy(5000, .88, .8), nil),
		"mzi":     made(seeded(), result.Spread(1, 9, 161), wavy(500, .88, .8), nil),
		"young":   made(seeded(), result.Spread(1, 9, 161), behindSlits(.88), nil),
	} {
		r, err := whole(t, name, file, Options{Period: "0.8"})
		visibility := map[string]string{"neutron": "O.", "mzi": "D2."}[name] + "visibility"
		agrees(t, name, r, err, "", map[string]float64{visibility: .88})
		if period := r.Summary["period"]; math.Abs(float64(period.Value)-.8) > 1e-12 || period.Error > 0 {
			t.Errorf("%s: period %v ± %v", name, period.Value, period.Error)
		}
		if _, err := whole(t, name, file, Options{Period: "0.53"}); name != "neutron" &&
			(err == nil || !strings.Contains(err.Error(), "own period is about 0.")) {
			t.Errorf("%s at a wrong period: %v", name, err)
		}
	}
}
