package sim_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
	"ebes/sim/internal/apparatus/rule/ruletest"
)

func find(t testing.TB, name string) sim.Experiment {
	e, _ := parse(t, name)
	return e
}

// playing returns a game with the rules of some devices replaced, each given as device, memory and text.
func playing(t testing.TB, game string, rules ...string) (sim.Experiment, error) {
	var changed []sim.Rule
	for parts := range slices.Chunk(rules, 3) {
		changed = append(changed, sim.Rule{Device: parts[0], Memory: parts[1], Text: parts[2]})
	}
	return find(t, game).WithRules(changed...)
}

// withTheBooksSplitter adds that rule to a bench, in the format that its arrows need.
func withTheBooksSplitter(t testing.TB, bench string) string {
	_, rule, _ := strings.Cut(find(t, "neutron-book").Source(), "\n[splitter]")
	return regexp.MustCompile(`format = \d`).ReplaceAllString(bench, "format = 4") + "\n[splitter]" + rule
}

func eventsOf(n float64) sim.Values { return sim.Values{"events": {Number: n}} }

func TestNaiveRulesLoseAndTheBooksWin(t *testing.T) {
	for name, want := range map[string]string{
		"young-game": "Not won", "neutron-game events=2e4": "Not won", "young-book": "Won.",
		"neutron-book events=2e4": "Won.", "young-book gamma=0.8 events=2e5": "Not won",
		"neutron-book gamma=0.9 events=1000": "More events are needed", "young-book events=50": "Too early",
		"young-game doors=upper events=1e4": "nothing to win", "neutron-book points=1": "nothing to win",
	} {
		verdict := simulate(t, name).Verdict
		if !strings.Contains(verdict.Text, want) || verdict.Won != (want == "Won.") {
			t.Errorf("%s: %+v", name, verdict)
		}
	}
}

func TestClassicRules(t *testing.T) {
	const quantum = 2 * math.Sqrt2
	for name, want := range map[string]struct {
		s, all, kept float64
		verdict      string
	}{
		"eprb-game":                 {math.Sqrt2, math.Sqrt2, 1, "no local rule's can"},
		"eprb-bell":                 {2, 2, 1, "no local rule's can"},
		"eprb-pearle":               {quantum, math.NaN(), math.NaN(), "the detection loophole"},
		"eprb-gisin":                {quantum, math.Sqrt2, .5, "2√2 within noise, and keeps"},
		"eprb-larsson-gill":         {quantum, 2, 3 - 3/math.Sqrt2, "the coincidence loophole"},
		"eprb-larsson-gill timed=1": {4, 2, .75, "beyond 2√2"},
		"eprb-book window=100":      {math.NaN(), math.Sqrt2, math.NaN(), "falls short"},
		"eprb-local limit=10":       {quantum, math.NaN(), math.NaN(), "the detection loophole"},
		"eprb-local limit=5000":     {math.Sqrt2, math.Sqrt2, 1, "no local rule's can"},
	} {
		r := simulate(t, name+" events=1e6")
		for figure, value := range map[string]float64{"S": want.s, "S.all": want.all, "kept": want.kept} {
			if got := r.Summary[figure]; !math.IsNaN(value) && float64(got.Value) != value {
				near(t, name+" "+figure, float64(got.Value), value, sigmas*float64(got.Error))
			}
		}
		if !strings.Contains(r.Verdict.Text, want.verdict) || r.Verdict.Won {
			t.Errorf("%s: %+v", name, r.Verdict)
		}
		if strings.Contains(name, "pearle") && r.Series[0].Gap.Real {
			t.Errorf("Pearle's correlations miss the target: %v", r.Series[0].Gap)
		}
	}
}

func TestTheRefereeNamesTheLoopholeThatMatters(t *testing.T) {
	for _, c := range []struct{ game, extra, want string }{
		{"eprb-pearle", "delay = 3*random()", "the detection loophole"},
		{"eprb-larsson-gill", "outcome = outcome*(random() < 0.5)", "the coincidence loophole"},
		{"eprb-bell", "outcome = outcome*(random() < 0.5)", "though pairs are lost"},
		{"eprb-bell", "outcome = 0", "has kept no pair"},
		{"eprb-bell", "outcome = outcome*(random() < 1e-4)", "Too early"},
	} {
		e, err := playing(t, c.game, "alice", "", find(t, c.game).Rules()[1].Text+c.extra)
		if err != nil {
			t.Fatal(err)
		}
		if verdict := finish(t, start(t, e, eventsOf(1e6))).Verdict; !strings.Contains(verdict.Text, c.want) {
			t.Errorf("%s with %s: %s", c.game, c.extra, verdict.Text)
		}
	}
}

