package fit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"ebes/sim/internal/result"
)

// warned returns the refusal or the warnings of a fit.
func warned(name, file string, o Options) string {
	c, err := quickly(name, file, o)
	if err != nil {
		return err.Error()
	}
	return strings.Join(result.Result{Notes: c.notes}.Warnings(), " ")
}

// inVolts writes a scan with normal noise, of a fixed size and of a share of the signal.
func inVolts(dice *rand.Rand, xs []float64, mean func(float64) float64, fixed, share float64) string {
	var file strings.Builder
	for _, x := range xs {
		fmt.Fprintf(&file, "%g,%.5f\n", x, mean(x)+math.Hypot(fixed, share*mean(x))*dice.NormFloat64())
	}
	return file.String()
}

func TestSlowAWildPointIsNamedAndLeftOut(t *testing.T) {
	for _, slips := range []map[int]float64{{0: 10}, {24: 10}, {24: .1}, {40: 100}, {7: 10, 30: .1}} {
		slipped := func(i int, x, n float64) string {
			if factor, slips := slips[i]; slips {
				n = math.Floor(n * factor)
			}
			return fmt.Sprint(x, ",", n)
		}
		fringes := made(seeded(), result.Spread(0, 10, 41), wavy(500, .8, 2.1), slipped)
		slits := made(seeded(), result.Spread(1, 9, 81), behindSlits(.9), slipped)
		fit, err := quick(fringes, Options{})
		for i := range slips {
			says := fmt.Sprintf("%sThe reading on line %d is left out", result.Warning, i+1)
			agrees(t, fmt.Sprint(slips), fit.out, err, says, fringeOf)
			if got := warned("young", slits, Options{}); !strings.Contains(got, says) {
				t.Errorf("%v behind slits: %q", slips, got)
			}
		}
		if err == nil && len(fit.points) != 41-len(slips) {
			t.Errorf("%v: %d points stay", slips, len(fit.points))
		}
	}
}

func TestAStrayXIsNamedAndLeftOut(t *testing.T) {
	file := made(seeded(), result.Spread(0, 10, 41), wavy(500, .8, 2.1), func(i int, x, n float64) string {
		if i == 30 {
			x *= 10
		}
		return fmt.Sprint(x, ",", n)
	})
	fit, err := quick(file, Options{})
	agrees(t, "a lost decimal point", fit.out, err, result.Warning+"The reading on line 31 is left out: its x, 75", fringeOf)
}

func TestAWildPointInACoarseScanIsFound(t *testing.T) {
	const file = "0,1.416\n20,1.754\n40,1.750\n60,1.400\n80,0.857\n100,0.386\n120,1.98\n140,0.390\n160,0.863\n180,1.410\n"
	if got := warned("malus", file, Options{}); !strings.Contains(got, "line 7 is left out") {
		t.Error(got)
	}
}

func TestCountsAreNotFittedAgainstAnotherTablesX(t *testing.T) {
	file := "angle,counts,,angle2,counts2\n"
	for i := range 12 {
		file += fmt.Sprintf("%d,%d,,%d,%d\n", 15*i, 100+i, 20*i, 200+i)
	}
	if got := warned("malus", file, Options{Counts: []string{"counts2"}}); !strings.Contains(got, "with --x") {
		t.Error(got)
	}
}

func TestSlowASaturatingDetectorIsNamed(t *testing.T) {
	xs, light := result.Spread(0, 10, 80), wavy(500, .8, 2.9)
	limited := func(ceiling float64) func(float64) float64 {
		return func(x float64) float64 { return min(light(x), ceiling) }
	}
	slowed := func(x float64) float64 { return 10 * light(x) / (1 + light(x)/2000) }
	clipped := func(ceiling float64) string {
		return made(seeded(), xs, light, func(_ int, x, n float64) string { return fmt.Sprint(x, ",", min(n, ceiling)) })
	}
	for what, file := range map[string]string{
		"just clipped":         clipped(850),
		"mostly clipped":       clipped(350),
		"noise on the ceiling": made(seeded(), xs, limited(750), nil),
		"volts":                inVolts(rand.New(seeded()), xs, limited(750), 5, 0),
		"volts, mostly":        inVolts(rand.New(seeded()), xs, limited(400), 5, 0),
		"dead time":            made(seeded(), xs, slowed, nil),
	} {
		if got := warned("mzi", file, Options{}); !strings.Contains(got, "seems to saturate") {
			t.Errorf("%s: %q", what, got)
		}
	}
	slits := made(seeded(), result.Spread(1, 9, 81), func(x float64) float64 { return min(behindSlits(.9)(x), 300) }, nil)
	if got := warned("young", slits, Options{}); !strings.Contains(got, "seems to saturate") {
		t.Errorf("behind slits: %q", got)
	}
}

