package bell

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
)

func recordOf(list []detection) *record {
	rec := &record{}
	for _, d := range list {
		rec.tags = append(rec.tags, newTag(tags.FromSeconds(d.time), d.setting, d.outcome))
	}
	slices.SortFunc(rec.tags, func(t, u tag) int { return int(t.after(u)) })
	return rec
}

// detectorWarnings pairs two stations whose clocks agree, within 2 ns.
func detectorWarnings(sides [2][]detection) []string {
	alice, bob := recordOf(sides[0]), recordOf(sides[1])
	return checkDetectors(alice, bob, pair(alice.tags, bob.tags, 2e6), detectorLags(alice.tags, bob.tags, 2e-9), 2e-9)
}

func TestSlowFalseAlarmsAboutDetectorsAreRare(t *testing.T) {
	const runs = 100 // of each size
	rng := rand.New(rand.NewPCG(1, 2))
	for what, delay := range map[string]func() float64{
		"sharp":           func() float64 { return 0 },
		"broad":           func() float64 { return 20e-9 * rng.NormFloat64() },
		"flat":            func() float64 { return 100e-9 * (rng.Float64() - .5) },
		"with long tails": func() float64 { return 1e-6 * math.Pow(rng.Float64(), 4) * (rng.Float64() - .5) },
		"pulsed":          func() float64 { return 12.5e-9 * float64(rng.IntN(9)-4) },
	} {
		rng = rand.New(rand.NewPCG(1, 2))
		var alarms int
		for _, n := range []int{100, 1000, 3000, 10_000} {
			for range runs {
				sides := stationsFrom(rng, n, .8, 0)
				sides[1] = retimed(sides[1], func(d detection) float64 { return d.time + delay() })
				alarms += min(1, len(detectorWarnings(sides)))
			}
		}
		t.Log(what, alarms)
		if alarms >= 4*runs/100 {
			t.Errorf("%s: %d false alarms in %d runs", what, alarms, 4*runs)
		}
	}
}

func TestALateDetectorIsNamedAtItsOwnStation(t *testing.T) {
	for _, lags := range [][2]float64{{3e-9, 0}, {0, -40e-9}, {9e-9, 9e-9}, {-1e-6, 5e-9}} {
		sides := stations(1000, .5, 0)
		var want []string
		for side, lag := range lags {
			sides[side] = retimed(sides[side], func(d detection) float64 { return d.time + lag*float64(1-d.outcome) })
			if lag != 0 {
				want = append(want, []string{"Alice", "Bob"}[side]+map[bool]string{true: "'s −1", false: "'s +1"}[lag > 0])
			}
		}
		if got := detectorWarnings(sides); !slices.EqualFunc(got, want, strings.Contains) {
			t.Errorf("%v: got %q, want %q", lags, got, want)
		}
	}
}

func TestSlowFalseAlarmsAboutTablesAreRare(t *testing.T) {
	const runs = 1000
	source := rand.NewPCG(1, 2)
	for _, form := range []struct{ head, row string }{
		{"a,b,x,y,count", "%[1]d,%[2]d,%[3]d,%[4]d,%[7]g"}, {"a,b,count", "%[5]d,%[6]g,%[7]g"}, {"a,b,pp,pm,mp,mm", ""},
	} {
		for _, c := range []struct{ pairs, correlation float64 }{{20, .7}, {20, 0}, {3000, .7}, {3000, 0}} {
			var alarms, loud int
			for range runs {
				file := form.head
				for k := range 32 { // each entry twice
					a, b, x, y := k/8%2, k/4%2, k/2%2, k%2
					share := (1 + c.correlation*float64(1-2*(x^y^a&b))) / 4
					n := distuv.Poisson{Lambda: c.pairs * share, Src: source}.Rand()
					if form.row != "" {
						file += "\n" + fmt.Sprintf(form.row, a, b, x, y, 45*a+90*x, 22.5+float64(45*b+90*y), n)
					} else if k%4 == 0 {
						file += fmt.Sprintf("\n%d,%d,%g", a, b, n)
					} else {
						file += fmt.Sprintf(",%g", n)
					}
				}
				r := tableIn(t, file)
				alarms += min(1, len(r.Warnings()))
				loud += strings.Count(strings.Join(r.Notes, ""), "more than chance")
			}
			t.Log(form.head, c, alarms, loud)
			// Signalling's threshold is set at 0.8%, so its count is held to that within its own scatter.
			if alarms >= runs/100 || float64(loud) > .008*runs+3*math.Sqrt(.008*runs) {
				t.Errorf("%s, %v: %d warnings and %d of signalling in %d runs", form.head, c, alarms, loud, runs)
			}
		}
	}
}

func tableIn(t *testing.T, file string) result.Result {
	r, _ := sheet.NewReader(strings.NewReader(file))
	out, err := analyseTable(t.Context(), r, TableOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return out
}
