package correlate

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
)

// click is a tag as the tests make it, in picoseconds.
type click struct {
	time    int64
	channel int
}

// beams makes two Poisson beams on channels 1 and 2, at 1e6 tags a second each and on a grid of
// 4 ps. Echo, if set, says how long after a tag of 1 another comes on 2, if one does.
func beams(n int, echo func(*rand.Rand) (int64, bool)) (clicks []click) {
	rng, now := rand.New(rand.NewPCG(1, 1)), int64(1e6)
	for range n {
		now += 4 * int64(rng.ExpFloat64()*125_000)
		c := click{now, 1 + rng.IntN(2)}
		clicks = append(clicks, c)
		if echo != nil && c.channel == 1 {
			if delay, comes := echo(rng); comes {
				clicks = append(clicks, click{now + delay, 2})
			}
		}
	}
	slices.SortFunc(clicks, func(a, b click) int { return cmp.Compare(a.time, b.time) })
	return clicks
}

func asQuTAG(clicks []click) []byte {
	data := append([]byte(sheet.QuTAGMark), make([]byte, 36)...)
	for _, c := range clicks {
		data = binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint64(data, uint64(3e17+c.time)),
			uint16(c.channel))
	}
	return data
}

// asPTU writes ticks of 4 ps. In T3, a sync comes every 4000 of them.
func asPTU(code uint32) func([]click) []byte { return asPTUAt(code, 4, 16_000) }

func asPTUAt(code uint32, step, sync float64) func([]click) []byte {
	t3, picoHarp := code>>8&0xff == 3, code&0xff == 3
	wrap := cmp.Or(map[uint32]int64{0x00010203: 210698240, 0x00010303: 65536, 0x00010204: 33552000}[code],
		map[bool]int64{true: 1024, false: 1 << 25}[t3])
	return func(clicks []click) []byte {
		var records []byte
		add := func(record int64) { records = binary.LittleEndian.AppendUint32(records, uint32(record)) }
		var wrapped int64
		for _, c := range clicks {
			ticks, delay, channel := int64(float64(c.time)/step), int64(0), int64(c.channel)
			if t3 {
				ticks, delay = int64(float64(c.time)/sync), int64(math.Mod(float64(c.time), sync)/step)
			}
			for ticks-wrapped >= wrap {
				several := min((ticks-wrapped)/wrap, 1023)
				switch {
				case picoHarp:
					several = 1
					add(15 << 28)
				case code == 0x00010204 || code == 0x00010304:
					several = 1
					add(127 << 25)
				default:
					add(127<<25 | several)
				}
				wrapped += several * wrap
			}
			if picoHarp {
				add(channel<<28 | delay<<16 | (ticks - wrapped))
			} else {
				add((channel-1)<<25 | delay<<10 | (ticks - wrapped))
				add(1<<31 | 2<<25) // a marker
			}
		}
		data := []byte(sheet.PTUMark + "1.0.00\x00\x00")
		tag := func(name string, kind uint32, value uint64) {
			data = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint32(append(append(data, name...),
				make([]byte, 36-len(name))...), kind), value)
		}
		tag("File_Comment", 0x4001ffff, 8)
		data = append(data, "a test\x00\x00"...)
		tag("TTResultFormat_TTTRRecType", 0x10000008, uint64(code))
		tag("MeasDesc_GlobalResolution", 0x20000008, math.Float64bits(map[bool]float64{true: sync, false: step}[t3]/1e12))
		tag("MeasDesc_Resolution", 0x20000008, math.Float64bits(step/1e12))
		tag("TTResult_NumberOfRecords", 0x10000008, uint64(len(records)/4))
		tag("Header_End", 0xffff0008, 0)
		return append(data, records...)
	}
}

func asText(head, format string, unit float64) func([]click) []byte {
	return func(clicks []click) []byte {
		data := []byte(head)
		for _, c := range clicks {
			data = fmt.Appendf(data, format, float64(c.time)/unit, c.channel)
		}
		return data
	}
}

func run(t testing.TB, data []byte, o Options) (result.Result, error) {
	path := filepath.Join(t.TempDir(), "tags")
	os.WriteFile(path, data, 0o600)
	return File(t.Context(), sheet.Input{Path: path}, o)
}

var pair = Options{Channels: "1,2"}

