package sim_test

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ebes/sim"
)

// tried is a thing to try that has been carried out.
type tried struct {
	*testing.T
	sim.Result
	experiment sim.Experiment
	journeys   [][]sim.Hop // of the first particles, if it steps them
}

// promise is what the text of a thing to try says will be seen.
type promise func(tried)

func all(promises ...promise) promise {
	return func(t tried) {
		for _, p := range promises {
			p(t)
		}
	}
}

func holds(what string, test func(tried) bool) promise {
	return func(t tried) {
		if !test(t) {
			t.Errorf("it is not true that %s; the figures are %v", what, t.Headline(sim.View{}))
		}
	}
}

// figure promises a range for a figure, which its error may widen.
func figure(name string, low, high float64) promise {
	return func(t tried) {
		f := t.Summary[name]
		near(t, name, float64(f.Value), (low+high)/2, (high-low)/2+sigmas*defined(float64(f.Error)))
	}
}

func defined(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}

// point promises that for a series at the point nearest to an x.
func point(series string, x, low, high float64) promise {
	return func(t tried) {
		s, i := t.Find(series), t.X.Nearest(x)
		near(t, series, s.Value[i], (low+high)/2, (high-low)/2+sigmas*s.Error[i])
	}
}

// level promises that for a series at every point.
func level(series string, low, high float64) promise {
	return func(t tried) {
		for _, x := range t.X.Values {
			point(series, x, low, high)(t)
		}
	}
}

// tracks promises that a series is no further than so much from a reference, but for noise.
func tracks(series string, most float64, reference func(tried) []float64) promise {
	return func(t tried) {
		s := t.Find(series)
		for i, want := range reference(t) {
			near(t, series, s.Value[i], want, most+sigmas*s.Error[i])
		}
	}
}

func agrees(series string, most float64) promise {
	return tracks(series, most, func(t tried) []float64 { return t.Find(series).Theory })
}

func firstSeries(t tried) []float64 { return t.Series[0].Value }

func firstCurve(t tried) []float64 { return t.Curves[0].Value }

// departs promises a gap of at least so much, for a cause.
func departs(series string, least float64, cause string) promise {
	return holds(series+" departs for "+cause, func(t tried) bool {
		gap := t.Find(series).Gap
		return gap.Real && gap.RMS >= least && strings.Contains(gap.Cause, cause)
	})
}

// meets promises that some of the stepped particles have a hop that says so.
func meets(words string) promise {
	return holds("a particle meets "+words, func(t tried) bool {
		return slices.ContainsFunc(slices.Concat(t.journeys...), func(hop sim.Hop) bool {
			return strings.Contains(hop.Name+": "+hop.Outcome, words)
		})
	})
}

func spinning(t tried) bool {
	return !slices.ContainsFunc(slices.Concat(t.journeys...), func(hop sim.Hop) bool { return hop.Spin == nil })
}

// atUnit promises something of a stepped particle before and after a unit, for some particle.
func atUnit(name string, test func(before, after sim.Hop) bool) promise {
	return holds("a particle shows it at "+name, func(t tried) bool {
		for _, hops := range t.journeys {
			i := slices.IndexFunc(hops, func(hop sim.Hop) bool { return hop.Name == name })
			if i > 0 && test(hops[i-1], hops[i]) {
				return true
			}
		}
		return false
	})
}

func turnsPolarization(before, after sim.Hop) bool {
	return math.Abs(before.Polarization-after.Polarization) > 10
}

// with runs the experiment again, with some more changes.
func (t tried) with(changes sim.Values) sim.Result {
	values := maps.Clone(t.Params)
	maps.Copy(values, changes)
	return finish(t, start(t, t.experiment, values))
}

var (
	flat          = figure("visibility", 0, .01)
	fullFringes   = figure("visibility", .98, 1)
	stepsThrough  = meets("sends one particle")
	showsTheGap   = holds("there is a gap to plot", func(t tried) bool { return t.Scenes()[0].WorstGap() != nil })
	usualPromises = []promise{stepsThrough, showsTheGap, showsTheGap}
)

