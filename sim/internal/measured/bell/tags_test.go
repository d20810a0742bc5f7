package bell

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"ebes/sim/internal/measured/tags"
)

type detection struct {
	time             float64
	setting, outcome int
}

// stations makes two streams at 1e5 tags a second in which a share is paired, with a jitter
// of 0.3 ns and correlations of ±0.7. Times step backwards now and then, as real ones do.
func stations(n int, paired, offset float64) [2][]detection {
	return stationsFrom(rand.New(rand.NewPCG(1, 2)), n, paired, offset)
}

func stationsFrom(rng *rand.Rand, n int, paired, offset float64) (sides [2][]detection) {
	var now float64
	for range n {
		now += 1e-5 * rng.ExpFloat64()
		alice := detection{now, rng.IntN(2), rng.IntN(2)}
		bob := detection{now + offset + 1e-3*(rng.Float64()-.5)*20, rng.IntN(2), rng.IntN(2)}
		if rng.Float64() < paired {
			bob.time, bob.outcome = now+offset+.3e-9*rng.NormFloat64(), alice.outcome^alice.setting&bob.setting
			if rng.Float64() < .15 {
				bob.outcome ^= 1
			}
		}
		sides[0], sides[1] = append(sides[0], alice), append(sides[1], bob)
	}
	return sides
}

func asText(t testing.TB, tags []detection, header string, time func(float64) string) string {
	var file strings.Builder
	file.WriteString(header)
	for _, d := range tags {
		fmt.Fprintf(&file, "%s,%d,%d\n", time(d.time), d.setting, d.outcome)
	}
	return write(t, "tags.csv", file.String())
}

func inSeconds(t testing.TB, tags []detection) string {
	return asText(t, tags, "time,setting,outcome\n", func(s float64) string { return fmt.Sprintf("%.12f", s) })
}

func asWeihs(t testing.TB, tags []detection) string {
	var times, codes []byte
	for _, d := range tags {
		times = binary.BigEndian.AppendUint64(times, math.Float64bits(d.time))
		codes = binary.BigEndian.AppendUint16(codes, uint16(d.setting|d.outcome<<1))
	}
	path := write(t, "run_V.dat", string(times))
	os.WriteFile(strings.TrimSuffix(path, "V.dat")+"C.dat", codes, 0o600)
	return path
}

func TestSlowOffsetIsFoundAmidUnpairedTags(t *testing.T) {
	const n, paired = 40_000, .05
	for offset, form := range map[float64]func(testing.TB, []detection) string{
		3.8e-9:  inSeconds,
		-999e-6: asWeihs,
		1e-3: func(t testing.TB, tags []detection) string {
			return asText(t, tags, "Time (ns),Setting,Outcome\n", func(s float64) string {
				return fmt.Sprintf("%.3f", s*1e9)
			})
		},
		250e-6: func(t testing.TB, tags []detection) string { // a clock that counts from 1970
			return asText(t, tags, "", func(s float64) string { return fmt.Sprintf("170000000%.12f", s+1) })
		},
	} {
		sides := stations(n, paired, offset)
		r, err := tagsOf(t, form(t, sides[0]), form(t, sides[1]), TagOptions{})
		if err != nil {
			t.Fatalf("offset %v: %v", offset, err)
		}
		// A median within ±σ of a normal peak is about 3 times as noisy as the mean.
		figure(t, r, "offset", offset, 5*3*.3e-9/math.Sqrt(n*paired))
		const accidentals = n * 1e5 * 4e-9
		figure(t, r, "pairs", n*paired+accidentals, 5*math.Sqrt(n*paired))
		figure(t, r, "S", 2.8*n*paired/(n*paired+accidentals), 5*float64(r.Summary["S"].Error))
	}
}

// retimed returns tags with their times changed.
func retimed(list []detection, change func(d detection) float64) []detection {
	list = slices.Clone(list)
	for i, d := range list {
		list[i].time = change(d)
	}
	return list
}

func TestPairsAtTheWindowsEdgeAreKept(t *testing.T) {
	alice := retimed(stations(2000, 1, 0)[0], func(d detection) float64 { return math.Round(d.time * 1e12) })
	bob := stations(2000, 1, 0)[1]
	for i := range bob {
		bob[i].time = alice[i].time + float64(i%3-1)*2000
	}
	for head, decimals := range map[string]int{"time": 12, "time (μs)": 6, "time/ns": 3, "time_ns": 3} {
		digits := func(ps float64) string {
			return fmt.Sprintf("17%012.*f", decimals, ps/math.Pow10(decimals)+1e9/math.Pow10(decimals)*1e4)
		}
		head += ",setting,outcome\n"
		for _, offset := range []string{"", "0"} {
			r, err := tagsOf(t, asText(t, alice, head, digits),
				asText(t, bob, head, digits), TagOptions{Offset: offset})
			if err != nil {
				t.Fatal(err)
			}
			figure(t, r, "pairs", 2000, 0)
		}
	}
}