func TestSlowEveryFormGivesTheHistogramOfAPlainDoubleLoop(t *testing.T) {
	clicks := beams(10_000, func(rng *rand.Rand) (int64, bool) {
		return []int64{50_000, -50_000, 50_004, 500, -500}[rng.IntN(5)], rng.IntN(4) == 0
	})
	for i := 9000; i < len(clicks); i++ {
		clicks[i].time += 4e10 // a pause of many overflows
	}
	want := make([]int64, 101)
	for _, a := range clicks {
		for _, b := range clicks {
			if d := b.time - a.time; a.channel == 1 && b.channel == 2 && d >= -50_000 && d <= 50_000 {
				want[50+int(math.Round(float64(d)/1000))]++
			}
		}
	}
	forms := map[string]func([]click) []byte{
		"quTAG":   asQuTAG,
		"seconds": asText("time,channel\n", "1700000000%.12f,%d\n", 1e12),
		"ns":      asText("ch;time/ns\n", "%[2]d;%.3[1]f\n", 1e3),
		"out of order": func(clicks []click) []byte {
			shuffled := slices.Clone(clicks)
			for i := 1; i < 8000; i += 3 {
				if shuffled[i].time-shuffled[i-1].time < 1e6 {
					shuffled[i], shuffled[i-1] = shuffled[i-1], shuffled[i]
				}
			}
			return asQuTAG(shuffled)
		},
	}
	for _, code := range []uint32{
		0x01010204, 0x00010207, 0x00010204, 0x00010203, 0x01010304, 0x00010305, 0x00010304, 0x00010303,
	} {
		forms[fmt.Sprintf("PTU %08x", code)] = asPTU(code)
	}
	for name, form := range forms {
		r, err := run(t, form(clicks), pair)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got := r.Find("pairs").Count
		if !slices.Equal(want, got) || int(r.Summary["tags.1"].Value+r.Summary["tags.2"].Value) != len(clicks) {
			t.Errorf("%s: %v, want %v", name, got, want)
		}
	}
}

func TestIndependentBeamsHaveG2OfOne(t *testing.T) {
	clicks := beams(400_000, nil)
	for i := range clicks {
		clicks[i].time -= clicks[i].time % 400 // a grid that does not divide the bins
	}
	r, err := run(t, asText("time (ps),channel\n", "%.0f,%d\n", 1)(clicks), pair)
	if err != nil || len(r.Warnings()) > 0 {
		t.Fatal(err, r.Notes)
	}
	var chi2 float64
	for i, g2 := range r.Find("g2").Value {
		chi2 += math.Pow((g2-1)/r.Find("g2").Error[i], 2)
	}
	if math.Abs(chi2-101) > 5*math.Sqrt(2*101) {
		t.Errorf("χ² = %v in 101 bins", chi2)
	}
}

func TestAFeatureAwayFromNoDelayIsPointedOut(t *testing.T) {
	delayed := asQuTAG(beams(50_000, func(rng *rand.Rand) (int64, bool) { return 12_000, rng.IntN(10) == 0 }))
	if r, err := run(t, delayed, pair); err != nil || !strings.Contains(r.Notes[0], "--offset 12ns") {
		t.Error(err, r.Notes)
	}
	if r, err := run(t, delayed, Options{Channels: "1,2", Offset: "12ns"}); err != nil ||
		r.Summary["g2"].Value < 50 || len(r.Warnings()) > 0 {
		t.Error(err, r.Summary["g2"], r.Notes)
	}
	// One photon a pulse, every 12.5 ns, with channel 2 late by 25 ns.
	var clicks []click
	rng := rand.New(rand.NewPCG(1, 1))
	for pulse := range int64(500_000) {
		if side := rng.IntN(20); side < 2 {
			clicks = append(clicks, click{12_500*pulse + 25_000*int64(side) + rng.Int64N(1500), 1 + side})
		}
	}
	r, err := run(t, asQuTAG(clicks), pair)
	figure := r.Summary["g2.pulsed"]
	if err != nil || math.Abs(float64(figure.Value)-40./39) > 4*float64(figure.Error) ||
		!strings.Contains(r.Notes[0], "--offset 25") && !strings.Contains(r.Notes[0], "--offset 24.9") {
		t.Error(err, figure, r.Notes)
	}
	r, err = run(t, asQuTAG(clicks), Options{Channels: "1,2", Offset: "25ns"})
	if err != nil || r.Summary["g2.pulsed"].Value != 0 || len(r.Warnings()) > 0 {
		t.Error(err, r.Summary, r.Notes)
	}
}

