package bell

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

type detection struct {
	time             float64
	setting, outcome int
}

// stations makes two streams at 1e5 tags a second in which a share is paired, with a jitter
// of 0.3 ns and correlations of ±0.7. Times step backwards now and then, as real ones do.
func stations(n int, paired, offset float64) (sides [2][]detection) {
	rng, now := rand.New(rand.NewPCG(1, 2)), 0.0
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

func TestOffsetIsFoundAmidUnpairedTags(t *testing.T) {
	const n, paired = 40_000, .05
	for offset, form := range map[float64]func(testing.TB, []detection) string{
		3.8e-9:  inSeconds,
		-999e-6: asWeihs,
		1e-3: func(t testing.TB, tags []detection) string {
			return asText(t, tags, "Time (ns),Setting,Outcome\n", func(s float64) string { return fmt.Sprintf("%.3f", s*1e9) })
		},
		250e-6: func(t testing.TB, tags []detection) string { // a clock that counts from 1970
			return asText(t, tags, "", func(s float64) string { return fmt.Sprintf("170000000%.12f", s+1) })
		},
	} {
		sides := stations(n, paired, offset)
		r, err := Tags(t.Context(), form(t, sides[0]), form(t, sides[1]), TagOptions{})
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

func TestUnrelatedTagsHaveNoPeak(t *testing.T) {
	sides := stations(40_000, 0, 0)
	if _, err := Tags(t.Context(), asWeihs(t, sides[0]), asWeihs(t, sides[1]), TagOptions{}); !errors.Is(err, errNoPeak) {
		t.Errorf("got %v", err)
	}
}

func TestEachTagPairsOnceWithItsNearest(t *testing.T) {
	at := func(nanoseconds float64, plus int) tag { return newTag(0, nanoseconds*1e-9, 0, plus) }
	alice := []tag{at(10, 1), at(50, 0), at(51, 1), at(90, 1), at(91, 1)}
	bob := []tag{at(8.5, 0), at(10.1, 1), at(11, 0), at(50.9, 1), at(90.8, 1), at(91.1, 1)}
	if got := pair(alice, bob, 0, 2e-9)[0]; got != (outcomes{{0, 0}, {0, 4}}) {
		t.Errorf("got %v", got)
	}
}

func TestTagOptionsAreChecked(t *testing.T) {
	for want, options := range map[string]TagOptions{
		`window: "2" needs a unit`: {Window: "2"}, "window: -1ns is out of range": {Window: "-1ns"},
		`offset: "x" is not a number`: {Offset: "xns"}, `time-unit: "h" is not a choice`: {TimeUnit: "h"},
	} {
		if _, err := Tags(t.Context(), "a", "b", options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
