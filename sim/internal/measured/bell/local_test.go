package bell

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
)

// answer is what a station does with one kind of pair, at one setting. An outcome of 0 is no click.
type answer struct{ outcome, delay int }

// localRule has a few kinds of pair, each with an answer for each station and setting.
type localRule struct {
	kinds      [][2][2]answer
	honest     int     // the first so many kinds lose nothing
	cheating   float64 // the share of pairs of the other kinds
	odds       [2]float64
	efficiency [2][2]float64
}

// randomRule is as dangerous as chance can make it: each kind wins three of the four pairs of settings,
// and most then hide the fourth, by a missing click or a late one.
func randomRule(rng *rand.Rand) localRule {
	pick := func(values ...float64) float64 { return values[rng.IntN(len(values))] }
	r := localRule{honest: 4, cheating: pick(.05, .1, .2, .4, 1)}
	hiding, losingPair := rng.IntN(4), rng.IntN(5)
	for kind := range 12 {
		a, b := rng.IntN(2), rng.IntN(2) // the pair that it loses
		if losingPair < 4 {
			a, b = losingPair/2, losingPair%2
		}
		var k [2][2]answer
		k[0][1-a].outcome = 2*(kind%2) - 1
		for setting := range 2 {
			k[1][setting].outcome = k[0][1-a].outcome * winning(1-a, setting)
		}
		k[0][a].outcome = k[1][1-b].outcome * winning(a, 1-b)
		switch side := rng.IntN(2); {
		case kind < r.honest:
		case hiding == 0, hiding == 1 && side == 0:
			k[1][b].outcome = 0
		case hiding == 1:
			k[0][a].outcome = 0
		default:
			k[0][a].delay, k[1][b].delay = -1, 1
		}
		r.kinds = append(r.kinds, k)
	}
	for side := range 2 {
		r.odds[side] = pick(.5, .5, .5, .55, .2, .9)
		r.efficiency[side] = [2]float64{1, 1}
		if rng.IntN(4) == 0 {
			r.efficiency[side] = [2]float64{pick(1, .9, .5), pick(1, .9, .5)}
		}
	}
	return r
}

// winning returns the product of the outcomes that adds to S.
func winning(a, b int) int { return 1 - 2*a*b }

func (r localRule) trial(rng *rand.Rand) (settings [2]int, answers [2]answer) {
	kind := rng.IntN(r.honest)
	if rng.Float64() < r.cheating {
		kind = r.honest + rng.IntN(len(r.kinds)-r.honest)
	}
	for side := range 2 {
		if rng.Float64() < r.odds[side] {
			settings[side] = 1
		}
		answers[side] = r.kinds[kind][side][settings[side]]
		if rng.Float64() > r.efficiency[side][settings[side]] {
			answers[side].outcome = 0
		}
	}
	return settings, answers
}

// tagsOf analyses a rule's tags at a window of 3 ns. A delay is 2 ns.
func (r localRule) tagsOf(t *testing.T, rng *rand.Rand, pairs int) result.Result {
	const nanosecond = 1e6
	var records [2]record
	for n := range pairs {
		settings, answers := r.trial(rng)
		for side, a := range answers {
			records[side].labels = []string{"0", "1"}
			if a.outcome != 0 {
				at := tags.Time{Seconds: int64(n), Femtos: int64(1+a.delay) * 2 * nanosecond}
				records[side].tags = append(records[side].tags, newTag(at, settings[side], (a.outcome+1)/2))
			}
		}
	}
	out := result.New("bell", "")
	if err := analyseTags(t.Context(), &out, &records[0], &records[1], clock{}, 3*nanosecond); err != nil {
		t.Fatal(err)
	}
	return out
}

func (r localRule) tableOf(t *testing.T, rng *rand.Rand, trials int) (result.Result, error) {
	var file strings.Builder
	file.WriteString("a,b,x,y\n")
	for range trials {
		settings, answers := r.trial(rng)
		fmt.Fprintf(&file, "%d,%d,%d,%d\n", settings[0], settings[1], answers[0].outcome, answers[1].outcome)
	}
	return Table(t.Context(), sheet.Input{Path: write(t, "trials.csv", file.String())}, TableOptions{})
}

// beyond returns by how many errors S passes its bound.
func beyond(r result.Result) float64 {
	s, bound := r.Summary["S"], r.Summary["bound"]
	noise := float64(s.Error)
	if bound.Error > 0 {
		noise = math.Hypot(noise, float64(bound.Error))
	}
	return (float64(s.Value) - max(2, float64(bound.Value))) / noise
}

func TestSlowNoLocalRulePassesItsPrintedBound(t *testing.T) {
	const rules, errors = 300, 4.5 // chance does it to one of so many, once in 1000 seeds
	rng, telling := rand.New(rand.NewPCG(26, 1)), 0
	for range rules {
		rule := randomRule(rng)
		r := rule.tagsOf(t, rng, 20_000)
		if beyond(r) > errors {
			t.Errorf("%v, %v from %+v", r.Summary["S"], r.Summary["bound"], rule)
		}
		if r.Summary["S"].Value > 2.1 && r.Summary["bound"].Value < 3.5 {
			telling++
		}
	}
	if telling < rules/30 {
		t.Errorf("only %d rules put the bound to the test", telling)
	}
}

