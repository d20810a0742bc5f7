package sim_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"ebes/sim"
	"ebes/sim/internal/result"
)

// interferometer stands in the first photon's beam, and leads its bright port on to the east.
var interferometer = []string{
	"M0 mirror 9 1 slant='falling'", "BS1 splitter 9 5 slant='falling'", "M1 mirror 11 5 slant='falling'",
	"M2 mirror 9 7 slant='falling'", "BS2 splitter 11 7 slant='falling'", "C0 counter 11 9", "C1 counter 13 7",
}

func TestTheGapsOfPairsHaveTheirTrueCauses(t *testing.T) {
	const alice, bob = "alice modulator 12 1", "bob modulator 4 1"
	known := func(text string) string {
		return strings.Replace(text, "at = [8, 1]", "at = [8, 1]\npolarization = 0", 1)
	}
	for _, c := range []struct{ text, series, want string }{
		{bellTable("window = 20", alice, bob), "E", result.FiniteWindow},
		{bellTable("window = 500", chshStations...), "S", result.FiniteWindow},
		{bellTable("window = 20", alice+" angle=60 settings=2", bob+" settings=2"), "S", result.FiniteWindow},
		{known(bellTable("dice = 'off'", "H1 half-wave 10 1 angle=22.5", "H2 half-wave 6 1 angle=22.5")), "E", result.NoDice},
		{bellTable(""), "E", result.NoSelection},
		{bellTable("", alice+" max-delay=0", bob+" max-delay=0"), "E", result.NoSelection},
		{bellTable("window = 20", alice+" exponent=0", bob+" exponent=0"), "E", result.OtherExponent},
		{bellTable("window = 20", alice, bob, "Q1 quarter-wave 10 1 angle=45", "Q2 quarter-wave 6 1 angle=45"),
			"E", result.LinearSource},
		{bellTable("window = 20", alice+" settings=3 step=22.5", bob+" angle=22.5 settings=3 step=22.5"),
			"A0.B0", result.UnevenSettings},
		{bellTable("events = 4e6", append(chshStations, "Eve polarizer 6 1 angle=45")...), "S", result.ErasedAngle},
		{bellTable("", alice, bob, "H1 half-wave 13 1 angle=22.5", "H2 half-wave 3 1 angle=22.5"), "E", result.OtherHolds},
		{bellTable("events = 1e5", interferometer...), "C1", result.MixedPolarizations},
		{bellTable("events = 1e5", interferometer...), "C1.B0", result.MixedPolarizations},
		{known(bellTable("events = 1e5\ngamma = 0.5", interferometer...)), "C1", result.FiniteGamma},
		{known(bellTable("events = 1e5\ngamma = 0.5", interferometer...)), "C1.B1", result.FiniteGamma},
	} {
		if gap := runText(t, c.text).Find(c.series).Gap; gap == nil || !gap.Real || gap.Cause != c.want {
			t.Errorf("%s has %v, want %q, in\n%s", c.series, gap, c.want, c.text)
		}
	}
}

// randomBellTable puts random pieces in the beams of a Bell test, and at times an interferometer.
func randomBellTable(seed uint64) string {
	chance := rand.New(rand.NewPCG(seed, 4))
	angle := func() float64 { return 7.5 * float64(chance.IntN(24)) }
	kinds := []string{"half-wave", "quarter-wave", "faraday", "polarizer", "modulator"}
	var more []string
	for side, columns := range [][]int{{10, 11, 12, 13}, {6, 5, 4, 3}} {
		for k, column := range columns {
			piece := fmt.Sprintf("%s %d 1 angle=%g", kinds[chance.IntN(len(kinds))], column, angle())
			switch {
			case k == 2 && chance.IntN(5) > 0:
				piece = fmt.Sprintf("modulator %d 1 angle=%g settings=%d step=%g exponent=%d", column, angle(),
					1+chance.IntN(3), angle(), []int{4, 4, 4, 2, 8}[chance.IntN(5)])
			case chance.IntN(4) > 0:
				continue
			}
			more = append(more, fmt.Sprintf("u%d%d %s", side, k, piece))
		}
	}
	if chance.IntN(4) == 0 {
		more = append(append(more, interferometer...), fmt.Sprintf("delay delay 10 5 turns=%g", angle()/180))
	}
	text := bellTable(fmt.Sprintf("events = 2e5\nwindow = %d", []int{5, 50, 500}[chance.IntN(3)]), more...)
	if chance.IntN(5) == 0 {
		text = strings.Replace(text, "at = [8, 1]", fmt.Sprint("at = [8, 1]\npolarization = ", angle()), 1)
	}
	return text
}

func TestSlowRandomBellTablesHaveCausesAndTestsThatWork(t *testing.T) {
	const tables, mostEvents = 200, 4e6
	named, tested := map[string]int{}, 0
	for seed := *firstTable; seed < *firstTable+tables; seed++ {
		table := runs{openText(t, randomBellTable(seed)), map[string]*sim.Result{}}
		before := table.at(t, nil)
		for k, s := range realGaps(before) {
			named[s.Gap.Cause]++
			if s.Gap.Cause == result.Unexplained || s.Gap.Cause == result.NoisyRoot {
				t.Errorf("table %d: %s is %g, and theory %g: %s\n%s",
					seed, s.Name, s.Value[0], s.Theory[0], s.Gap, table.Bench())
			}
			if k > 1 || s.Gap.Remedy == nil || s.Gap.Remedy.Set == nil || s.Gap.Remedy.Set["events"].Number > mostEvents {
				continue
			}
			tested++
			if now := table.at(t, changed(before.Params, s.Gap.Remedy.Set)).Find(s.Name); !shrank(s, now) {
				t.Errorf("table %d: %s: %s. With %s: %s", seed, s.Name, s.Gap, s.Gap.Remedy.Changes(), now.Gap)
			}
		}
	}
	t.Log(named, tested)
	if tested < tables/10 {
		t.Errorf("only %d changes were tested", tested)
	}
}