func TestSlowADriftingClockIsFollowed(t *testing.T) {
	for _, c := range []struct {
		tags                   int
		paired, slowed         float64 // 1e5 tags a second, over the slowing
		ppm, offset, wandering float64
	}{
		{1500, 1, 1000, 5, 0, 0}, {1500, 1, 1000, -.003, 4e-4, 0}, {300, 1, 1e4, -3, -2e-4, 0},
		{100_000, .05, 1, -4, 7e-4, 0}, {100_000, .1, 30, 2, 0, 3e-8}, {20_000, .3, 1, .3, 0, 0},
	} {
		sides := stations(c.tags, c.paired, 0)
		slow := func(i int) float64 { return sides[0][i].time * (c.slowed - 1) }
		for i := range sides[0] {
			extra := slow(i)
			sides[0][i].time, sides[1][i].time = sides[0][i].time+extra, sides[1][i].time+extra
		}
		steady, err := tagsOf(t, asWeihs(t, sides[0]), asWeihs(t, sides[1]), TagOptions{})
		if _, drifts := steady.Summary["drift"]; err != nil || drifts || len(steady.Warnings()) > 0 {
			t.Fatal(c, err, steady.Notes)
		}
		bob := retimed(sides[1], func(d detection) float64 {
			return d.time*(1+c.ppm/1e6) + c.offset + c.wandering*math.Sin(d.time/5)
		})
		r, err := tagsOf(t, asWeihs(t, sides[0]), asWeihs(t, bob), TagOptions{})
		if err != nil {
			t.Fatal(c, err)
		}
		// The chance pairs are drawn anew, and a knot's error costs the odd pair at the window's edge.
		pairs := float64(steady.Summary["pairs"].Value)
		figure(t, r, "pairs", pairs, pairs/200)
		figure(t, r, "drift", c.ppm, 6*float64(r.Summary["drift"].Error)+c.wandering*1e6/5)
	}
}

func TestFaultyStationsAreNamed(t *testing.T) {
	sides := stations(3000, 1, 0)
	late := retimed(sides[1], func(d detection) float64 { return d.time + 9e-9*float64(1-d.outcome) })
	r, err := tagsOf(t, inSeconds(t, sides[0]), inSeconds(t, late), TagOptions{})
	if err != nil || len(r.Warnings()) != 1 || !strings.Contains(r.Notes[0], "Bob's −1 detector is") ||
		!strings.Contains(r.Notes[0], "only one outcome") {
		t.Error(err, r.Notes)
	}
	for want, bob := range map[string][]detection{
		"only one outcome": slices.DeleteFunc(slices.Clone(sides[1]), func(d detection) bool { return d.outcome == 0 }),
		"same station":     retimed(sides[0][100:], func(d detection) float64 { return d.time + 1e-6 }),
	} {
		if _, err := tagsOf(t, inSeconds(t, sides[0]), inSeconds(t, bob), TagOptions{}); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAUnitThatCannotBeRightIsRefused(t *testing.T) {
	sides, files := stations(3000, .3, 0), [2]string{}
	for side, list := range sides {
		files[side] = asText(t, list, "", func(s float64) string { return fmt.Sprintf("%.3f", s*1e9) })
	}
	for unit, want := range map[string]string{"": "have no unit", "ps": "too fast"} {
		if _, err := tagsOf(t, files[0], files[1], TagOptions{TimeUnit: unit}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", unit, err, want)
		}
	}
}

func TestSlowUnrelatedTagsHaveNoPeak(t *testing.T) {
	sides := stations(40_000, 0, 0)
	if _, err := tagsOf(t, asWeihs(t, sides[0]), asWeihs(t, sides[1]), TagOptions{}); !errors.Is(err, errNoPeak) {
		t.Errorf("got %v", err)
	}
	// The whole run is shorter than the search, so chance pairs fill only a part of it.
	for side := range sides {
		sides[side] = retimed(sides[side][:2000], func(d detection) float64 { return d.time / 100 })
	}
	if _, err := tagsOf(t, asWeihs(t, sides[0]), asWeihs(t, sides[1]), TagOptions{}); !errors.Is(err, errNoPeak) {
		t.Errorf("in a short run, got %v", err)
	}
}

func TestEachTagPairsOnceWithItsNearest(t *testing.T) {
	at := func(nanoseconds float64, plus int) tag { return newTag(tags.FromSeconds(nanoseconds*1e-9), 0, plus) }
	alice := []tag{at(10, 1), at(50, 0), at(51, 1), at(90, 1), at(91, 1)}
	bob := []tag{at(8.5, 0), at(10.1, 1), at(11, 0), at(50.9, 1), at(90.8, 1), at(91.1, 1)}
	if got := pair(alice, bob, 2e6)[0]; got != (outcomes{{0, 0}, {0, 4}}) {
		t.Errorf("got %v", got)
	}
}

func TestTagOptionsAreChecked(t *testing.T) {
	for want, options := range map[string]TagOptions{
		`window: "2" needs a unit`: {Window: "2"}, "window: -1ns is out of range": {Window: "-1ns"},
		`offset: "x" is not a number`: {Offset: "xns"}, `time-unit: "h" is not a choice`: {TimeUnit: "h"},
	} {
		if _, err := tagsOf(t, "a", "b", options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestPairingInOnePassIsPairingAtEachWindow(t *testing.T) {
	rng, windows := rand.New(rand.NewPCG(1, 2)), []int64{1e5, 1e6, 1e7, 1e8}
	for _, spacing := range []float64{1e6, 1e8, 1e9} { // from never a lull to mostly lone tags
		var stations [2][]tag
		for side := range stations {
			for femtos := int64(0); len(stations[side]) < 5000; femtos += int64(rng.ExpFloat64() * spacing) {
				stations[side] = append(stations[side], newTag(tags.NewTime(0, femtos), rng.IntN(2), rng.IntN(2)))
			}
		}
		for k, got := range pairEach(stations[0], stations[1], windows) {
			if want := pair(stations[0], stations[1], windows[k]); got != want {
				t.Errorf("spacing %g, window %d: got %v, want %v", spacing, windows[k], got, want)
			}
		}
	}
}