// Bell's rule stands on the bound, and a verdict is looked at again and again as a run goes on.
func TestNoiseIsNeverAnnounced(t *testing.T) {
	for seed := range 100 {
		run := start(t, find(t, "eprb-bell"), sim.Values{"seed": {Number: float64(seed)}})
		for n := int64(16); n < 1e5; n *= 2 {
			run.Advance(t.Context(), n, 1)
			if verdict := run.Result().Verdict.Text; strings.Contains(verdict, "S passes 2") {
				t.Fatalf("seed %d: %s", seed, verdict)
			}
		}
	}
}

func agreeWithin(t *testing.T, what string, a, b *sim.Series, points ...int) {
	for i := range a.Value {
		if points == nil || slices.Contains(points, i) {
			near(t, fmt.Sprint(what, " at ", i), a.Value[i], b.Value[i], sigmas*math.Hypot(a.Error[i], b.Error[i]))
		}
	}
}

func TestTheBooksRulesAgreeWithTheBuiltInDevices(t *testing.T) {
	for _, settings := range []string{" gamma=0.8", " gamma=0.9 kappa=0.998 slit-width=10"} {
		settings += " points=41 events=1e6"
		ruled, builtIn := simulate(t, "young-book"+settings), simulate(t, "young"+settings)
		agreeWithin(t, "young"+settings, &ruled.Series[0], &builtIn.Series[0])
	}

	// The splitters draw the same numbers, so only rounding could part their counts.
	plain, _, _ := strings.Cut(find(t, "neutron-book").Source(), "[splitter]")
	for _, bench := range []string{plain, find(t, "michelson").Source(), find(t, "switched-phase").Source()} {
		values := sim.Values{"gamma": {Number: .7}, "events": {Number: 3000}}
		ruled := finish(t, start(t, benchOf(t, withTheBooksSplitter(t, bench)), values))
		builtIn := finish(t, start(t, benchOf(t, bench), values))
		if !slices.Equal(ruled.Series[0].Count, builtIn.Series[0].Count) {
			t.Errorf("%s: %v by the rule, %v built in", ruled.Title, ruled.Series[0].Count, builtIn.Series[0].Count)
		}
	}

	ruled := simulate(t, "eprb-book window=100 events=2e6")
	builtIn := simulate(t, "eprb window=100 to=90 points=9 events=3e5")
	agreeWithin(t, "E", ruled.Find("E"), builtIn.Find("coincidence"))
	agreeWithin(t, "kept", ruled.Find("kept"), builtIn.Find("coincidence.kept"))
}

func TestTheLocalRuleIsTheBooksLocalWindow(t *testing.T) {
	for _, width := range []string{"10", "300"} {
		ruled := simulate(t, "eprb-local events=1e6 limit="+width)
		builtIn := simulate(t, "eprb to=90 points=9 events=3e5 window="+width)
		agreeWithin(t, "E within "+width, ruled.Find("E"), builtIn.Find("local"))
		agreeWithin(t, "kept within "+width, ruled.Find("kept"), builtIn.Find("local.kept"))
		if !slices.Equal(ruled.Find("E").Trials, ruled.Find("E.clicked").Trials) {
			t.Errorf("within %s: the referee's window drops pairs that both stations passed", width)
		}
		if all := ruled.Summary["S.all"].Value; all > 2 {
			t.Errorf("within %s: S over every pair is %v", width, all)
		}
	}
}

func TestARulesCountsDependOnTheSeedAlone(t *testing.T) {
	for _, name := range []string{"young-book", "neutron-book points=3", "eprb-book window=500", "eprb-pearle"} {
		e, values := parse(t, name+" events=2000")
		whole, run := finish(t, start(t, e, values)), start(t, e, values)
		for k := range 20 {
			run.Step(k % 3)
			run.Advance(t.Context(), int64(7*k), 2)
			run.Record(t.Context(), 5, func(sim.Click) error { return nil })
		}
		again, err := sim.ExperimentOf(whole)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range []sim.Result{finish(t, run), finish(t, start(t, again, whole.Params))} {
			if encode(t, r, "csv") != encode(t, whole, "csv") {
				t.Errorf("%s gave other counts", name)
			}
		}
	}
}

