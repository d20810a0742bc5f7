package sim_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ebes/sim"
)

// scatterOverError compares how a quantity scatters over results with its printed errors.
func scatterOverError(results []sim.Result, read func(sim.Result) (value, err float64)) float64 {
	values, variance := make([]float64, len(results)), 0.0
	for i, r := range results {
		value, err := read(r)
		values[i], variance = value, variance+err*err/float64(len(results))
	}
	return stat.StdDev(values, nil) / math.Sqrt(variance)
}

func overSeeds(t *testing.T, command string, first, seeds int) []sim.Result {
	e, values := parse(t, command)
	results := make([]sim.Result, seeds)
	for i := range results {
		values["seed"] = sim.Value{Number: float64(first + i)}
		results[i] = finish(t, start(t, e, values))
	}
	return results
}

// A standard deviation from n numbers is known to 1/√(2n). Each ratio here rests on 600 numbers or
// more, so 0.1 is over three of those.
func TestSlowErrorsAreTheScatterOverSeeds(t *testing.T) {
	const numbers = 600
	for command, figure := range map[string]string{
		"young points=9 half-width=90 events=3e4 gamma=0.95":     "visibility",
		"grating points=21 from=-20 to=20 gamma=0.99 events=1e4": "",
		"neutron points=5 to=300 events=2e4":                     "visibility", "mzi points=5 to=0.8": "visibility",
		"one-splitter points=5 to=0.8 block=100": "",
		"delayed-choice points=5 to=0.8":         "", "jacques points=5 to=0.8": "visibility",
		"eraser points=5 to=0.8": "", "quantum-choice points=5 to=0.8": "",
		"walk events=5e4 gamma=0.95": "", "walk steps=14 gamma=0.9 events=1e5": "",
		"circuit gamma=0.9 events=4e4": "", "plate points=5 to=0.4": "",
		"bomb points=4": "dark.contrast", "nested points=5 to=0.8": "out1.visibility",
		"zeno": "", "polarizers points=5 from=10 to=80": "",
		"spinor points=5 events=2e4": "", "chopper points=3 from=0.2 to=0.8 events=4e4 period=4000": "",
		"cheshire points=3 events=3e4":                               "",
		"spin-bell points=2 from=-45 to=20 gamma=0.95 events=5000":   "S",
		"uncertainty points=3 from=30 to=60 events=2000":             "ozawa",
		"stern-gerlach points=21 events=2000":                        "up",
		"bb84 points=3 from=0.2 events=2000":                         "errors",
		"hbt points=3 to=0.6 events=3e4 hold=300 gamma=0.9":          "",
		"ghosh-mandel points=3 to=0.5 events=3e4 hold=100 gamma=0.9": "visibility",
		"eprb points=3 from=20 to=70 window=50 events=2e4":           "local",
		"chsh points=3 from=10 to=1000 events=2e4":                   "S",
		"extended-eprb points=3 from=10 to=30 window=50 events=2e4":  "K12",
	} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			first := simulate(t, command)
			seeds := numbers
			if figure == "" { // the points of one set of devices are not independent, so each counts for half
				seeds = max(numbers*2/(1+len(first.X.Values)), 150)
			}
			results := overSeeds(t, command, 1, seeds)
			var squares []float64
			for k, s := range first.Series {
				for i := range s.Value {
					if s.Error[i] > 0 && (!s.Counted() || min(s.Count[i], s.Trials[i]-s.Count[i]) > 5) {
						squares = append(squares,
							math.Pow(scatterOverError(results, func(r sim.Result) (float64, float64) {
								return r.Series[k].Value[i], r.Series[k].Error[i]
							}), 2))
					}
				}
			}
			if first.Errors == "lower bound" {
				t.Error("the run is too short")
			}
			near(t, "the series' scatter over their errors", math.Sqrt(stat.Mean(squares, nil)), 1, .1)
			if figure != "" {
				near(t, figure+"'s scatter over its error",
					scatterOverError(results, func(r sim.Result) (float64, float64) {
						return float64(r.Summary[figure].Value), float64(r.Summary[figure].Error)
					}), 1, .1)
			}
		})
	}
}

