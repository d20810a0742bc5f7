package correlate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// pulses makes a source that sends a photon with each pulse, and a second with some of them. A tenth of
// the photons reach each channel, so g² is 2·second/(1 + second)².
func pulses(period, lifetime, second float64) (clicks []click) {
	rng := rand.New(rand.NewPCG(1, 1))
	for pulse := range 100_000 {
		photons := 1
		if rng.Float64() < second {
			photons = 2
		}
		for range photons {
			if side := rng.IntN(10); side < 2 {
				clicks = append(clicks, click{int64(period*float64(pulse) + lifetime*rng.ExpFloat64()), 1 + side})
			}
		}
	}
	slices.SortFunc(clicks, func(a, b click) int { return cmp.Compare(a.time, b.time) })
	return clicks
}

func TestSlowThePulsedFigureDependsOnNeitherRangeNorBin(t *testing.T) {
	for _, c := range []struct{ period, lifetime, second float64 }{
		{12_500, 500, .01}, {13_157.9, 20, .2}, {1000, 30, 1}, {400_000, 12_000, .05}, {1e8, 5000, .2},
	} {
		data := asQuTAG(pulses(c.period, c.lifetime, c.second))
		first, err := run(t, data, pair)
		got, want := first.Summary["g2.pulsed"], 2*c.second/math.Pow(1+c.second, 2)
		// The last side peak is 20 periods out, and must not be off by more than a small part of one.
		if err != nil || !(math.Abs(float64(got.Value)-want) < 4*float64(got.Error)) || len(first.Warnings()) > 0 ||
			math.Abs(float64(first.Summary["period"].Value)*1e12/c.period-1) > .001 {
			t.Errorf("%v: %v, want %v; period %v; %v %v", c, got, want, first.Summary["period"], first.Notes, err)
		}
		for _, o := range []Options{{Range: "2us"}, {Range: "3ns", Bin: "70ps"}} {
			o.Channels = pair.Channels
			if r, err := run(t, data, o); err != nil || r.Summary["g2.pulsed"] != got {
				t.Errorf("%v, %v: %v, not %v; %v", c, o, r.Summary["g2.pulsed"], got, err)
			}
		}
	}
}

func TestALongCableIsPointedOutBeyondTheRange(t *testing.T) {
	clicks := pulses(12_500, 500, 0)
	for i, c := range clicks {
		clicks[i].time += 700_000 * int64(c.channel-1)
	}
	if r, err := run(t, asQuTAG(clicks), pair); err != nil || !strings.Contains(r.Notes[0], "--offset 700") {
		t.Error(err, r.Notes)
	}
}

func TestUnequalPulsesGetAWarning(t *testing.T) {
	// Two fifths of channel 2's tags come half a period late.
	clicks := pulses(12_500, 100, 1)
	for i, c := range clicks {
		if c.channel == 2 && i%5 < 2 {
			clicks[i].time += 6250
		}
	}
	if r, err := run(t, asQuTAG(clicks), pair); err != nil || !strings.Contains(r.Notes[0], "in a pattern") {
		t.Error(err, r.Notes)
	}
}

func TestSteadyLightIsNotTakenForPulses(t *testing.T) {
	chopped := slices.DeleteFunc(beams(60_000, nil), func(c click) bool { return c.time/5e8%2 == 0 })
	for what, clicks := range map[string][]click{
		"few tags": beams(300, nil),
		"chopped":  chopped,
		"pairs":    beams(20_000, func(*rand.Rand) (int64, bool) { return 3000, true }),
	} {
		r, err := run(t, asQuTAG(clicks), pair)
		if _, pulsed := r.Summary["g2.pulsed"]; err != nil || pulsed {
			t.Errorf("%s: %v, %v", what, r.Summary["period"], err)
		}
	}
}