func TestACoarseScanOfOneSlitIsNotTakenForTwo(t *testing.T) {
	xs := result.Spread(-25, 25, 51)
	for what, mean := range map[string]func(float64) float64{
		"narrower than a step": func(x float64) float64 { return .01 + sincSquared((x-.3)/1.3) },
		"a spike on shoulders": func(x float64) float64 { return .3/(1+square(x/3.4)) + sincSquared(x) },
	} {
		file := inVolts(rand.New(seeded()), xs, mean, 0, .05)
		for _, slits := range []string{"", "1"} {
			if got := warned("young", file, Options{Slits: slits}); !strings.Contains(got, "in finer steps") {
				t.Errorf("%s, with --slits %q: %q", what, slits, got)
			}
		}
	}
	// A milder spike, with a bump on either side that could pass for a fringe.
	for _, spike := range []float64{.8, 1, 1.2} {
		file := inVolts(rand.New(seeded()), xs, func(x float64) float64 {
			return .44/(1+square(x/3.4)) + spike*sincSquared(x) + .09*sincSquared(math.Abs(x)-4)
		}, 0, .05)
		if c, err := quickly("young", file, Options{}); err == nil && len(c.p) > slitFringes {
			t.Errorf("a spike of %v is fitted as two slits: %v", spike, c.notes)
		}
	}
	peak := func(x float64) float64 { return 5 + 2000*sincSquared(x/4) }
	narrow := made(seeded(), result.Spread(-200, 200, 401), peak, nil)
	r, err := whole(t, "young", narrow, Options{})
	agrees(t, "a narrow peak in a long scan", r, err, "", map[string]float64{"envelope": 4})
}

