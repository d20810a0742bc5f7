package sim_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ebes/sim"
)

// The closed forms, of the sweep's x.
func mziD2(t, sigma float64) func(float64) float64 {
	return func(d float64) float64 {
		return t*t + (1-t)*(1-t) - 2*t*(1-t)*math.Cos(2*math.Pi*d)*math.Exp(-2*math.Pow(math.Pi*sigma*d, 2))
	}
}

func constant(value float64) func(float64) float64 { return func(float64) float64 { return value } }

func TestInterferometersFollowTheirClosedForms(t *testing.T) {
	const gamma, events, tr = .995, 200_000, .78 * .22
	for command, forms := range map[string]map[string]func(float64) float64{
		"neutron to=300": {
			"O": func(phi float64) float64 { return 2 * .22 * tr * (1 + cosDegrees(phi)) },
			"H": func(phi float64) float64 { return .22*(1-2*tr) - 2*.22*tr*cosDegrees(phi) },
		},
		"mzi to=0.8 transmission=0.3": {"D0": constant(.3), "D1": constant(.7), "D2": mziD2(.3, 0)},
		"mzi to=1.6 sigma=0.2": {"D2": mziD2(.5, .2),
			"D3": func(d float64) float64 { return 1 - mziD2(.5, .2)(d) }},
		"delayed-choice to=0.8 transmission=0.3": {"closed.D2": mziD2(.3, 0),
			"open.D2": constant(.3), "open.D3": constant(.7)},
		"jacques to=0.8 eom-angle=11.25": {
			"closed.D0": func(d float64) float64 { return (1 - math.Sqrt(.5)*cosDegrees(360*d)) / 2 },
			"open.D0":   constant(.5),
		},
		"eraser to=0.8 marker=30 analyser=20": {"D0": func(d float64) float64 {
			return math.Pow(cmplx.Abs(cmplx.Rect(cosDegrees(40), 2*math.Pi*d)+complex(cosDegrees(20), 0)), 2) / 4
		}},
		"michelson to=0.4 transmission=0.3": {
			"D": func(d float64) float64 { return 2 * .21 * (1 + cosDegrees(720*d)) },
		},
		"sagnac to=80 transmission=0.3 delay=0.2": {"D": func(plate float64) float64 {
			return .3*.3 + .7*.7 - 2*.21*cosDegrees(4*plate)
		}},
		"bomb":       {"dark": func(t float64) float64 { return math.Pow(1-math.Sqrt(t), 2) / 4 }},
		"polarizers": {"through": func(a float64) float64 { return math.Pow(cosDegrees(a)*cosDegrees(90-a), 2) }},
	} {
		r := simulate(t, fmt.Sprint(command, " points=6 gamma=", gamma, " events=", events))
		for name, form := range forms {
			s := r.Find(name)
			for i, x := range r.X.Values {
				what := fmt.Sprintf("%s: %s at %v", command, name, x)
				near(t, what+" in theory", s.Theory[i], form(x), 1e-12)
				// A rate's memory biases a port by up to (1−γ)/2, and learning costs 1/(1−γ)
				// particles. Its fluctuations can double the variance.
				bias := (1-gamma)/2 + 1/((1-gamma)*float64(s.Trials[i]))
				near(t, what, s.Value[i], form(x), bias+sigmas*math.Sqrt2*binomial(form(x), s.Trials[i]))
			}
		}
	}
}

func TestOneSplitterFollowsTwoBeamsAndNotQuantumTheory(t *testing.T) {
	const gamma, events, flat = .995, 200_000, .2*.4 + .8*.6
	r := simulate(t, "one-splitter to=0.8 points=6 probability=0.2 transmission=0.4 gamma=0.995 events=2e5")
	for i, delay := range r.X.Values {
		twoBeams := flat - 2*math.Sqrt(.2*.8*.4*.6)*cosDegrees(360*delay)
		near(t, "theory", r.Find("D2").Theory[i], flat, 1e-12)
		near(t, "the book's formula", r.Curves[0].Value[i], twoBeams, 1e-12)
		near(t, "counts", r.Find("D2").Value[i], twoBeams,
			(1-gamma)/2+1/((1-gamma)*events)+sigmas*math.Sqrt2*binomial(twoBeams, events))
	}
}

