package correlate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ebes/sim/internal/result"
)

var wide = Options{Channels: "1,2", Range: "500ns", Bin: "50ns"}

// isOne holds g²(0) to 4 of its errors.
func isOne(r result.Result) bool {
	g2 := r.Summary["g2"]
	return math.Abs(float64(g2.Value)-1) < 4*float64(g2.Error)
}

func TestPausesAreNamedAndLeftOut(t *testing.T) {
	for want, delay := range map[string]func(i int) int64{
		"in a pause that begins":   func(i int) int64 { return int64(i/15_000) * 3e10 },
		"first tag is a stray one": func(i int) int64 { return int64(min(i, 1)) * 6e11 },
		"in 199 pauses":            func(i int) int64 { return int64(i/100) * 1e8 },
	} {
		clicks := beams(20_000, nil)
		live := float64(clicks[len(clicks)-1].time-clicks[0].time) / 1e12
		for i := range clicks {
			clicks[i].time += delay(i)
		}
		r, err := run(t, asQuTAG(clicks), wide)
		if err != nil || !isOne(r) || len(r.Warnings()) != 1 || !strings.Contains(r.Notes[0], want) {
			t.Errorf("%s: %v, %v, %v", want, err, r.Summary["g2"], r.Warnings())
		}
		// Each pause takes with it the gap in which it fell, and 199 of those are 1% of all.
		if got := float64(r.Summary["duration"].Value); math.Abs(got/live-1) > .01+4*math.Sqrt(199)/20_000 {
			t.Errorf("%s: a duration of %v, want %v", want, got, live)
		}
	}
}

func TestPausesOfEveryLengthGetAWarning(t *testing.T) {
	clicks, dice := beams(20_000, nil), rand.New(rand.NewPCG(1, 2))
	meanGap := float64(clicks[len(clicks)-1].time-clicks[0].time) / float64(len(clicks))
	var idle int64
	for i := range clicks {
		if i%100 == 99 {
			idle += int64(100 * meanGap * dice.ExpFloat64())
		}
		clicks[i].time += idle
	}
	r, err := run(t, asQuTAG(clicks), wide)
	if err != nil || !strings.Contains(strings.Join(r.Warnings(), " "), "stop now and then") {
		t.Errorf("%v, %v, %v", err, r.Summary["g2"], r.Warnings())
	}
}

func TestTheDarkBetweenBrightPulsesIsNoPause(t *testing.T) {
	const pulses, period = 400, 1e9 // picoseconds
	clicks, dice := beams(20*pulses, nil), rand.New(rand.NewPCG(1, 2))
	each := len(clicks) / pulses
	for i := range clicks {
		clicks[i].time = int64(i/each)*period + int64(i%each)*500 + dice.Int64N(500)
	}
	r, err := run(t, asQuTAG(clicks), Options{Channels: "1,2"})
	if got := float64(r.Summary["duration"].Value); err != nil || math.Abs(got/(pulses*period/1e12)-1) > .05 {
		t.Errorf("%v: a duration of %v, and %v", err, got, r.Warnings())
	}
}

func TestARateThatChangesIsNamed(t *testing.T) {
	// Half of the tags come at a ninth of the rate, so steady light gives (1 + 1/9)·(1 + 9)/4 = 2.78.
	clicks := beams(32_768, nil)
	change := clicks[len(clicks)/2].time
	for i, c := range clicks {
		clicks[i].time += 8 * max(0, c.time-change)
	}
	r, err := run(t, asQuTAG(clicks), wide)
	if err != nil || !regexp.MustCompile(`not steady.* g² of 2\.[678]`).MatchString(r.Notes[0]) {
		t.Error(err, r.Notes)
	}
}

func TestSlowRoundedTimesAreNotTakenForPulses(t *testing.T) {
	clicks := beams(80_000, nil)
	advice := regexp.MustCompile(`were rounded.* --bin (\S+) --range (\S+)$`)
	for what, spell := range map[string]func(seconds float64) string{
		"six digits":           func(s float64) string { return fmt.Sprintf("%.6g", s) },
		"single floats":        func(s float64) string { return fmt.Sprintf("%.12f", float32(s+.14)) },
		"short single floats":  func(s float64) string { return strconv.FormatFloat(s+.14, 'g', -1, 32) },
		"single floats of µs":  func(s float64) string { return fmt.Sprintf("%.12f", float64(float32(1e6*(s+.02)))/1e6) },
		"since 1970":           func(s float64) string { return fmt.Sprintf("%.9f", s+1.7e9) },
		"short, since 1970":    func(s float64) string { return strconv.FormatFloat(s+1.7e9, 'f', -1, 64) },
		"1970, less the start": func(s float64) string { return fmt.Sprintf("%.12f", s+1.7e9-1.7e9) },
		"a clock of 240 MHz":   func(s float64) string { return fmt.Sprintf("%.12f", math.Floor(s*240e6)/240e6) },
	} {
		data := []byte("time (s),channel\n")
		for _, c := range clicks {
			data = fmt.Appendf(data, "%s,%d\n", spell(float64(c.time)/1e12), c.channel)
		}
		_, err := run(t, data, pair)
		flags := advice.FindStringSubmatch(fmt.Sprint(err))
		if flags == nil {
			t.Errorf("%s: %v", what, err)
			continue
		}
		r, err := run(t, data, Options{Channels: "1,2", Bin: flags[1], Range: flags[2]})
		if _, pulsed := r.Summary["g2.pulsed"]; err != nil || pulsed || !strings.Contains(r.Notes[0], "may be off by") {
			t.Errorf("%s, with %v: %v, %v", what, flags[1:], err, r.Notes)
		}
	}
}

func TestTheHeadingMayGiveTheUnit(t *testing.T) {
	clicks := beams(2000, nil)
	span := float64(clicks[len(clicks)-1].time-clicks[0].time) / 1e12
	for head, unit := range map[string]float64{
		"# Unit Time Tag: 80.105ps\n# Time Tag ; Channel\n": 80.105,
		"Time base = 4 ps\ntime (ticks);channel\n":          4,
		"# time unit: ps\n":                                 1,
		"# Unit: 1 ns\ntime (ps);channel\n":                 1,
	} {
		r, err := run(t, asText(head, "%.0f ; %d\n", unit)(clicks), pair)
		if got := float64(r.Summary["duration"].Value); err != nil || math.Abs(got-span) > unit/1e12 {
			t.Errorf("%q: %v s, want %v; %v", head, got, span, err)
		}
	}
	for _, head := range []string{"# Resolution: 4 ps\n", "# Unit: 4 ps\n# Unit: 8 ps\n"} {
		_, err := run(t, asText(head+"time;channel\n", "%.0f;%d\n", 4)(clicks), pair)
		if err == nil || !strings.Contains(err.Error(), "give --time-unit") {
			t.Errorf("%q: %v", head, err)
		}
	}
}

func TestTheTagsOfOtherChannelsDoNotSetTheDuration(t *testing.T) {
	clicks := beams(20_000, nil)
	r, err := run(t, asQuTAG(slices.Concat([]click{{-5e11, 3}}, clicks)), wide)
	if err != nil || !isOne(r) || len(r.Warnings()) > 0 {
		t.Error(err, r.Summary["g2"], r.Warnings())
	}
}