func TestOnlyASmallOffsetBelowZeroIsFitted(t *testing.T) {
	offset := func(xs []float64, period, by float64) string {
		return inVolts(rand.New(seeded()), xs, func(x float64) float64 {
			return polarized(2, 1, period/6, period)(x) - by
		}, .003, 0)
	}
	degrees := result.Spread(0, 360, 73)
	r, err := fitMalus(offset(degrees, 180, .02), Options{})
	agrees(t, "1% of the mean", r, err, "fall below 0 by", map[string]float64{"visibility": 1, "maximum": 30})
	for want, file := range map[string]string{
		"add back": offset(degrees, 180, .6),
		"radians":  offset(result.Spread(0, math.Pi, 91), math.Pi, .02),
	} {
		if _, err := fitMalus(file, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestATableBesideTheScanDecidesNothing(t *testing.T) {
	for what, has := range map[string]func(i int) bool{
		"with gaps": func(i int) bool { return i%8 < 6 },
		"full":      func(int) bool { return true },
		"lower":     func(i int) bool { return i > 5 },
	} {
		file := rowsOf("x,power,,field,intensity,err", func(i int, x float64, count counter) string {
			if has(i) {
				return fmt.Sprint(x, ",", count(1), ",,", i, ",34.5,0.07")
			}
			return fmt.Sprint(x, ",", count(1), ",,,,")
		})
		fit, err := quick(file, Options{X: "1", Counts: []string{"2"}})
		agrees(t, what, fit.out, err, "Poisson likelihood", fringeOf)
		if err == nil && len(fit.points) != 41 {
			t.Errorf("%s: %d points", what, len(fit.points))
		}
	}
}

func TestARefusalNamesItsFirstCell(t *testing.T) {
	rows := func(head, format string) string {
		return rowsOf(head, func(i int, x float64, count counter) string { return fmt.Sprintf(format, x, count(1), i+1) })
	}
	for want, file := range map[string]string{
		`line 2, column 1 "x": "0 mm" is not a plain number`:    rows("x,counts", "%[1]g mm,%[2]g"),
		`line 2, column 1 "p": "0V" is not a plain number`:      rows("p,counts,singles", "%gV,%g,%d"),
		`line 2, column 3 "time": "1 s" is not a plain number`:  rows("x,counts,time", "%g,%g,%d s"),
		"line 1 has 2 names for 3 columns":                      rows("step,counts", "%[3]d,%[2]g,5%[2]g"),
		`line 43, column 3 "err": "" is not a number; --errors`: rows("x,counts,err", "%[1]g,%[2]g,9") + "\n11,500,",
	} {
		if got := warned("mzi", file, Options{}); !strings.Contains(got, want) {
			t.Errorf("got %q, want %s", got, want)
		}
	}
	fit, err := quick(rows("step,counts", "%[3]d,%[2]g,7"), Options{X: "1", Counts: []string{"2"}})
	agrees(t, "the flags that were named", fit.out, err, "", map[string]float64{"period": 2.1 * 4})
	fit, err = quick(rows("angle,counts", "%[1]g°,%[2]g"), Options{})
	agrees(t, "degree signs", fit.out, err, "", fringeOf)
}

func TestSlowFalseAlarmsAboutScansAreRare(t *testing.T) {
	const runs = 300
	dice := rand.New(seeded())
	counted := func(xs []float64, mean func(float64) float64) func() string {
		return func() string { return made(dice, xs, mean, nil) }
	}
	normalised := func(xs []float64, mean func(float64) float64) func() string {
		return func() string {
			return made(dice, xs, mean, func(_ int, x, n float64) string { return fmt.Sprintf("%g,%.5f", x, n/700) })
		}
	}
	volts := func(xs []float64, mean func(float64) float64, fixed, share float64) func() string {
		return func() string { return inVolts(dice, xs, mean, fixed, share) }
	}
	grid, screen, dial := result.Spread(0, 10, 41), result.Spread(1, 9, 61), result.Spread(0, 180, 13)
	for _, c := range []struct {
		model, what string
		file        func() string
	}{
		{"mzi", "few counts", counted(result.Spread(0, 10, 100), wavy(3, .9, 2.1))},
		{"mzi", "many counts", counted(grid, wavy(2e4, .98, 2.1))},
		{"mzi", "normalised", normalised(grid, wavy(500, .9, 2.1))},
		{"mzi", "volts", volts(grid, wavy(2, .9, 2.1), .05, 0)},
		{"mzi", "a flickering lamp", volts(grid, wavy(2, .9, 2.1), .002, .04)},
		{"malus", "counts", counted(dial, polarized(300, .99, 40, 180))},
		{"malus", "volts", volts(dial, polarized(2, 1, 40, 180), .02, 0)},
		{"young", "two slits", counted(screen, behindSlits(.9))},
		{"young", "two slits, normalised", normalised(screen, behindSlits(.5))},
		{"young", "two slits, flickering", volts(screen, behindSlits(.9), 1, .04)},
		{"young", "one slit", counted(screen, behindSlits(0))},
		{"young", "one slit, normalised", normalised(screen, behindSlits(0))},
		{"young", "one slit, flickering", volts(screen, behindSlits(0), 1, .04)},
	} {
		var alarms []string
		for range runs {
			if alarm := warned(c.model, c.file(), Options{}); alarm != "" {
				alarms = append(alarms, alarm)
			}
		}
		t.Logf("%s, %s: %d of %d", c.model, c.what, len(alarms), runs)
		if len(alarms) >= runs/100 {
			t.Errorf("%s, %s: %.90q", c.model, c.what, alarms[:min(len(alarms), 8)])
		}
	}
}
