package fit

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
)

// made writes a scan with Poisson counts about a curve.
func made(
	source rand.Source, xs []float64, mean func(x float64) float64, row func(i int, x, count float64) string,
) string {
	var file strings.Builder
	for i, x := range xs {
		count := distuv.Poisson{Lambda: mean(x), Src: source}.Rand()
		if row == nil {
			fmt.Fprintf(&file, "%g,%g\n", x, count)
		} else {
			file.WriteString(row(i, x, count) + "\n")
		}
	}
	return file.String()
}

func seeded() rand.Source { return rand.NewPCG(1, 1) }

func wavy(mean, visibility, period float64) func(float64) float64 {
	return func(x float64) float64 { return mean * (1 + visibility*math.Cos(2*math.Pi*x/period+1)) }
}

func behindSlits(visibility float64) func(float64) float64 {
	return func(x float64) float64 {
		return 12 + 300*sincSquared((x-4.5)/3)*(1+visibility*math.Cos(2*math.Pi*x/.8))
	}
}

// quickly analyses a file, and leaves the event model out.
func quickly(name, file string, o Options) (c comparison, err error) {
	r, err := sheet.NewReader(strings.NewReader(file))
	if err != nil {
		return c, err
	}
	model, _ := find(name)
	return model.read(context.Background(), r, o)
}

func quick(file string, o Options) (c comparison, err error) {
	c, err = quickly("mzi", file, o)
	if err == nil {
		machZehnder.summarise(&c)
		c.out.Notes = c.notes
	}
	return c, err
}

func whole(t *testing.T, kind, file string, o Options) (result.Result, error) {
	path := filepath.Join(t.TempDir(), "scan.csv")
	os.WriteFile(path, []byte(file), 0o600)
	return Fit(t.Context(), kind, sheet.Input{Path: path}, o)
}

// agrees holds figures to 4 of their own errors, and those errors to a tenth of the figure.
func agrees(t *testing.T, what string, r result.Result, err error, says string, want map[string]float64) {
	t.Helper()
	if err != nil {
		t.Errorf("%s: %v", what, err)
		return
	}
	for name, value := range want {
		got := r.Summary[name]
		if !(math.Abs(float64(got.Value)-value) <= 4*float64(got.Error)) || float64(got.Error) > value/10 {
			t.Errorf("%s: %s is %v, want %v", what, name, got, value)
		}
	}
	notes := strings.Join(r.Notes, " ")
	if !strings.Contains(notes, says) ||
		strings.Contains(notes, result.Warning) != strings.Contains(says, result.Warning) {
		t.Errorf("%s: want %q in %q", what, says, notes)
	}
}

func TestSlowIntervalsCover68Percent(t *testing.T) {
	const runs, share = 400, .6827
	source := seeded()
	for _, mean := range []float64{2, 5, 30, 2e4} {
		covered := map[string]float64{}
		for range runs {
			c, err := quick(made(source, result.Spread(0, 20, 100), wavy(mean, .8, 3.7), nil), Options{})
			if err != nil {
				t.Fatalf("at %v counts: %v", mean, err)
			}
			for name, truth := range map[string]float64{
				"period":        3.7,
				"D2.mean":       mean,
				"D2.visibility": .8,
				"D2.phase":      180 / math.Pi,
			} {
				if got := c.out.Summary[name]; math.Abs(float64(got.Value)-truth) <= float64(got.Error) {
					covered[name] += 1. / runs
				}
			}
		}
		for _, name := range []string{"period", "D2.mean", "D2.visibility", "D2.phase"} {
			if math.Abs(covered[name]-share) > 4*math.Sqrt(share*(1-share)/runs) {
				t.Errorf("at %v counts, the error of %s covers %.2f", mean, name, covered[name])
			}
		}
		t.Log(mean, covered)
	}
}