var promises = map[string][]promise{
	"young": {
		flat, level("clicks", 1, 1),
		all(point("clicks", 0, 0, .5), departs("clicks", .1, "kappa")),
		all(point("clicks", 0, .97, 1), point("clicks", 400, 0, .1), agrees("clicks", .02)),
		holds("only the solution dims", func(t tried) bool {
			return slices.Max(t.Find("maxwell").Value[:50]) < .6 && slices.Max(t.Series[0].Value[:50]) > .95
		}),
	},
	"neutron": {
		all(figure("visibility", .76, .79), tracks("O", .008, firstCurve)),
		all(fullFringes, figure("H.visibility", .98, 1)), figure("visibility", .65, .75),
	},
	"mzi": {
		all(level("D0", .5, .5), level("D1", .5, .5)),
		all(point("D2", 0, 0, .01), point("D2", 2, .47, .5)), departs("D2", .001, "finite γ"),
	},
	"one-splitter": {figure("visibility", .8, .9), fullFringes, agrees("D2", 0)},
	"delayed-choice": {meets("only now, after BS1"), departs("closed.D2", .02, "learning"),
		all(level("open.D2", .8, .8), level("open.D3", .2, .2))},
	"jacques": {figure("visibility", .7, .71),
		holds("2600 are sent", func(t tried) bool { return t.Sent == 81*2600 }), atUnit("EOM", turnsPolarization)},
	"grating": {
		holds("the foil has the orders", func(t tried) bool {
			return floats.Distance(t.Series[1].Value, t.Series[1].Theory, 2) < .02
		}),
		holds("the middle order is twice as narrow", func(t tried) bool {
			usual := t.with(sim.Values{"slits": {Number: 4}}).Series[0].Value
			return t.Series[0].Value[92]/t.Series[0].Value[90] < usual[92]/usual[90]/2
		}),
		departs("counts", .003, "near field"),
	},
	"eprb": {
		all(figure("coincidence.kept", .3, 1), departs("coincidence", .1, "window")),
		all(figure("coincidence", -.66, -.65), func(t tried) {
			narrow := sim.Values{
				"window": {Number: .01},
				"from":   {Number: 22.5},
				"points": {Number: 1},
				"events": {Number: 5e7},
			}
			t.Result = t.with(narrow)
			figure("coincidence", -.68, -.67)(t)
		}),
		all(figure("coincidence", -.707, -.7), figure("local", -1, -.98), departs("local", .2, "polarizer")),
		all(agrees("all", 0), point("all", 0, -.75, -.75)),
	},
	"chsh": {
		holds("S passes 2 only with many dropped", func(t tried) bool {
			return t.Find("kept").Value[slices.IndexFunc(t.Find("S").Value, func(s float64) bool {
				return s < 2
			})-1] < .6
		}),
		level("S", math.Sqrt2, math.Sqrt2), meets("ns apart"),
	},
	"eraser": {
		all(flat, figure("D1.visibility", 0, .01)), all(fullFringes, level("D1", 0, 0)), figure("visibility", .9, .95),
	},
	"walk": {
		tracks("counts", 0, firstCurve),
		holds("the spread is twice the classical", func(t tried) bool {
			return t.Summary["spread"].Value > 2*t.Summary["binomial.spread"].Value
		}),
		departs("counts", .03, "learning"),
	},
	"hbt": {
		departs("coincidence", .05, "relearning"),
		holds("the scatter is large", func(t tried) bool { return slices.Min(t.Series[0].Error) > .02 }),
		all(figure("D0.visibility", 0, 0), figure("D1.visibility", 0, 0)),
	},
	"quantum-choice": {all(flat, figure("D1.visibility", .98, 1)), all(flat, figure("D1.visibility", 0, .01)),
		atUnit("BS2", turnsPolarization)},
	"plate": {
		level("reflected", 0, 0), level("through", .6, .6),
		holds("a photon meets the front twice", func(t tried) bool {
			return slices.ContainsFunc(t.journeys, func(hops []sim.Hop) bool { return len(hops) > 5 })
		}),
	},
	"ghosh-mandel": {
		all(figure("kept", .98, 1), figure("visibility", .46, .5)),
		all(point("window", .2, .9, 1), point("window", .3, 0, .1), departs("window", .1, "window")),
		figure("kept", .5, .7),
	},
	"extended-eprb": {
		level("S", 0, 2), all(tracks("K14", 0, firstSeries), tracks("K23", 0, firstSeries),
			tracks("K34", 0, firstSeries), agrees("K12", .02)),
		all(departs("K12", .1, "window"), agrees("K13", 0), agrees("K24", 0)),
	},
	"spinor": {
		atUnit("field", func(before, after sim.Hop) bool {
			return floats.EqualApprox(before.Spin, after.Spin, 1e-9) &&
				math.Abs(math.Abs(before.Clock-after.Clock)-.5) < 1e-9
		}),
		all(point("O", 360, .015, .03), point("O", 1080, .015, .03), point("O", 720, .12, .14)),
	},
	"chopper": {
		all(departs("chopper", .1, "shutter"),
			tracks("chopper", .02, func(t tried) []float64 { return t.Find("absorber").Theory })),
		all(figure("absorber", .2, .35),
			tracks("chopper", .02, func(t tried) []float64 { return t.Find("absorber").Value })),
		point("absorber.O", 1, 0, .001),
	},
	"cheshire": {
		all(level("absorber-0", 1, 1), level("absorber-1", .79, .79)),
		all(figure("visibility", .3, .35), level("field-1", .97, .97)), holds("the spin goes along", spinning),
	},
	"spin-bell": {figure("S", 2.03, 2.07), all(agrees("E01", .02), agrees("E10", .02), agrees("E11", .02)),
		holds("the spin goes along", spinning)},
	"uncertainty": {all(point("error", 0, 0, .1), point("error", 90, 1.41, 1.42), point("disturbance", 0, 1.41, 1.42),
		point("disturbance", 90, 0, .1)), meets("B")},
	"stern-gerlach": {
		tracks("counts", 0, firstCurve), all(figure("up", .749, .75), point("counts", .5, 0, .001)),
		meets("turns the spin"),
	},
	"bb84": {
		point("errors", 0, .03, .031),
		holds("a tenth tapped is within three errors of none", func(t tried) bool {
			return t.Find("errors").Value[1] < 3*t.Find("errors").Error[1]
		}),
		holds("Eve meets every photon", func(t tried) bool {
			return !slices.ContainsFunc(t.journeys, func(hops []sim.Hop) bool { return hops[2].Name != "Eve" })
		}),
	},
	"circuit": {
		all(figure("period", 4, 4), figure("factor-1", 3, 3), figure("factor-2", 5, 5)),
		figure("alike", 1, 1), figure("even", .99, 1), level("counts", .125, .125), meets("flip 5"),
	},
	"switched-phase": {
		fullFringes, figure("visibility", .49, .5),
		atUnit("BS2", func(_, after sim.Hop) bool { return after.Now.Holds == sim.HoldsInputs }),
	},
	"measured-twice": {
		agrees("plus", 0), atUnit("join", func(before, after sim.Hop) bool {
			return math.Abs(after.Spin[2]) < math.Abs(before.Spin[2])-.1
		}),
	},
	"white-light":  {all(agrees("D0", .005), point("D0", 0, 0, .01)), flat, meets("at frequency")},
	"fast-shutter": {agrees("dark", .005), all(departs("dark", .08, "shutter"), tracks("dark", .002, firstCurve))},
	"michelson": {
		all(fullFringes, point("D", 0, .35, .36)), figure("visibility", .75, .8),
		holds("BS is met twice", func(t tried) bool {
			return len(slices.DeleteFunc(t.journeys[0], func(hop sim.Hop) bool { return hop.Name != "BS" })) == 2
		}),
	},
	"sagnac": {
		tracks("D", 0, func(t tried) []float64 { return t.with(sim.Values{"delay": {}}).Series[0].Value }),
		level("D", .64, 1), all(meets("BS: in by port 0, out by exit 0 (delay)"), meets("out by exit 1 (M3)")),
	},
	"weihs": {
		all(level("kept", 1, 1), tracks("E01", 0, func(t tried) []float64 {
			return floats.ScaleTo(make([]float64, len(t.X.Values)), .5, t.Find("E01").Theory)
		})),
		all(point("S", 0, 2.75, 2.83), point("S", 22.5, 0, 2), point("S", -67.5, 0, 2)),
		all(point("kept", 22.5, .05, .1), point("kept", -22.5, .05, .1), point("kept", 0, 0, .005)),
	},
	"ekert": {
		all(figure("safe.errors", .005, .02), figure("tapped.errors", .14, .2)), figure("safe.S", 1.41, 1.42),
		meets("so the pair is dropped"),
	},
	"leggett-garg": {
		figure("K", 1, 1),
		holds("the blocked Qs miss the free one", func(t tried) bool {
			return t.Summary["no_upper.Q"].Value+t.Summary["no_lower.Q"].Value-t.Summary["free.Q"].Value > .45
		}),
		holds("each meets four splitters and a counter", func(t tried) bool {
			return !slices.ContainsFunc(t.journeys, func(hops []sim.Hop) bool { return len(hops) != 6 })
		}),
	},
	"circular-pairs": {
		figure("E", 0, 0), figure("E", 0, 0),
		holds("a plate makes a photon elliptical", func(t tried) bool {
			return slices.ContainsFunc(slices.Concat(t.journeys...), func(hop sim.Hop) bool {
				return hop.Name == "QWP1" && math.Abs(hop.Circularity) > .5
			})
		}),
	},
	"bomb": usualPromises, "nested": usualPromises, "zeno": usualPromises, "polarizers": usualPromises[:2],
}

func TestSlowEveryThingToTryKeepsItsPromise(t *testing.T) {
	for _, e := range everything() {
		about := e.About()
		if len(promises[e.Name()]) != len(about.Try) {
			t.Errorf("%s has %d things to try, and %d of them are checked",
				e.Name(), len(about.Try), len(promises[e.Name()]))
			continue
		}
		for i, setup := range about.Setups {
			t.Run(e.Name()+": "+about.Try[i], func(t *testing.T) {
				t.Parallel()
				outcome, run := tried{T: t, experiment: e}, start(t, e, setup.Values)
				if setup.Show == "apparatus" {
					for range 60 {
						_, hops := run.Step(0)
						outcome.journeys = append(outcome.journeys, hops)
					}
				} else {
					outcome.Result = finish(t, run)
				}
				promises[e.Name()][i](outcome)
			})
		}
	}
}
