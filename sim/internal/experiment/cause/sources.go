package cause

import (
	"math"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

// twoSources is the learning detectors of hbt and ghosh-mandel, whose sources hold a phase for a while.
type twoSources struct {
	memory
	stray      float64 // of |x|², from the finite memory
	relearning float64 // the share of |x|² that each new phase costs
	blank      float64 // and the share that the first learning costs
}

func newTwoSources(settings param.Values, events float64) twoSources {
	gamma, hold := settings["gamma"].Number, settings["hold"].Number
	return twoSources{
		memory:     memory{settings: settings, learning: hold + 2/(1-gamma), clocks: []string{"hold"}},
		stray:      scatter(gamma),
		relearning: 2 / (1 + gamma) * meanPower(gamma, hold),
		blank:      min(1, 1.5*meanPower(gamma, events)),
	}
}

// longerHold raises the events too, since the noise goes with the number of phases drawn.
func (t twoSources) longerHold() result.Remedy {
	hold := roundUp(10 * max(t.number("hold"), 2/(1-t.number("gamma"))))
	remedy := set("hold", hold)
	remedy.Set["events"] = param.Number(max(10*t.number("events"), 100*hold))
	return remedy
}

// HBT gives the causes for a series that needs so many clicks, 1 or 2.
func HBT(settings param.Values, theory []float64, clicks, events float64) []stats.Cause {
	t := newTwoSources(settings, events)
	losing := func(share float64) []float64 {
		return result.Tabulate(theory, func(p float64) float64 { return p * (math.Pow(1-share, clicks) - 1) })
	}
	// The odds of a click are c + ε(1 − c), where c is ½ on average.
	lasting := result.Tabulate(theory, func(p float64) float64 {
		if clicks == 1 {
			return t.stray / 4
		}
		return p*t.stray*(t.stray-2) + t.stray/2
	})
	return []stats.Cause{
		shifting(result.Relearning, losing(t.relearning), .3, t.longerHold()),
		shifting(result.StillLearning, losing(t.blank), .5, t.moreEvents()),
		shifting(result.FiniteGamma, lasting, .3, t.longerMemory()),
	}
}

// GhoshMandel gives the causes for a share of the coincidences, over all of them or in the window.
func GhoshMandel(settings param.Values, theory []float64, events float64) []stats.Cause {
	t := newTwoSources(settings, events)
	flattening := func(share float64) []float64 {
		return result.Tabulate(theory, func(p float64) float64 { return share * (.5 - p) })
	}
	causes := []stats.Cause{
		shifting(result.Relearning, flattening(t.relearning/2), 1, t.longerHold()),
		shifting(result.FiniteGamma, flattening(1-math.Pow((1-t.stray)/(1+t.stray), 2)), .5, t.longerMemory()),
	}
	if unmeasured(events, t.learning) > 0 {
		more := set("events", max(10*t.number("events"), t.enough(10*t.learning)))
		causes = append(causes, stats.Cause{
			Name:   result.FewPhases,
			Doubt:  .5 * min(1, math.Sqrt(t.learning/events)),
			Remedy: more,
		})
	}
	return causes
}

// timing is how ghosh-mandel's clicks are delayed and compared.
type timing struct{ exponent, window float64 } // the window is in units of T₀

// kept returns how often trained detectors both fire within the window, at a delay. Their delays are
// exponential with means a and b, so they miss it with the odds (a·exp(−W/a) + b·exp(−W/b))/(a + b).
func (t timing) kept(delay float64) (sum float64) {
	const phases = 128
	for k := range phases {
		turn := (float64(k) + .5) / phases
		one, two := theory.TwoBeams(turn), theory.TwoBeams(turn+delay)
		a, b := math.Pow(1-one, t.exponent)+1e-300, math.Pow(1-two, t.exponent)+1e-300
		sum -= one * two * (a*math.Expm1(-t.window/a) + b*math.Expm1(-t.window/b)) / (a + b)
	}
	return sum
}

func (t timing) shifts(delays []float64) []float64 {
	known := map[float64]float64{}
	return result.Tabulate(delays, func(delay float64) float64 {
		delay = math.Round(math.Abs(math.Remainder(delay, 1))*200) / 200
		if _, has := known[delay]; !has {
			first, second := t.kept(delay), t.kept(delay+.5)
			known[delay] = first/(first+second) - theory.Fringe(1, delay)
		}
		return known[delay]
	})
}

// WindowShape gives the cause for ghosh-mandel's window. A wide one leaves the classical fringe, and
// a narrow one makes it square, so the remedy is searched for.
func WindowShape(settings param.Values, delays []float64) stats.Cause {
	longest := settings["max-delay"].Number
	now := timing{settings["exponent"].Number, min(max(settings["window"].Number/longest, 1e-100), 1e3)}
	if longest == 0 {
		now.window, longest = 1e3, 1000
	}
	cause := shifting(result.WindowShape, now.shifts(delays), .3, result.Remedy{})

	sources := newTwoSources(settings, 1)
	fringe := result.Spread(.025, .225, 5)
	least := rms(now.shifts(fringe)) / 2
	for _, exponent := range []float64{now.exponent, 8} {
		for decade := range 8 {
			other := timing{exponent, math.Pow10(-decade)}
			if gap := rms(other.shifts(fringe)); gap < least {
				least = gap
				cause.Remedy.Set = param.Values{
					"events":   param.Number(sources.enough(5 * sources.learning)),
					"exponent": param.Number(exponent), "max-delay": param.Number(longest),
					"window": param.Number(param.Tidy(other.window * longest)),
				}
			}
		}
	}
	return cause
}
