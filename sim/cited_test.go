package sim_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

func sinDegrees(angle float64) float64 { return cosDegrees(90 - angle) }

type forms = map[string]func(x float64) float64

func TestCitedNetworksFollowTheirClosedForms(t *testing.T) {
	const gamma, events, rrt = .995, 200_000, .22 * .22 * .78
	airy := func(d, r, inside float64) float64 { return 1 / (1 + 4*r*math.Pow(sinDegrees(360*d*inside)/(1-r), 2)) }
	inside, s := math.Sqrt(1-math.Pow(sinDegrees(50)/2, 2)), sinDegrees(15)
	for command, closed := range map[string]forms{
		"quantum-choice to=0.8 mix=30 analyser=60": {"D0": func(d float64) float64 {
			e := cmplx.Rect(1, 2*math.Pi*d)
			return math.Pow(cmplx.Abs(e*complex(cosDegrees(30)*.5/math.Sqrt2, 0)+(e-1)*complex(.5*sinDegrees(60)/2, 0)),
				2)
		}},
		"plate to=0.4 index=2 incidence=50 polarization=30": {"through": func(d float64) float64 {
			c := cosDegrees(50)
			return .75*airy(d, math.Pow((c-2*inside)/(c+2*inside), 2), inside) +
				.25*airy(d, math.Pow((2*c-inside)/(2*c+inside), 2), inside)
		}},
		"plate incidence=71.565051177078 polarization=90": {"through": constant(1)},
		"spinor to=600": {"O": func(alpha float64) float64 { return 2 * rrt * (1 + cosDegrees(alpha/2)) }},
		"chopper phase=40 period=100000": {
			"absorber.O": func(a float64) float64 { return rrt * (1 + a + 2*math.Sqrt(a)*cosDegrees(40)) },
			"chopper.O":  func(a float64) float64 { return rrt * (1 + a + 2*a*cosDegrees(40)) },
		},
		"cheshire to=300 field=30 absorber=0.6": {
			"plain.O": constant(rrt), "absorber-0.O": constant(rrt), "absorber-1.O": constant(.6 * rrt),
			"field-1.O": constant(rrt * (1 - s*s)),
			"field-0.O": func(phi float64) float64 { return rrt * (1 + s*s + 2*s*cosDegrees(phi)) },
		},
	} {
		r := simulate(t, fmt.Sprint(command, " points=6 gamma=", gamma, " events=", events))
		for name, form := range closed {
			series := r.Find(name)
			for i, x := range r.X.Values {
				what := fmt.Sprintf("%s: %s at %v", command, name, x)
				near(t, what+" in theory", series.Theory[i], form(x), 1e-12)
				// As for the book's interferometers, but with up to two splitters that learn.
				near(t, what, series.Value[i], form(x),
					1-gamma+2/((1-gamma)*events)+sigmas*math.Sqrt2*binomial(form(x), events))
			}
		}
	}
}

// follows holds a result to closed forms, within its own errors and a bias.
func follows(t *testing.T, command string, bias float64, closed forms) sim.Result {
	t.Helper()
	r := simulate(t, command)
	for name, form := range closed {
		s := r.Find(name)
		for i, x := range r.X.Values {
			what := fmt.Sprintf("%s: %s at %v", command, name, x)
			near(t, what+" in theory", s.Theory[i], form(x), 1e-7)
			near(t, what, s.Value[i], form(x), bias+sigmas*s.Error[i])
		}
	}
	return r
}