func TestScansAsTheyAreSaved(t *testing.T) {
	grid, noise := result.Spread(0, 10, 41), rand.New(seeded())
	passes := slices.Repeat(grid[:20], 3)
	for i := range passes {
		passes[i] += 4e-4 * noise.NormFloat64()
	}
	short := func(i int) float64 { return []float64{20, 20, 4, 20, 35}[i%5] }
	timed := func(format string) func(int, float64, float64) string {
		return func(i int, x, _ float64) string {
			return fmt.Sprintf(format, x, short(i), distuv.Poisson{
				Lambda: wavy(500, .8, 2.1)(x) * short(i) / 20,
				Src:    noise,
			}.Rand(), i+1)
		}
	}
	with := func(format string, f func(n float64) []any) func(int, float64, float64) string {
		return func(_ int, x, n float64) string { return fmt.Sprintf(format, append([]any{x}, f(n)...)...) }
	}
	for what, c := range map[string]struct {
		head string
		xs   []float64
		row  func(i int, x, count float64) string
		o    Options
		says string
	}{
		"three passes":  {xs: passes},
		"two stretches": {xs: slices.Concat(grid[:20], result.Spread(50, 54.75, 20))},
		"named times":   {head: "x,time (s),counts\n", row: timed("%[1]g,%[2]g,%[3]g"), says: "counting time"},
		"times by flag": {row: timed("%[1]g,%[2]g,%[3]g"), o: Options{Time: "2"}, says: "counting time"},
		"the ILL's times": {head: "* script file: a.cfg\n", row: timed("%[4]d\t%[1]g\t%[2]g\t%[3]g\t7"),
			o: Options{Counts: []string{"4"}}, says: "counting time"},
		"a clock": {head: "x,time,counts\n", row: func(i int, x, n float64) string {
			return fmt.Sprint(x, ",", 20*i+3, ",", n)
		}, says: `"time" not used`},
		"root errors": {row: with("%g %g %.1f", func(n float64) []any { return []any{n, math.Sqrt(n)} }),
			says: "square roots"},
		"named errors": {head: "x,signal,err\n", row: with("%g,%.4f,%.4f", func(n float64) []any {
			return []any{n / 900, math.Sqrt(n) / 900}
		}), says: "errors are those of"},
		"R's row names": {head: "\"x\" \"counts\"\n",
			row: func(i int, x, n float64) string { return fmt.Sprintf(`"%d" %g %g`, i+1, x, n) }},
		"normalised": {row: with("%g,%.4f", func(n float64) []any { return []any{n / 900} }),
			says: "from their scatter"},
		"scaled to whole": {row: with("%g,%g", func(n float64) []any { return []any{n * 10} }),
			says: "come from the scatter"},
		"junk at the end": {row: func(_ int, x, n float64) string { return fmt.Sprint(x, ",", n+3000*math.Floor(x/9)) },
			o: Options{To: "8.9"}, says: "leave out 5 rows"},
	} {
		if c.xs == nil {
			c.xs = grid
		}
		fit, err := quick(c.head+made(seeded(), c.xs, wavy(500, .8, 2.1), c.row), c.o)
		agrees(t, what, fit.out, err, c.says, map[string]float64{"period": 2.1, "D2.visibility": .8})
	}
	fit, err := quick(made(seeded(), grid, wavy(440, .1, 3),
		with("%g,%g", func(n float64) []any { return []any{n - 400} })), Options{})
	agrees(t, "less a background", fit.out, err, "no Poisson counts", map[string]float64{"period": 3, "D2.mean": 40})
	fit, err = quick(made(seeded(), slices.Concat(grid[:10], result.Spread(300, 302.25, 10)), wavy(50, .8, 2.1), nil),
		Options{})
	agrees(t, "too wide a gap", fit.out, err, result.Warning+"The data cannot tell the period", nil)
	fit, err = quick(made(seeded(), grid, wavy(500, 0, 1), nil), Options{})
	agrees(t, "pure noise", fit.out, err, result.Warning+"The fringe is too weak", nil)
}

