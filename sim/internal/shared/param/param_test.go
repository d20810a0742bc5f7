package param

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestParseNumber(t *testing.T) {
	for typed, want := range map[string]float64{
		"1e6": 1e6, "1_000_000": 1e6, "100k": 1e5, "2M": 2e6, "1.1k": 1100, "1/60": 1. / 60, "0,98": .98, "0,980": .98,
		" -1.5e-3 ": -.0015, "−2": -2, ".5": .5, "22,5": 22.5, "1,5M": 1.5e6,
	} {
		if got, err := ParseNumber(typed); got != want || err != nil {
			t.Errorf("%q is %v, %v; want %v", typed, got, err, want)
		}
	}
	for typed, want := range map[string]string{
		"1,000": "ambiguous: write 1000, or 1 if", "1,500k": "ambiguous: write 1500000, or 1500 if",
		"1,000,000": "write 1000000", "NaN": "not a number",
		"Inf": "not a number", "": "not a number",
		"1e999": "finite", "1/0": "finite", "0/0": "finite", "0x10": "not a number",
		"2m": "not a number", "1__0": "not a number",
	} {
		if _, err := ParseNumber(typed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", typed, err, want)
		}
	}
}

func TestFormattedNumbersReadBackExactly(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		scale := math.Pow10(rng.IntN(30) - 10)
		for _, x := range []float64{rng.NormFloat64() * scale, float64(rng.IntN(2000)) * scale} {
			if got, err := ParseNumber(FormatNumber(x)); got != x || err != nil {
				t.Fatalf("%v is written %q and read %v, %v", x, FormatNumber(x), got, err)
			}
		}
	}
}

func TestNudgesSuitTheScale(t *testing.T) {
	gamma, events := Param{Max: 1, BelowMax: true}, Param{Min: 1, Max: 1e12, Whole: true}
	window, angle := Param{Max: 1e9, Default: Number(1)}, Param{Words: []string{"random"}, Max: 360, Step: 7.5}
	for _, c := range []struct {
		p         Param
		from      Value
		direction int
		want      Value
	}{
		{gamma, Number(.99), 1, Number(.995)}, {gamma, Number(.6), -1, Number(.55)}, {gamma, Number(0), -1, Number(0)},
		{gamma, Number(.999999), 1, Number(.999999)}, {events, Number(2e6), 1, Number(5e6)},
		{events, Number(35145), -1, Number(2e4)},
		{events, Number(1), -1, Number(1)}, {window, Number(1), -1, Number(.5)}, {window, Number(0), 1, Number(1e-4)},
		{angle, Word("random"), 1, Number(0)}, {angle, Number(0), -1, Word("random")},
		{angle, Number(10), 1, Number(15)},
		{Param{Max: 1, Step: .02}, Number(.78), 1, Number(.8)},
		{Param{Words: []string{"on", "off"}}, Word("on"), -1, Word("off")},
	} {
		if got := c.p.Nudge(c.from, c.direction); got != c.want {
			t.Errorf("%v nudged by %d is %v, want %v", c.from, c.direction, got, c.want)
		}
	}
}
