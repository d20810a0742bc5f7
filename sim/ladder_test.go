package sim_test

import (
	"math"
	"strings"
	"testing"

	"ebes/sim"
)

// climb plays a game as it starts, then with the rules of each rung, and then with one change to the last of those.
func climb(t *testing.T, e sim.Experiment, values sim.Values, old, lastStep string) (results []sim.Result) {
	play := func(rules []sim.Rule) {
		changed, err := e.WithRules(rules...)
		if err != nil {
			t.Fatal(err)
		}
		if changed.HasKnownRule() && len(results) > 1 {
			t.Errorf("step %d is a known rule", len(results))
		}
		results = append(results, finish(t, start(t, changed, values)))
	}
	play(nil)
	ladder := e.Ladder()
	for _, rung := range ladder[:len(ladder)-1] {
		play(rung.Rules)
	}
	if ladder[len(ladder)-1].Rules != nil {
		t.Error("the last step is given away")
	}
	own := ladder[len(ladder)-2].Rules
	own[0].Text = strings.Replace(own[0].Text, old, lastStep, 1)
	play(own)
	return results
}

// distance is the referee's: the root mean square of counts minus theory, for the worst counter.
func distance(r sim.Result) (worst float64) {
	for _, s := range r.Series {
		if strings.HasPrefix(s.Name, "control.") {
			continue
		}
		squares := 0.0
		for i, value := range s.Value {
			squares += math.Pow(value-s.Theory[i], 2)
		}
		worst = max(worst, math.Sqrt(squares/float64(len(s.Value))))
	}
	return worst
}

func TestEachRungComesCloserAndTheLastStepWins(t *testing.T) {
	const visibly = .75 // of the distance before
	for game, step := range map[string][2]string{"young-game": {"/5", "/50"}, "neutron-game events=2e4": {"/3", "/50"}} {
		e, values := parse(t, game)
		results := climb(t, e, values, step[0], step[1])
		for i, r := range results {
			if i > 0 && !(distance(r) < visibly*distance(results[i-1])) {
				t.Errorf("%s: step %d goes from %v to %v", game, i, distance(results[i-1]), distance(r))
			}
			if isLast := i == len(results)-1; r.Verdict.Won != isLast || !isLast && !strings.HasPrefix(r.Verdict.Text, "Not won.") {
				t.Errorf("%s: step %d: %s", game, i, r.Verdict.Text)
			}
		}
	}
}

// The figures follow from the share of axes at which a call is close, for settings an eighth of a period apart.
func TestEachRungRaisesSAndTheLastStepMeetsTheChallenge(t *testing.T) {
	share := func(doubt float64) float64 { return math.Asin(doubt) / math.Pi }
	silent, late, tuned := 4*share(.1), 2*share(.5)-.25, 2*share(.55)-.25
	steps := []struct {
		s, kept float64
		verdict string
	}{
		{2, 1, "does not pass 2"},
		{2 / (1 - silent), 1 - silent, "the detection loophole"},
		{6/(1-late) - 4, 1 - late, "the coincidence loophole: the settings decide who is late. It falls short"},
		{6/(1-tuned) - 4, 1 - tuned, "87.9%"},
	}
	for _, game := range []string{"eprb-game", "eprb-larsson-gill"} { // photons, and neutrons with another window
		for i, r := range climb(t, find(t, game), eventsOf(1e6), "0.5", "0.55")[1:] {
			s, kept, want := r.Summary["S"], r.Summary["kept"], steps[i]
			near(t, game+" S", float64(s.Value), want.s, sigmas*float64(s.Error))
			if float64(kept.Value) != want.kept {
				near(t, game+" kept", float64(kept.Value), want.kept, sigmas*float64(kept.Error))
			}
			if !strings.Contains(r.Verdict.Text, want.verdict) {
				t.Errorf("%s: step %d: %s", game, i+1, r.Verdict.Text)
			}
		}
	}
}

func TestAKnownRuleIsRecognisedInDisguise(t *testing.T) {
	for _, game := range sim.Games() {
		if game.HasKnownRule() {
			t.Errorf("%s starts with a known rule", game.Name())
		}
		for _, known := range game.KnownRules() {
			if !known.HasKnownRule() {
				t.Errorf("%s is not known", known.Name())
			}
		}
	}
	if e := find(t, "young"); e.HasKnownRule() || e.Ladder() != nil {
		t.Error("an experiment with no rules has a known one, or hints")
	}
	for _, c := range []struct {
		book, old, changed string
		known              bool
	}{
		{"young-book", "mean", "m", true},
		{"young-book", "click = random() < length(mean)^2", "x = random()\n\nodds=(length( mean ))² # mine\nclick = random()<odds", true},
		{"young-book", "mean = 0", "spare = 2, mean = 1", true},
		{"young-book", "gamma", "0.9", false},
		{"young-book", "^2", "^3", false},
		{"neutron-book", "hand", "h", true},
		{"neutron-book", "stay*in1 + cross*in0", "stay*in0 + cross*in1", false},
		{"neutron-book", "sqrt(share1)*hand1", "sqrt(share1)*hand0", false},
		{"eprb-book", "axis", "light", true},
		{"eprb-book", "5000", "50", false},
		{"eprb-gisin", "2*random() - 1", "2*bearing - 1", false},
	} {
		book := find(t, c.book)
		rules := book.Rules()
		for i, r := range rules {
			rules[i].Memory = strings.ReplaceAll(r.Memory, c.old, c.changed)
			rules[i].Text = strings.ReplaceAll(r.Text, c.old, c.changed)
		}
		e, err := book.WithRules(rules...)
		if err != nil || e.Source() == book.Source() || e.HasKnownRule() != c.known {
			t.Errorf("%s with %q for %q: %v, %v", c.book, c.changed, c.old, e.HasKnownRule(), err)
		}
	}
}