func TestSlowEnvelopesAndSlits(t *testing.T) {
	michelson := made(seeded(), result.Spread(-1, 1.3, 290), func(x float64) float64 {
		return wavy(3700, .77*gaussian(x/.8), .045)(x)
	}, nil)
	r, err := whole(t, "mzi", michelson, Options{})
	agrees(t, "an envelope", r, err, "envelope", map[string]float64{
		"D2.visibility": .77,
		"envelope":      .8,
		"period":        .045,
	})
	if chi2 := float64(r.Summary["chi2.model"].Value); chi2 > 290+5*math.Sqrt(2*290) {
		t.Errorf("the model with a spread of frequencies has χ² = %v", chi2)
	}
	xs := result.Spread(1, 9, 161)
	r, err = whole(t, "young", made(seeded(), xs, behindSlits(.88), nil), Options{})
	agrees(t, "two slits", r, err, "", map[string]float64{
		"visibility": .88,
		"envelope":   3,
		"period":     .8,
		"centre":     4.5,
		"background": 12,
	})
	r, err = whole(t, "young", made(seeded(), xs, behindSlits(0), nil), Options{})
	agrees(t, "one slit", r, err, "", map[string]float64{"envelope": 3, "centre": 4.5, "background": 12})
	if chi2 := float64(r.Summary["chi2.model"].Value); chi2 > 161+5*math.Sqrt(2*161) {
		t.Errorf("the model behind one slit has χ² = %v", chi2)
	}
}

func TestTheSlitModelsCountsFollowItsFloor(t *testing.T) {
	const gamma = .8
	ideal := func(x float64) float64 { return sincSquared((x-4.5)/3) * (1 + math.Cos(2*math.Pi*x/.8)) / 2 }
	file := made(seeded(), result.Spread(1, 9, 161), func(x float64) float64 {
		return 2000 * (ideal(x) + (1-gamma)/(1+gamma)*(1-ideal(x)))
	}, nil)
	r, err := whole(t, "young", file, Options{})
	agrees(t, "the model's own pattern", r, err, "", map[string]float64{"gamma": gamma})
	if chi2 := float64(r.Summary["chi2.model"].Value); chi2 > 161+5*math.Sqrt(2*161) {
		t.Errorf("χ² = %v", chi2)
	}
}

func TestSlowWhatAFitDoesNotDescribeIsRefused(t *testing.T) {
	xs := result.Spread(1, 9, 81)
	bump := func(height, width float64) func(float64) float64 {
		return func(x float64) float64 { return 1000 + height*gaussian((x-4.6)/width) }
	}
	rising := func(x float64) float64 { return behindSlits(.88)(x) + 500*max(0, x-8) }
	for _, c := range []struct {
		kind, slits string
		mean        func(float64) float64
		want        string
	}{
		{"mzi", "", bump(-800, .4), "one dip"}, {"neutron", "", bump(-500, 3), "one dip"},
		{"mzi", "", bump(900, .2), "one peak"},
		{"mzi", "", bump(3000, 3), "fit young --slits 1"}, {"mzi", "", behindSlits(0), "fit young"},
		{"mzi", "", behindSlits(.9), "use ebes fit young"},
		{"mzi", "", func(x float64) float64 { return 100 * x }, ""},
		{"mzi", "", func(float64) float64 { return 1e-9 }, "do not vary"},
		{"mzi", "", func(x float64) float64 { return wavy(500, .8, 1)(x) + 3000*max(0, 2-x) }, "--from"},
		{"mzi", "", func(x float64) float64 { return wavy(500, .8, 1)(x * x / 6) }, ""},
		{"young", "", rising, "--to"}, {"young", "", wavy(500, .8, 1), "fit mzi"},
		{"young", "", bump(-800, .4), "no bright centre"},
		{"young", "1", behindSlits(.9), "--slits 2"}, {"young", "2", behindSlits(0), "--slits 1"},
		{"young", "", func(x float64) float64 { return wavy(3700, .77*gaussian((x-5)/3), .6)(x) }, "fit mzi"},
	} {
		r, err := whole(t, c.kind, made(seeded(), xs, c.mean, nil), Options{Slits: c.slits})
		if err == nil || !strings.Contains(err.Error(), "does not describe") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s, want %q: got %v, %v", c.kind, c.want, err, r.Summary["period"])
		}
	}
}