func TestNoEventOfARuleAllocates(t *testing.T) {
	for _, name := range []string{"young-book", "neutron-book points=1", "eprb-book"} {
		e, values := parse(t, name+" events=1e12")
		run := start(t, e, values)
		allocations := func(events int64) float64 {
			return testing.AllocsPerRun(3, func() { run.Advance(context.Background(), events, 1) })
		}
		if few, many := allocations(64), allocations(64_000); many > few+5 { // a pool may be emptied meanwhile
			t.Errorf("%s allocates %v times for one block, and %v for a thousand", name, few, many)
		}
	}
}

// Whatever the rules remember, Azuma's inequality holds S over every pair to 2, within √(9/n + 1/n).
func TestNoRandomRulePassesBellsBound(t *testing.T) {
	const games, pairs = 300, 40_000
	rng, highest, played := rand.New(rand.NewPCG(20, 4)), 0.0, 0
	for range games {
		maker := ruletest.Maker{Rand: rng, Names: []string{"a", "m"}}
		rules := []string{"source", "m = 1", "a = 360*random()\n" + maker.Lines(rng.IntN(3), "a", "b", "m")}
		message := slices.DeleteFunc(maker.Names, func(name string) bool { return name == "m" })
		for _, device := range []string{"alice", "bob"} {
			maker.Names = slices.Concat(message, []string{"setting", "own"})
			text := maker.Lines(rng.IntN(3), "own", "c") + "delay = " + maker.Formula(2) +
				"\noutcome = sign(cos(2*(a - setting)) + " + []string{"0", maker.Formula(2)}[rng.IntN(2)] + ")"
			rules = append(rules, device, "own = 0", text)
		}
		e, err := playing(t, "eprb-game", rules...)
		if err != nil {
			t.Fatalf("%v\n%q", err, rules)
		}
		run := start(t, e, eventsOf(pairs))
		if run.Advance(t.Context(), pairs, 1) != nil { // a memory has overflowed
			continue
		}
		s := float64(run.Result().Summary["S.all"].Value)
		played, highest = played+1, max(highest, s)
		if s > 2+sigmas*math.Sqrt(10/(pairs/8.)) {
			t.Errorf("S.all is %v for %q", s, rules)
		}
	}
	if played < games*3/4 || highest < 1.95 {
		t.Errorf("only %d games ran, and their best S was %v", played, highest)
	}
}