func TestSteadyLightHasG2OfOneAtAnyResolution(t *testing.T) {
	dense := beams(60_000, nil)
	for i := range dense {
		dense[i].time /= 20
	}
	inSteps := func(step float64, format string, unit float64) []byte {
		data := []byte("time,channel\n")
		for _, c := range dense {
			data = fmt.Appendf(data, format, math.Floor(float64(c.time)/step)*unit, c.channel)
		}
		return data
	}
	coarse := slices.Clone(dense)
	for i := range coarse {
		coarse[i].time -= coarse[i].time % 360
	}
	for what, c := range map[string]struct {
		data []byte
		unit string
	}{
		"T3":                    {data: asPTUAt(0x01010304, 512, 12_500)(dense)},
		"T3 with a broken sync": {data: asPTUAt(0x01010304, 512, 13_157.9)(dense)},
		"T3 with a long sync":   {data: asPTUAt(0x00010303, 256, 400_000)(dense)},
		"T2":                    {data: asPTUAt(0x01010204, 312.5, 0)(dense)},
		"quTAG":                 {data: asQuTAG(coarse)},
		"numbers of steps":      {inSteps(411.5, "%.0f,%d\n", 1), "411.5ps"},
		"nanoseconds":           {inSteps(625.25, "%.5f,%d\n", .62525), "ns"},
	} {
		r, err := run(t, c.data, Options{Channels: "1,2", TimeUnit: c.unit, Offset: "130ps"})
		if _, pulsed := r.Summary["g2.pulsed"]; err != nil || pulsed || len(r.Warnings()) > 0 {
			t.Fatal(what, err, r.Notes)
		}
		var chi2 float64
		for i, g2 := range r.Find("g2").Value {
			chi2 += math.Pow((g2-1)/r.Find("g2").Error[i], 2)
		}
		if !(math.Abs(chi2-101) < 5*math.Sqrt(2*101)) {
			t.Errorf("%s: χ² = %v in 101 bins", what, chi2)
		}
	}
}

func TestWhatIsNoTableOfTagsIsNamed(t *testing.T) {
	rows := func(head, format string, step float64) []byte {
		data, rng := []byte(head), rand.New(rand.NewPCG(1, 1))
		for i := range 200 {
			data = fmt.Appendf(data, format, step*float64(i-50), 1+rng.IntN(12))
		}
		return data
	}
	clicks := beams(200, nil)
	junk := func(cell string) []byte {
		return append(asText("time (ps),channel\n", "%.0f,%d\n", 1)(clicks), "900000000,"+cell...)
	}
	compressed := func(mark string, pack func(click) int64) []byte {
		data := append([]byte(mark), make([]byte, 40-len(mark))...)
		for _, c := range clicks {
			for shift := 0; shift < 40; shift += 8 {
				data = append(data, byte(pack(c)>>shift))
			}
		}
		return data
	}
	for _, c := range []struct {
		want string
		data []byte
	}{
		{"finished histogram", rows("time (ns),counts\n", "%g,%d\n", 1)},
		{"finished histogram", rows("", "%.2f %d\n", .081)},
		{"finished histogram", rows("tau;g2;counts\n", "%g;0.5;%d\n", 1e-9)},
		{"finished histogram", rows("hits,delay\n", "%[2]d,%[1]g\n", -4)},
		{"finished histogram", []byte("PQHISTO\x00")},
		{`line 202, column 2 "channel": "n/a" is no channel`, junk("n/a")},
		{`"1.5" is no channel`, junk("1.5")}, {`"l" is no channel`, junk("l")}, {`"" is no channel`, junk("")},
		{`"NaN" is no channel`, []byte("time (s),channel\n1,A\n2,B\n3,NaN\n")},
		{"too few decimals", asText("time,channel\n", "%.3f,%d\n", 1e3)(clicks)},
		{"in seconds they would come", asText("time,channel\n", "%.9f,%d\n", 1001)(clicks)},
		{".ht3", []byte("HydraHarp\x00\x00\x00\x00\x00\x00\x002.0\x00")},
		{"compressed format", compressed("\x87\xb3\x91\xfa", func(c click) int64 { return c.time | int64(c.channel)<<37 })},
		{"compressed format", compressed("other", func(c click) int64 { return c.time<<3 | int64(c.channel) })},
	} {
		if _, err := run(t, c.data, pair); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.30q: got %v, want %s", c.data, err, c.want)
		}
	}
	if r, err := run(t, junk("21"), pair); err != nil || !strings.Contains(r.Notes[0], "one tag, on line 202") {
		t.Error(err, r.Notes)
	}
}