func TestDarkPortGetsWhatGammaLeaves(t *testing.T) {
	const gamma, events = .98, 2_000_000
	// To first order in the rate's variance, (1−γ)/(4(1+γ)); the next order is 1−γ of that.
	want := (1 - gamma) / (4 * (1 + gamma))
	dark := simulate(t, "mzi points=1 events=2e6").Find("D2")
	near(t, "the dark port", dark.Value[0], want, want*(1-gamma)+1/((1-gamma)*events)+sigmas*binomial(want, events))
}

func TestYoungFollowsItsLearningCurve(t *testing.T) {
	for _, gamma := range []float64{0, .5, .999} {
		r := simulate(t, fmt.Sprint("young points=9 half-width=100 events=90000 gamma=", gamma))
		s := r.Series[0]
		for k, y := range r.X.Values {
			c := math.Pow(math.Cos(math.Pi*(math.Hypot(5000, y+25)-math.Hypot(5000, y-25))), 2)
			near(t, "theory", s.Theory[k], c, 1e-9)
			want := 0.0
			for n := 1.0; n <= float64(s.Trials[k]); n++ {
				want += (c*math.Pow(1-math.Pow(gamma, n), 2) + (1-c)*(1-gamma)*(1-math.Pow(gamma, 2*n))/(1+gamma)) /
					float64(s.Trials[k])
			}
			// The odds themselves wander, by at most as much again in variance.
			near(t, fmt.Sprintf("γ = %v, detector %d", gamma, k), s.Value[k], want,
				sigmas*math.Sqrt2*binomial(want, s.Trials[k]))
		}
	}
}

func TestGratingFollowsFraunhofer(t *testing.T) {
	const gamma, events, points = .9995, 200_000, 21
	r := simulate(t, "grating from=-29 to=31 points=21 slits=3 incidence=5 gamma=0.9995 events=200000")
	var formula []float64
	total := 0.0
	for _, angle := range r.X.Values {
		q := math.Pi * (cosDegrees(90-angle) - cosDegrees(85))
		formula = append(formula, math.Pow(math.Sin(q)/q*math.Sin(9*q)/(3*math.Sin(3*q)), 2))
		total += formula[len(formula)-1]
	}
	// Every |x|² carries a stray (1−γ)/(1+γ), and about ln(1/(1−γ))/events from learning.
	bias := points * ((1-gamma)/(1+gamma) - math.Log(1-gamma)/events) / total
	for k, intensity := range formula {
		p := intensity / total
		near(t, "theory", r.Series[0].Theory[k], p, 1e-12)
		near(t, "counts", r.Series[0].Value[k], p, bias+sigmas*math.Sqrt2*binomial(p, events))
		// An independence sampler's variance is at most 2·max(p)·points times the binomial one.
		near(t, "metropolis", r.Find("metropolis").Value[k], p, sigmas*math.Sqrt(2*points/total)*binomial(p, events))
	}
}

func TestWalkIsQuantumWithMemoryAndClassicalWithout(t *testing.T) {
	const events = 400_000
	quantum := simulate(t, "walk steps=3 gamma=0.998 events=4e5")
	classical := simulate(t, "walk steps=3 gamma=0 events=4e5")
	for j, eighths := range [][2]float64{{1, 1}, {5, 3}, {1, 3}, {1, 1}} {
		near(t, "theory", quantum.Series[0].Theory[j], eighths[0]/8, 1e-12)
		near(t, "binomial", quantum.Curves[0].Value[j], eighths[1]/8, 1e-12)
		near(t, "counts", quantum.Series[0].Value[j], eighths[0]/8,
			.002/2+1/(.002*events)+sigmas*math.Sqrt2*binomial(eighths[0]/8, events))
		near(t, "counts at γ = 0", classical.Series[0].Value[j], eighths[1]/8, sigmas*binomial(eighths[1]/8, events))
	}
}