func TestSlowNoLocalTableGetsASmallP(t *testing.T) {
	const rules = 100
	rng := rand.New(rand.NewPCG(26, 2))
	for range rules {
		rule := randomRule(rng)
		if rng.IntN(2) == 0 {
			rule.cheating, rule.efficiency = 0, [2][2]float64{{1, 1}, {1, 1}}
		}
		r, err := rule.tableOf(t, rng, 8000)
		if err != nil { // a rule may hide one pair of settings altogether
			if !strings.Contains(err.Error(), "no pairs at the settings") {
				t.Errorf("%v from %+v", err, rule)
			}
			continue
		}
		if r.Summary["p"].Value < 1e-3/rules || beyond(r) > 4.5 {
			t.Errorf("%v, %v, %v from %+v", r.Summary["S"], r.Summary["bound"], r.Summary["p"], rule)
		}
		uneven := strings.Contains(strings.Join(r.Notes, ""), "unequally")
		if rule.odds != [2]float64{.5, .5} && !uneven {
			t.Errorf("odds of %v go unnoticed", rule.odds)
		}
	}
}

func TestTheShareKeptIsTheLeastOfFour(t *testing.T) {
	pairs := func(n float64) outcomes { return outcomes{{n / 2, 0}, {0, n / 2}} }
	for name, c := range map[string]struct {
		singles     singles
		pairs       [4]float64
		kept, bound float64
	}{
		"all paired":        {singles{{2030, 1970}, {1990, 2010}}, [4]float64{1000, 1030, 990, 980}, 1, 2},
		"Bob loses half":    {singles{{2000, 2000}, {1000, 1000}}, [4]float64{500, 500, 500, 500}, .5, 4},
		"one pair is late":  {singles{{2000, 2000}, {2000, 2000}}, [4]float64{1000, 1000, 1000, 900}, .9, 6/.9 - 4},
		"a tenth is late":   {singles{{2000, 2000}, {2000, 2000}}, [4]float64{900, 900, 900, 900}, .9, 6/.9 - 4},
		"one setting loses": {singles{{2000, 2000}, {2000, 1600}}, [4]float64{1000, 800, 1000, 800}, .9, 6/.8 - 4},
	} {
		var counts tally
		for k, n := range c.pairs {
			counts[k] = pairs(n)
		}
		bound, _ := c.singles.bound(counts)
		if kept := c.singles.kept(counts).Value; math.Abs(kept-c.kept)+math.Abs(bound.Value-c.bound) > 1e-9 {
			t.Errorf("%s: kept %v, bound %v", name, kept, bound.Value)
		}
	}
}

func TestZeroIsNoClickBesidePlusAndMinus(t *testing.T) {
	const clicks = "a,b,x,y,count\n0,0,1,1,40\n0,0,-1,-1,40\n0,1,1,1,50\n0,1,-1,-1,50\n1,0,1,1,50\n1,0,-1,-1,50\n" +
		"1,1,1,-1,50\n1,1,-1,1,50\n"
	analyse := func(file string) (result.Result, error) {
		return Table(t.Context(), sheet.Input{Path: write(t, "trials.csv", file)}, TableOptions{})
	}
	r, err := analyse(clicks + "0,0,0,-1,15\n0,0,0,0,5\n")
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]float64{"S": 4, "kept": .8, "bound": 3.5, "S.all": 3.7, "wins": 385} {
		figure(t, r, name, want, 1e-12)
	}
	if _, err := analyse(strings.ReplaceAll(clicks, "-1", "0") + "0,0,-1,1,1\n"); err == nil ||
		!strings.Contains(err.Error(), "line 10") {
		t.Errorf("a stray −1 among 1 and 0: %v", err)
	}
}

// With settings that linger, clicks that are late by a whole pair meet their neighbours' partners.
func TestPairsOfNeighboursDoNotPassTheBoundUnremarked(t *testing.T) {
	const nanosecond = 1e6
	rng := rand.New(rand.NewPCG(26, 3))
	var records [2]record
	for burst := range int64(400) {
		a, b := rng.IntN(2), rng.IntN(2)
		for pair := range int64(40) {
			plus := rng.IntN(2)
			for side, delay := range []int64{2 * int64(a), 1 - 2*int64(b)} {
				at := tags.Time{Seconds: burst, Femtos: (4*pair + 1 + delay) * nanosecond}
				records[side].labels = []string{"0", "1"}
				records[side].tags = append(records[side].tags, newTag(at, []int{a, b}[side], plus))
			}
		}
	}
	out := result.New("bell", "")
	analyseTags(t.Context(), &out, &records[0], &records[1], clock{}, 1.5*nanosecond)
	if !passesBound(&out) || !strings.Contains(strings.Join(out.Warnings(), ""), "bound does not hold") {
		t.Errorf("%v, %v, %q", out.Summary["S"], out.Summary["bound"], out.Warnings())
	}
}