func TestMistakesInARuleTeachWhy(t *testing.T) {
	for _, c := range []struct{ game, device, memory, text, want string }{
		{"eprb", "source", "", "axis = 1\nx = setting", "2: the source cannot know \"setting\": each station picks"},
		{"eprb", "source", "", "axis = odds", "1: the source cannot know \"odds\": that is Bob's, and nothing comes"},
		{"eprb", "source", "", "setting = 1", "1: the source cannot set the setting"},
		{"eprb", "bob", "", "outcome = sign(alice.setting)", "nothing passes between the stations"},
		{"eprb", "bob", "", "outcome = window > 1", "the referee picks that afterwards"},
		{"eprb", "bob", "", "setting = 0\noutcome = 1", "1: setting is given to Bob, which cannot change it"},
		{"eprb", "bob", "axis = 0", "outcome = 1", "0: memory: the name \"axis\" is taken"},
		{"eprb", "bob", "", "delay = 1", "1: the rule must set outcome"},
		{"eprb", "source", "", "axis = 1\ndelay = 2", "write delay = delay to use it"},
		{"young", "detector", "", "click = door", "not even the way that it came"},
		{"young", "detector", "", "\n# note\nx = x + 1", "3: x has no value yet, since names last for one arrival"},
		{"young", "detector", "", "click = clok > 1", `did you mean "clock"`},
		{"young", "detector", "", "click = clock = 1", "write == to compare"},
		{"young", "detector", "", "click = 0 < clock < 1", "compares three things"},
		{"young", "detector", "", "click = random() < 0,5", "a decimal comma?"},
		{"young", "detector", "", "click = if(clock, 1)", "as in if(test, then, else)"},
		{"young", "detector", "", "click == 1", "sets nothing"},
		{"young", "detector", "", "sin = 1", "a word of the language"},
		{"young", "detector", "", "memory = { x = 0 }", "goes above the rule"},
		{"young", "detector", "x", "click = 1", `0: memory: "x" gives no start`},
		{"young", "detector", "", strings.Repeat("x = 1\n", 201), "201: more than 200 lines"},
		{"young", "detector", "", strings.Repeat("x = "+strings.Repeat("1+", 300)+"1\n", 4), "4: more than 2000"},
		{"young", "detector", "", "a = arrow(clock)\nclick = a > 0", `2: ">" needs a number, not the arrow a`},
		{"young", "detector", "m = 0", "click = m^2 > 0\nm = arrow(clock)", "1: \"^\" needs a number, not the arrow m; take length(m)"},
		{"young", "detector", "m = 0, n = 0", "click = if(n, 1, 0)\nn = m\nm = arrow(1)", "1: the test of an if needs a number"},
		{"young", "detector", "", "click = length(1/arrow(clock))", "the divisor needs a number, not an arrow; take length( )"},
		{"young", "detector", "", "click = arrow(clock)", `"click" needs a number`},
		{"young", "detector", "", "click = lenght(1)", `did you mean "length"`},
		{"neutron", "splitter", "", "exit = 0\nclock = arrow(clock)", "2: \"clock\" needs a number, not an arrow; take length( ), or angle( )"},
		{"eprb", "source", "", "axis = arrow(180*random())", `2: "cos" needs a number`},
		{"neutron", "splitter", "", "exit = phase > 0", `it sets "shifter", which stands somewhere else`},
		{"neutron", "splitter", "", "exit = polarization", "carries no polarization"},
	} {
		_, err := playing(t, c.game+"-game", c.device, c.memory, c.text)
		fault, located := errors.AsType[*sim.RuleError](err)
		if !located || !strings.Contains(fmt.Sprint(fault.Line, ": ", fault.Cause), c.want) {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}

func TestMistakesInAGamesFileNameTheirLine(t *testing.T) {
	const young = "format = 3\ngame = 'young'\n[detector]\nrule = '''\nx = 1\nclick = x\n'''\n"
	const coin = "\n[splitter]\nrule = 'exit = 0'\n"
	polarized := pieces("s source 0 0 polarization=9", "A counter 2 0")
	with := func(old, other string) string { return strings.Replace(young, old, other, 1) }
	for file, want := range map[string]string{
		with("= x", "= y"):                               `line 6: detector: unknown name "y"`,
		with("'''\nx = 1", "'''x = y"):                   `line 4: detector: unknown name "y"`,
		with("= x", "= length(x)"):                       "line 6: detector: length( ) needs format = 4",
		with("3", "2"):                                   "line 2: game needs format = 3",
		with("young", "neutron"):                         "played on a bench",
		with("young", "eprb"):                            "needs a table [source]",
		with("game = 'young'", ""):                       "line 3: [detector] is for a game",
		with("[det", "kapa = 1\n[det"):                   `line 3: unknown key "kapa" (did you mean "kappa"?)`,
		with("[det", "doors = 'no'\n[det"):               `line 3: doors: "no" is not a choice`,
		young + "memory = { m = 0,5 }":                   "line 8: not valid TOML: 0,5 has a decimal comma",
		with("'''\nx", "“““\nx"):                         "line 4: not valid TOML: “ is a curly quote",
		with("x = 1", "x\u00a0= ‘one’"):                  "line 5: detector: \"‘one’\" holds a quote",
		young + "memory = { m = 'x' }":                   "line 8: detector: memory: m:",
		young + "[[param]]\nname = 'kappa'\ndefault = 1": "line 9: param \"kappa\": the game has a parameter",
		young + "[[param]]\nname = 'clock'\ndefault = 1": "rules have a use for the name clock",
		find(t, "eraser").Source() + coin:                "needs polarization or spin",
		polarized + coin:                                 "carries no polarization",
	} {
		e, err := readBench(t, file)
		if err == nil {
			_, err = e.Resolve(nil)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestAValueThatIsNotFiniteStopsTheRun(t *testing.T) {
	for _, c := range []struct{ game, device, text, want string }{
		{"young", "detector", "x = -2\nclick = sqrt(x) < gamma", "click is no finite number, with x = -2, gamma ="},
		{"young", "detector", "click = -1/3", "click is -0.3333; allowed: 1 or 0"},
		{"young", "detector", "click = 1.000001", "click is 1.000001; allowed: 1 or 0"},
		{"young", "detector", "click = gamma", "click is 0.99, with gamma = 0.99; allowed: 1 or 0. To take a chance"},
		{"young", "detector", "a = 2*arrow(90)\nbest = a/0\nclick = 1", "best is no finite number, with a = 2 at 90°"},
		{"neutron", "splitter", "exit = 0\nclock = angle(arrow(clock)/0)", "clock is no finite number, with clock = 0"},
		{"neutron", "splitter", "exit = 1/port > 0", "exit is no finite number, with port = 0"},
		{"eprb", "bob", "outcome = 2", "outcome is 2; allowed: 1, −1, 0"},
	} {
		e, _ := playing(t, c.game+"-game", c.device, "", c.text)
		err := start(t, e, nil).Advance(t.Context(), 1000, 2)
		fault, located := errors.AsType[*sim.RuleError](err)
		if !located || !strings.Contains(fault.Cause, c.want) ||
			!strings.Contains(strings.Split(e.Source(), "\n")[fault.InFile-1], c.want[:4]) {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}

func TestAChangedRuleKeepsTheRestOfItsFile(t *testing.T) {
	const head = "format = 3 # mine\ngame = 'young'\n"
	for _, table := range []string{
		"[detector]\nrule = 'click = 1'\n[detector.memory]\nm = 1\n",
		"[detector.memory]\nm = 1\n[detector]\nrule = 'click = 1'\n",
		"[detector]\nmemory.m = 1\nrule = 'click = 1'\n",
		"detector = { rule = 'click = 1', memory = { m = 1 } }\n",
		"detector.rule = 'click = 1'\n",
	} {
		for _, comment := range []string{"plain", `a \ and "quotes"`, `''' and """ and \`} {
			want := sim.Rule{Device: "detector", Memory: "{ x = 2, φ = -0.5 }"}
			want.Text = "click = x > φ # " + comment + "\n"
			e, err := benchOf(t, head+table).WithRules(want)
			if err != nil {
				t.Fatal(err)
			}
			reopened := benchOf(t, e.Text(sim.Values{"points": {Number: 7}, "doors": {Word: "upper"}}))
			got := reopened.Rules()[0]
			got.Reads, got.Sets = nil, nil
			if !reflect.DeepEqual(got, want) || !strings.HasPrefix(reopened.Source(), head) ||
				reopened.Defaults()["points"].Number != 7 {
				t.Errorf("it reopens as\n%s", reopened.Source())
			}
		}
	}
}

func TestArrowsInAnOldFileRaiseItsFormat(t *testing.T) {
	old := benchOf(t, "format = 3 # mine\ngame = 'young'\n[detector]\nrule = 'click = 1'\n")
	for text, want := range map[string]string{
		"length = 1 # not length(x)\nangle = length\nclick = angle": "format = 3 # mine",
		"length = length(arrow(clock))\nclick = length > 0":         "format = 4 # mine",
	} {
		e, err := old.WithRules(sim.Rule{Device: "detector", Text: text})
		if err != nil || !strings.HasPrefix(e.Source(), want) {
			t.Errorf("%v\n%s", err, e.Source())
		}
	}
}

func TestAMessageMayBeAnArrow(t *testing.T) {
	const outcome = "\noutcome = if(abs(off) < 90, 1, -1)"
	const byArrow, byNumber = "off = angle(axis*arrow(-2*setting))", "off = mod(axis - 2*setting + 180, 360) - 180"
	var counts [][]int64
	for source, station := range map[string]string{"arrow(360*random())": byArrow, "360*random()": byNumber} {
		e, err := playing(t, "eprb-game", "source", "", "axis = "+source, "alice", "", station+outcome, "bob", "", station+outcome)
		if err != nil {
			t.Fatal(err)
		}
		counts = append(counts, finish(t, start(t, e, eventsOf(1e4))).Series[0].Count)
	}
	if !slices.Equal(counts[0], counts[1]) {
		t.Errorf("the counts differ: %v", counts)
	}
}

func TestARuleKeepsItsMemoryOnALiveTable(t *testing.T) {
	w := atTable(t, find(t, "neutron-book"))
	w.do(w.With(sim.Values{"gamma": {Number: .9999}}))
	var live sim.Live
	live.SetTable(w.Table)
	send(&live, 400_000, "O")
	w.do(w.Move(w.find("shifter"), cell(8, 2)))
	live.SetTable(w.Table)
	rate, theory := send(&live, 4000, "O")
	near(t, "O after an edit", rate, theory, sigmas*binomial(theory, 4000))
}