func TestBellCorrelations(t *testing.T) {
	singlet := func(theta float64) float64 { return -cosDegrees(2 * theta) }
	product := func(theta float64) float64 { return -cosDegrees(30) * cosDegrees(2*(15-theta)) }
	for command, forms := range map[string]map[string]func(float64) float64{
		"eprb from=22.5 to=67.5": {
			"all": func(theta float64) float64 { return singlet(theta) / 2 }, "coincidence": singlet, "local": singlet,
			"all.x1": constant(0), "coincidence.x2": constant(0),
		},
		"eprb to=80 polarizer=bell": {"all": func(theta float64) float64 { return theta/45 - 1 }},
		"eprb to=80 source-angle=15": {"all": product, "coincidence": product,
			"local": product, "local.x1": constant(cosDegrees(30))},
	} {
		r := simulate(t, command+" points=3")
		for name, form := range forms {
			s := r.Find(name)
			for i, theta := range r.X.Values {
				near(t, name+" in theory", s.Theory[i], form(theta), 1e-12)
				near(t, command+": "+name, s.Value[i], form(theta), sigmas*2*binomial((1+form(theta))/2, s.Trials[i]))
			}
		}
	}
}

func TestCHSHFallsFromQuantumToClassical(t *testing.T) {
	r := simulate(t, "chsh from=1 points=2 events=2e6")
	s, kept := r.Find("S"), r.Find("kept")
	near(t, "S at 1 ns", s.Value[0], 2*math.Sqrt2, sigmas*s.Error[0])
	near(t, "S with every pair", s.Value[1], math.Sqrt2, sigmas*s.Error[1])
	near(t, "the share kept at 1 ns", kept.Value[0], .0029, .00005+sigmas*kept.Error[0])
	near(t, "the share kept at 5000 ns", kept.Value[1], 1, 0)
}

func TestHBTErrorsAreHonest(t *testing.T) {
	// With from = to, the points are independent repeats of one measurement.
	const repeats = 100
	s := simulate(t, "hbt from=0 to=0 points=100 events=1e5 hold=1000 gamma=0.95").Find("coincidence")
	mean, scatter := stat.MeanStdDev(s.Value, nil)
	quoted := stat.Mean(s.Error, nil)
	near(t, "scatter over quoted error", scatter/quoted, 1, sigmas/math.Sqrt(2*repeats))
	near(t, "theory", s.Theory[0], 1.5/8, 1e-12)
	// Both detectors relearn for about 1/(1−γ) pairs of each hold.
	near(t, "the mean", mean, 1.5/8, 1.5/8*2/(.05*1000)+sigmas*scatter/math.Sqrt(repeats))
	if quoted < 5*binomial(mean, 1e5) {
		t.Errorf("the error %v is no more than binomial", quoted)
	}
}

func TestParticlesAreConserved(t *testing.T) {
	sum := func(r sim.Result, names ...string) (total int64) {
		for _, name := range names {
			for _, n := range r.Find(name).Count {
				total += n
			}
		}
		return total
	}
	for command, groups := range map[string][][]string{
		"mzi sigma=0.1 points=3": {{"D0", "D1"}, {"D2", "D3"}}, "one-splitter points=3": {{"D2", "D3"}},
		"delayed-choice points=3": {{"closed.D2", "closed.D3", "open.D2", "open.D3"}},
		"jacques points=3":        {{"closed.D0", "closed.D1", "open.D0", "open.D1"}},
		"grating":                 {{"counts"}, {"metropolis"}}, "walk": {{"counts"}},
		"nested points=3": {{"out0", "out1", "leak"}},
	} {
		r := simulate(t, command+" events=5001")
		for _, names := range groups {
			if got := sum(r, names...); got != r.Sent || got < 5001 {
				t.Errorf("%s: %v count %d of %d", command, names, got, r.Sent)
			}
		}
	}
}

func TestNoAgreementIsClaimedFromFewEvents(t *testing.T) {
	for _, e := range everything() {
		run := start(t, e, nil)
		for range 10 {
			run.Advance(t.Context(), 6, 1)
			worst := run.Result().Scenes()[0].WorstGap()
			if worst != nil && strings.Contains(worst.Gap.String(), "matches") {
				t.Errorf("%s %s after %d events", e.Name(), worst.Gap, run.Result().Sent)
			}
		}
		if gap := finish(t, run).Scenes()[0].WorstGap().Gap; gap.Early || gap.Surprising() {
			t.Errorf("%s ends on %s", e.Name(), gap)
		}
	}
}
