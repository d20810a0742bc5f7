package sim_test

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

func benchOf(t *testing.T, text string) sim.Experiment {
	t.Helper()
	e, err := readBench(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestACopyOfABuiltInBenchGivesItsCounts(t *testing.T) {
	for _, e := range everything() {
		if e.Source() == "" {
			continue
		}
		values := small(e, 2000)
		builtIn, copied := finish(t, start(t, e, values)), finish(t, start(t, benchOf(t, e.Source()), values))
		if encode(t, copied, "csv") != encode(t, builtIn, "csv") {
			t.Errorf("a copy of %s differs", e.Name())
		}
	}
}

func TestTheRingOfFormat2FollowsItsClosedForm(t *testing.T) {
	const gamma, events = .998, 200_000
	r := finish(t, start(t, loadBench(t, "format-2.toml"), sim.Values{
		"gamma":  {Number: gamma},
		"events": {Number: events},
	}))
	for i, phase := range r.X.Values {
		round, root := cmplx.Rect(math.Sqrt(.5), phase*math.Pi/180), complex(math.Sqrt(.5), 0)
		want := math.Pow(cmplx.Abs((root-round)/(1-root*round)), 2)
		lossy, swallowed := r.Find("lossy.out"), r.Find("swallowed")
		near(t, "theory", lossy.Theory[i], want, 1e-12)
		near(t, "derived theory", swallowed.Theory[i], 1-want, 1e-12)
		// A photon meets the coupler up to three times, each with its bias and added variance.
		near(t, "counts", lossy.Value[i], want, 3*(1-gamma+1/((1-gamma)*events))+sigmas*2*binomial(want, events))
		near(t, "derived value", swallowed.Value[i], 1-lossy.Value[i], 1e-12)
		if r.Find("clear.out").Count[i] != events || r.Find("lossy.in").Count[i] != events {
			t.Errorf("particles are lost at %v°", phase)
		}
	}
	if float64(r.Summary["resonance"].Value) != r.Find("swallowed").Value[0] || len(r.Curves) != 1 || r.Seed != 7 {
		t.Errorf("summary %v, %d curves, seed %d", r.Summary, len(r.Curves), r.Seed)
	}
}

func TestTheChoiceOfFormat3GoesFromSlowToFast(t *testing.T) {
	const bias = .01/2 + 1/(.01*4e4)
	e := loadBench(t, "format-3.toml")
	slow := finish(t, start(t, e, nil))
	closed := slow.Find("closed.dark")
	if closed.Trials[0] != 40000 || closed.Title() != "with the kick" ||
		len(slow.Headline(sim.View{})) != 1 || len(slow.Summary) != 2 {
		t.Errorf("got %+v and %v", closed, slow.Summary)
	}
	near(t, "slow switching", closed.Value[0], .5, bias+sigmas*math.Sqrt2*binomial(.5, 40000))
	fast := finish(t, start(t, e, sim.Values{"choice.block": {}})).Find("closed.dark")
	near(t, "fast switching", fast.Value[0], .75*.5, bias+sigmas*math.Sqrt2*binomial(.375, 40000))
}

func TestATrappedParticleEndsTheRun(t *testing.T) {
	// The coupler starts with all its rate outside, and at this γ never learns of the ring.
	e := benchOf(t, `format = 2
gamma = 0.999999999999
unit = [
  {id = "s", kind = "source", to = ["coupler"]},
  {id = "coupler", kind = "splitter", transmission = 0, to = ["out", "coupler.1"]},
  {id = "out", kind = "counter"},
]`)
	run := start(t, e, nil)
	err := run.Advance(t.Context(), math.MaxInt64, 2)
	if err == nil || !strings.Contains(err.Error(), `trapped in the loop through unit "coupler"`) || run.Err() != err {
		t.Errorf("got %v", err)
	}
}

func TestMixturesHaveTheirTheory(t *testing.T) {
	const interferometer = `format = 2
gamma = 0.99
events = 400000
unit = [
  {id = "s", kind = "source", SOURCE to = ["a"]},
  {id = "a", kind = "splitter", to = ["upper", "lower"]},
  {id = "upper", UPPER, to = ["b"]},
  {id = "lower", kind = "delay", turns = LOWER, to = ["b.1"]},
  {id = "b", kind = "splitter", to = ["dark", ""]},
  {id = "dark", kind = "counter"},
]`
	for _, c := range []struct {
		source, upper, lower string
		want                 float64
	}{
		{"sigma = 0.2,", `kind = "delay", turns = 3`, "2", (1 - math.Exp(-2*math.Pow(math.Pi*.2, 2))) / 2},
		{"", `kind = "shutter", transmission = 0.3, period = 100000`, "0", .7 / 4},
		{"", `kind = "rotator", angle = 360, axis = "y"`, "0", 1},
	} {
		s := finish(t, start(t,
			benchOf(t, strings.NewReplacer("SOURCE", c.source, "UPPER", c.upper, "LOWER",
				c.lower).Replace(interferometer)), nil)).Series[0]
		near(t, c.upper+" in theory", s.Theory[0], c.want, 1e-10)
		if c.source != "" {
			// The two clocks that the splitter compares are those of different particles.
			c.want = (1 - math.Exp(-2*math.Pow(math.Pi*.2, 2)*(3*3+2*2))) / 2
			if s.Gap.Cause != "frequencies are mixed in the memory" {
				t.Errorf("the gap is %+v", s.Gap)
			}
		}
		// The splitter has its bias, and relearns after each of the shutter's eight moves.
		near(t, c.upper, s.Value[0], c.want, .01/2+8/(.01*4e5)+sigmas*math.Sqrt2*binomial(c.want, 4e5))
	}
}

func TestEverySpellingOfTOMLLoadsAlike(t *testing.T) {
	var want string
	for _, file := range []string{`format = 2
about = "Two lines."
[sweep]
unit = "p"
key = "angle"
from = 0
to = 1000e-1
[[unit]]
id = "s"
kind = "source"
to = ["p"]
[[unit]]
id = "p"
kind = "polarizer"
to = ["D"]
[[unit]]
id = "D"
kind = "counter"`, `"format" = 0x2
'about' = """
Two \
   lines."""
sweep.unit = 'p'
sweep . "key" = '''angle'''
sweep.from = +0.0
sweep.to = 1_00
unit = [ # a comment
  {id = "\u0073", kind = "source", to = [
     "p",
  ]},
  {"id" = "p", kind = "polarizer", to = ['D']}, {id = "D", kind = "counter"}
]`, `format=2
sweep={unit="p",key="angle",from=0,to=100}
about='''
Two
lines.'''
[[ "unit" ]]
kind="counter"
id="D"
[[unit]]
to=["D"]
id="p"
kind="polarizer"
[['unit']]
id="s"
kind="source"
to=["p"]`} {
		e := benchOf(t, file)
		got := e.About().Happens + encode(t, finish(t, start(t, e, sim.Values{"events": {Number: 100}})), "csv")
		if want == "" {
			want = got
		}
		if got != want || !slices.ContainsFunc(e.Params(), func(p sim.Param) bool {
			return p.Name == "to" && p.Default.Number == 100
		}) {
			t.Errorf("this differs:\n%s\ngot %s\nwant %s", file, got, want)
		}
	}
}