func TestDamageIsReportedWithItsOffset(t *testing.T) {
	clicks := beams(1000, nil)
	qutag, ptu := asQuTAG(clicks), asPTU(0x01010204)(clicks)
	const header = 16 + 6*48 + 8
	changed := func(data []byte, at int, with string) []byte {
		return slices.Replace(slices.Clone(data), at, at+len(with), []byte(with)...)
	}
	for want, data := range map[string][]byte{
		"byte 20: the file is cut short, within":        qutag[:20],
		"byte 540: the file is cut short, in the":       qutag[:547],
		"byte 540: the time steps back":                 changed(qutag, 544, "\x00\x00"),
		"byte 540: the time leaps ahead":                changed(qutag, 547, "\x70"),
		"byte 540: channel 65535":                       changed(qutag, 548, "\xff\xff"),
		"byte 100: the file is cut short, within":       ptu[:100],
		"byte 16: the header passes 16 MB":              changed(ptu, 60, "\x01"),
		"byte 72: this is no tag":                       changed(ptu, 72, "\x00"),
		"of type 0x01010209":                            changed(ptu, 112, "\x09"),
		"byte 712: the file is cut short, after 100 of": ptu[:header+400],
		"byte 712: this record has a channel":           changed(ptu, header+403, "\xc0"),
		"sort the rows by time":                         []byte("time (us),channel\n1,1\n500,1\n2,2\n"),
		"give --time-unit":                              []byte("1000,1\n5000,2\n9000,1\n"),
		`"1" has no tags; the channels seen are A (2`:   []byte("time (s),channel\n0.1,A\n0.2,B\n0.3,a\n"),
	} {
		if _, err := run(t, data, pair); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for want, o := range map[string]Options{
		"with --channels A,B; the channels seen are 1 (": {}, "not two different": {Channels: "1,1"},
		"needs a unit":                {Channels: "1,2", Range: "50"},
		"bin: 1ps does not go":        {Channels: "1,2", Bin: "1ps"},
		"too little for this --range": {Channels: "1,2", Range: "1s"}, "are for tables": {Channels: "1,2", Sheet: "1"},
	} {
		if _, err := run(t, qutag, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func stream(data []byte) (*histogram, error) {
	h := newHistogram(50_000, 1000, 0)
	h.sides[1], h.sides[2] = 1, 2
	var rate tags.Rate
	take := func(events []tags.Event) error {
		h.clock(&rate, events)
		return h.add(events)
	}
	return h, new(tags.Stream).Decode(context.Background(), bytes.NewReader(data), 0, tags.Options{}, take)
}

func TestMemoryDoesNotGrowWithTheFile(t *testing.T) {
	allocations := func(n int) float64 {
		data := asQuTAG(beams(n, nil))
		return testing.AllocsPerRun(1, func() { stream(data) })
	}
	if few, many := allocations(30_000), allocations(600_000); many > few+2 {
		t.Errorf("%v allocations for a short file, and %v for one 20 times as long", few, many)
	}
}

func FuzzTags(f *testing.F) {
	for _, form := range []func([]click) []byte{
		asQuTAG, asPTU(0x01010204), asPTU(0x01010304), asPTU(0x00010203), asPTU(0x00010303),
		asText("time/ns,ch\n", "%.3f,%d\n", 1e3),
	} {
		f.Add(form(beams(20, func(*rand.Rand) (int64, bool) { return 800, true })))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		h, err := stream(data)
		var pairs int64
		for _, n := range h.counts {
			pairs += n
		}
		if err == nil && pairs > h.tags[1]*h.tags[2] {
			t.Fatalf("%d pairs from %d and %d tags", pairs, h.tags[1], h.tags[2])
		}
	})
}

// BenchmarkRecords correlates two beams of 1e6 tags a second, from memory.
func BenchmarkRecords(b *testing.B) {
	clicks := beams(2_000_000, nil)
	for name, size := range map[string]int{"quTAG": 10, "T2": 4, "T3": 4} {
		data := map[string]func([]click) []byte{
			"quTAG": asQuTAG,
			"T2":    asPTU(0x00010203),
			"T3":    asPTU(0x00010303),
		}[name](clicks)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := stream(data); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.N*len(data)/size)/b.Elapsed().Seconds(), "records/s")
		})
	}
}