func TestSlowFitRecoversTheModelsParameters(t *testing.T) {
	for kind, device := range map[string]interferometer{"neutron": neutron, "mzi": machZehnder} {
		axis := result.Axis{Values: result.Spread(.3, .3+23./11, 24)}
		counts, _ := device.simulate(t.Context(), .5, 100_000, axis, func(turns float64) wiring.Wiring {
			return device.wire(.7, turns)
		})
		file := "step;" + device.beams[1] + ";" + device.beams[0] + "\n"
		for i := range axis.Values {
			file += fmt.Sprintf("%d;%d;%d\n", i, counts.Find(device.beams[1]).Count[i],
				counts.Find(device.beams[0]).Count[i])
		}
		r, err := whole(t, kind, file, Options{})
		agrees(t, kind, r, err, "", map[string]float64{"gamma": .5, "transmission": .7, "period": 11})
		limit := 48 + 5*math.Sqrt(2*48)
		if float64(r.Summary["chi2.model"].Value) > limit || float64(r.Summary["chi2.theory"].Value) < limit {
			t.Errorf("%s: χ² is %v for the model and %v for ideal theory", kind,
				r.Summary["chi2.model"].Value, r.Summary["chi2.theory"].Value)
		}
	}
}

func TestFitErrors(t *testing.T) {
	const rows = "1,9,3.5\n2,4,2.5\n3,1,2\n4,5,3\n5,9,4\n6,4,2\n"
	for want, c := range map[string]struct {
		file string
		o    Options
	}{
		"at least 5":                  {file: "1,5\n2,6\n3,7\n"},
		"--from and --to leave 2":     {rows, Options{To: "2", Counts: []string{"2"}}},
		"to: 1 is not above":          {rows, Options{From: "3", To: "1"}},
		`from: "x" is not a number`:   {rows, Options{From: "x"}},
		"say which columns":           {file: "p,q,r,s\n1,2,3,4\n"},
		"say which with --errors 3":   {file: strings.ReplaceAll(rows, "\n", "7\n") + "7,1,9\n"},
		"must name different columns": {rows, Options{Counts: []string{"2"}, Time: "2"}},
		"none may be below 0":         {rows + "7,1.5,-1\n", Options{Errors: "3"}},
		"is no counting time":         {rows + "7,1,0\n", Options{Time: "3"}},
		"--slits is not for":          {rows, Options{Slits: "2"}},
		"larger than 8 MB":            {file: strings.Repeat("1", sizeLimit<<20+1)},
	} {
		if _, err := whole(t, "mzi", c.file, c.o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzScan(f *testing.F) {
	f.Add("x,counts\n1,9\n2,4\n3,1\n4,5\n5,9\n6,4\n")
	f.Add("x,y,err,time\n1,-9.5,1,2\n2,4,1,2\n3,1,1,1\n4,5,2,2\n5,9,1,2\n6,4,1,2\n")
	f.Add(made(seeded(), result.Spread(1, 9, 30), behindSlits(.9), nil))
	f.Fuzz(func(t *testing.T, file string) {
		if len(file) > 1000 {
			return
		}
		if c, err := quick(file, Options{}); err == nil {
			if period := c.out.Summary["period"]; !(period.Value > 0) {
				t.Fatalf("period %v", period)
			}
			c.review("slits", func(f *fitter) verdict { return f.judgeSlits(0) })
		}
	})
}