func TestSlowMergedErrorsAreTheScatterToo(t *testing.T) {
	const merges = 150 // of 7 counts each
	const command = "walk steps=6 gamma=0.9 events=1e4"
	// The last release kept no batches, and printed the binomial error.
	age := func(r sim.Result) sim.Result {
		r.Errors, r.Series[0].Early = "", nil
		for i, p := range r.Series[0].Value {
			r.Series[0].Error[i] = binomial(p, r.Sent)
		}
		return r
	}
	for _, c := range []struct {
		parts, old int
		source     string
	}{{3, 0, "batches"}, {3, 2, "batches"}, {10, 10, "seeds"}, {3, 3, "lower bound"}} {
		var merged []sim.Result
		for k := range merges {
			parts := overSeeds(t, command, k*c.parts, c.parts)
			for i := range c.old {
				parts[i] = age(parts[i])
			}
			r, err := merge(parts...)
			merged = append(merged, r)
			if err != nil || string(r.Errors) != c.source {
				t.Fatalf("%+v: errors from %q, %v", c, r.Errors, err)
			}
		}
		var squares float64
		for i := range 7 {
			squares += math.Pow(scatterOverError(merged, func(r sim.Result) (float64, float64) {
				return r.Series[0].Value[i], r.Series[0].Error[i]
			}), 2) / 7
		}
		if c.source != "lower bound" {
			near(t, fmt.Sprintf("%+v: scatter over error", c), math.Sqrt(squares), 1, .1)
		} else if squares < 1 {
			t.Errorf("the lower bound is above the scatter")
		}
	}
}

func TestAShortRunSaysThatItsErrorsAreALowerBound(t *testing.T) {
	for command, short := range map[string]bool{
		"mzi events=500":           true,
		"walk steps=14 events=3e4": true,
		"mzi":                      false,
		"polarizers events=10":     false,
	} {
		r := simulate(t, command)
		said := strings.Contains(strings.Join(r.Notes, ""), "lower bound")
		if said != short || strings.Contains(r.Headline(r.Views[0])[0], "error may be larger") != short {
			t.Errorf("%s: notes %q, figures %q", command, r.Notes, r.Headline(r.Views[0]))
		}
	}
}

// However short a run is, or however slowly it learns, its errors may be too small but never much too large.
func TestSlowNoErrorIsSeveralTimesTheScatter(t *testing.T) {
	const seeds = 24 // gives a scatter to 15%, so half is over three of those away
	for _, command := range []string{
		"circuit gamma=0.999", "circuit gamma=0.995", "walk gamma=0.998",
		"zeno gamma=0.9997", "bomb points=3 gamma=0.998",
		"young points=3 half-width=50 events=3e4 gamma=0.995", "mzi points=3 to=0.5 gamma=0.9999",
		"mzi points=3 dice=off events=500",
	} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			results := overSeeds(t, command, 1, seeds)
			for k, s := range results[0].Series {
				for i := range s.Value {
					ratio := scatterOverError(results, func(r sim.Result) (float64, float64) {
						return r.Series[k].Value[i], r.Series[k].Error[i]
					})
					if ratio < .5 && min(s.Count[i], s.Trials[i]-s.Count[i]) > 5 && s.Error[i] > 0 {
						t.Errorf("%s at point %d scatters by %.2f of its error", s.Name, i, ratio)
					}
				}
			}
		})
	}
}

func TestAStoppedRunHasMeasuredErrors(t *testing.T) {
	e, values := parse(t, "mzi points=2 events=1e12")
	run := start(t, e, values)
	run.Advance(t.Context(), 1e6, 2)
	if run.Result().Errors != "batches" {
		t.Errorf("errors come from %q", run.Result().Errors)
	}
}

func TestLearningIsToldFromALastingBias(t *testing.T) {
	// With a live bomb, the splitter's first guess is a path that is blocked, and it costs about 1.6/(1−γ) photons.
	short := simulate(t, "bomb to=0 points=20 events=4000").Series[0].Gap
	long := simulate(t, "bomb from=1 points=1 events=1e6").Series[0].Gap
	if short.Cause != "still learning" || long.Cause != "finite γ" {
		t.Errorf("got %+v and %+v", short, long)
	}
	near(t, "the lasting gap", long.Lasting, .02/(4*1.98), .02*.0025+sigmas*binomial(.0025, 1e6))
	gap := simulate(t, "bomb").Series[0].Gap
	if !strings.Contains(gap.Cause+gap.Also, "still learning") || !strings.Contains(gap.Cause+gap.Also, "finite γ") {
		t.Errorf("bomb has %+v", gap)
	}
}