func TestSpinsFollowTheirClosedForms(t *testing.T) {
	// Each of the four correlations loses up to 1−γ of its size, and 1/(1−γ) of the 60000 neutrons that
	// reach the last splitter.
	follows(t, "spin-bell from=-45 to=100 points=3 gamma=0.995 events=2e5", 4*(.005+200./60000), forms{
		"E": cosDegrees, "S": func(phi float64) float64 { return 2 * math.Sqrt2 * cosDegrees(phi+45) },
	})
	epsilon := func(phi float64) float64 { return 2 * sinDegrees(phi/2) }
	eta := func(phi float64) float64 { return math.Sqrt2 * cosDegrees(phi) }
	follows(t, "uncertainty from=20 to=70 points=3", 0, forms{
		"error": epsilon, "disturbance": eta,
		"ozawa": func(phi float64) float64 { return epsilon(phi)*eta(phi) + epsilon(phi) + eta(phi) },
	})
	spot := func(x float64) float64 {
		return (math.Erf((x+.25)/(.4*math.Sqrt2)) - math.Erf((x-.25)/(.4*math.Sqrt2))) / 2
	}
	follows(t, "stern-gerlach points=9 spread=0.4 tilt=60", 0, forms{
		"counts": func(x float64) float64 { return .75*spot(x-1) + .25*spot(x+1) },
	})
	r := simulate(t, "stern-gerlach points=9 spread=0 alignment=0")
	for k, eighths := range []float64{0, 0, 1, 2, 2, 2, 1, 0, 0} {
		near(t, "Newton's band", r.Curves[0].Value[k], eighths/8, 1e-8)
		near(t, "unturned spins", r.Series[0].Value[k], eighths/8, sigmas*binomial(eighths/8, r.Sent))
	}
}

func TestAFastChopperActsAsAnAbsorber(t *testing.T) {
	r := simulate(t, "chopper period=20 from=0.25 to=0.5 points=2")
	for i, want := range r.Find("absorber.O").Theory {
		near(t, "the chopper", r.Find("chopper.O").Value[i], want, .02/2+sigmas*math.Sqrt2*binomial(want, 2e5))
	}
	if cause := r.Find("chopper.O").Gap.Cause; cause != "the shutter outruns the memory" {
		t.Errorf("the cause is %q", cause)
	}
}

func TestPairsFollowTheirClosedForms(t *testing.T) {
	k := func(factor float64) func(float64) float64 {
		return func(theta float64) float64 { return -factor * cosDegrees(2*theta) }
	}
	c, e := cosDegrees(40), cosDegrees(100)
	r := follows(t, "extended-eprb from=22.5 to=67.5 points=3 second-1=20 second-2=50", 0, forms{
		"K12": k(1), "K13": constant(c), "K24": constant(e), "K14": k(e), "K23": k(c), "K34": k(c * e),
	})
	s := slices.Max(simulate(t, "extended-eprb events=300 window=100").Find("S").Value)
	if s > 2+1e-12 || r.Summary["S"].Kept != "kept" {
		t.Errorf("S reaches %v", s)
	}
	// Detectors relearn for about 1/(1−γ) pairs of each hold, which the window does not fully drop.
	r = follows(t, "ghosh-mandel to=0.5 points=3", 50./500/2, forms{
		"all":    func(d float64) float64 { return (1 + cosDegrees(360*d)/2) / 2 },
		"window": func(d float64) float64 { return (1 + cosDegrees(360*d)) / 2 },
	})
	if v := r.Summary["visibility"]; v.Value < .9 || v.Kept != "kept" {
		t.Errorf("the windowed visibility is %+v", v)
	}
}

func TestKeysDifferAsOftenAsEveTaps(t *testing.T) {
	follows(t, "bb84 misalignment=10", 0, forms{
		"sifted": constant(.5), "errors": func(p float64) float64 { return (1-p/2)*math.Pow(sinDegrees(10), 2) + p/4 },
	})
	errors := simulate(t, "bb84 events=80").Find("errors")
	for i, keys := range errors.Keys {
		differing := int64(0)
		for k := range keys[0] {
			differing += int64(keys[0][k] ^ keys[1][k])
		}
		if int64(len(keys[0])) != errors.Trials[i] || differing != errors.Count[i] {
			t.Errorf("keys %v, but %d errors in %d bits", keys, errors.Count[i], errors.Trials[i])
		}
	}
}

func TestCircuitsCompute(t *testing.T) {
	const gamma, events = .999, 400_000
	for command, want := range map[string][8]float64{
		"algorithm=ghz": {64, 7: 64}, "algorithm=ghz basis=x": {32, 3: 32, 5: 32, 6: 32},
		"marked=2":               {1, 1, 121, 1, 1, 1, 1, 1},
		"algorithm=shor base=13": {32, 2: 32, 4: 32, 6: 32}, "algorithm=shor base=11": {64, 4: 64},
	} {
		counts := simulate(t, fmt.Sprint("circuit gamma=", gamma, " events=", events, " ", command)).Series[0]
		for k, share := range want {
			near(t, command+" in theory", counts.Theory[k], share/128, 1e-12)
			// A particle meets up to 12 splitters that learn, each of which gets a quarter of all.
			near(t, command, counts.Value[k], share/128,
				12*((1-gamma)/2+1/((1-gamma)*events))+sigmas*math.Sqrt(13)*binomial(share/128, events))
		}
	}
	for settings, want := range map[string]string{
		"base=7": "15 = 3 × 5", "base=4": "15 = 3 × 5", "base=14": "period 2 gives no factors",
		"base=1":   "period 1 gives no factors",
		"events=8": "no clear peaks", "gamma=0": "no clear peaks",
	} {
		if r := simulate(t, "circuit algorithm=shor "+settings); !strings.Contains(r.Notes[0], want) {
			t.Errorf("%s: %s", settings, r.Notes[0])
		}
	}
}

func TestShorReportsOnlyTheTruePeriod(t *testing.T) {
	for base, period := range map[int]float64{1: 1, 4: 2, 7: 4} {
		for _, gamma := range []float64{0, .1, .3, .5, .9} {
			got := float64(simulate(t,
				fmt.Sprint("circuit algorithm=shor events=1e4 base=", base, " gamma=", gamma)).Summary["period"].Value)
			if got != period && (gamma == .9 || !math.IsNaN(got)) || gamma == 0 && !math.IsNaN(got) {
				t.Errorf("base %d at γ = %v gives the period %v", base, gamma, got)
			}
		}
	}
}

func TestACircuitsStoryEndsWhereItIsCounted(t *testing.T) {
	for _, command := range []string{"circuit", "circuit algorithm=ghz", "circuit algorithm=shor dice=off"} {
		e, values := parse(t, command)
		run, told := start(t, e, values), make([]int64, 8)
		for range 300 {
			_, hops := run.Step(0)
			last := hops[len(hops)-1]
			told[int(8*last.Place)]++
			if len(hops) != len(run.Apparatus(0).Parts) || last.Name != fmt.Sprint("outcome ", int(8*last.Place)) {
				t.Fatalf("%s: %+v", command, hops)
			}
		}
		if counts := run.Result().Series[0].Count; !slices.Equal(told, []int64(counts)) {
			t.Errorf("%s: told %v, counted %v", command, told, counts)
		}
	}
}

func TestWideDoorsFollowFraunhofer(t *testing.T) {
	const gamma, far = .995, "young distance=1e8 half-width=6e6 points=9 events=9e5 gamma=0.995 "
	for settings, envelope := range map[string]func(q float64) float64{
		"slit-width=10":                 func(q float64) float64 { return math.Sin(10*q+1e-20) / (10*q + 1e-20) },
		"slit-width=2 profile=gaussian": func(q float64) float64 { return math.Exp(-2 * 4 * q * q) },
	} {
		r := simulate(t, far+settings)
		for k, y := range r.X.Values {
			q, s := math.Pi*y/math.Hypot(1e8, y), r.Series[0]
			want := math.Pow(envelope(q)*math.Cos(50*q), 2)
			near(t, settings+" in theory", s.Theory[k], want, 1e-4) // the near field adds 2π·50²/1e8
			near(t, settings, s.Value[k], want, (1-gamma)/2+1.5/((1-gamma)*1e5)+sigmas*math.Sqrt2*binomial(want, 1e5))
		}
	}
}

func TestMaxwellIsASolutionAndSurvivesMerging(t *testing.T) {
	var pool sim.Pool
	for seed := range 2 {
		if err := pool.Add("part",
			simulate(t, fmt.Sprint("young maxwell=on separation=3 points=5 events=100 seed=", seed))); err != nil {
			t.Fatal(err)
		}
	}
	r, _ := pool.Result()
	s := r.Find("maxwell")
	if s.Kind != sim.KindSolution || s.Value[2] != 1 || s.Value[0] >= r.Series[0].Theory[0] ||
		!slices.Equal(r.Curves[0].Value, s.Value) {
		t.Errorf("%+v", s)
	}
	e, values := parse(t, "young maxwell=on separation=500")
	if _, err := e.Start(values); err == nil || !strings.Contains(err.Error(), "up to 100") {
		t.Errorf("got %v", err)
	}
}
