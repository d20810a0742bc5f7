package lab

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
	"ebes/sim/internal/table"
)

func write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func figure(t *testing.T, r result.Result, name string, want, tolerance float64) {
	t.Helper()
	if got, ok := r.Summary[name]; !ok || !(math.Abs(float64(got.Value)-want) <= tolerance) {
		t.Errorf("%s: %s is %v, want %v ± %v", r.Title, name, got.Value, want, tolerance)
	}
}

// bellForms writes one experiment, with S = 0.6 + 0.6 + 0.6 + 0.8, in every form of table.
func bellForms() map[string]string {
	forms := map[string]string{
		"trials": "a,b,x,y\n", "labels": "Y;X;B;A\n", "counts": "a b pp pm mp mm\n", "bare counts": "",
		"counted": "a,b,x,y,count\n", "rates": "alpha\tbeta\trate\n", "quED": "=====\n# CHSH Measurement Protocol\n",
	}
	for k, n := range [][4]int{{9, 2, 2, 7}, {8, 1, 3, 8}, {8, 2, 2, 8}, {1, 10, 8, 1}} {
		a, b := k/2, k%2
		forms["counts"] += fmt.Sprintln(a, b, n[0], n[1], n[2], n[3])
		forms["bare counts"] += fmt.Sprintln(a, b, n[0], n[1], n[2], n[3])
		for i, count := range n {
			x, y := 1-i/2, 1-i%2
			alpha, beta := 45*a+90*(1-x), 22.5+float64(45*b+90*(1-y))
			forms["trials"] += strings.Repeat(fmt.Sprintf("%d,%d,%d,%d\n", a, b, 2*x-1, 2*y-1), count)
			forms["labels"] += strings.Repeat(fmt.Sprintf("%d;%d;%s;%s\n", y, x, []string{"left", "right"}[b], []string{"H", "V"}[a]), count)
			forms["counted"] += fmt.Sprintf("%d,%d,%d,%d,%d\n", a, b, x, y, count)
			forms["rates"] += fmt.Sprintf("%d\t%v\t%d\n", alpha-180, beta, count)
			forms["quED"] += fmt.Sprintf("   X = %3d deg,  Y = %5v deg   rate: %d\n", alpha, beta, count)
		}
	}
	return forms
}

func TestEveryFormOfBellTableGivesTheSameAnswer(t *testing.T) {
	for name, content := range bellForms() {
		r, err := BellTable(t.Context(), write(t, name, content))
		if err != nil {
			t.Fatal(err)
		}
		for key, want := range map[string]float64{"S": 2.6, "pairs": 80, "E00": .6, "E11": -.8, "x1": 2. / 80, "x2": 2. / 80} {
			figure(t, r, key, want, 1e-12)
		}
		if want := math.Sqrt((3*(1-.36) + 1 - .64) / 20); math.Abs(float64(r.Summary["S"].Error)-want) > 1e-12 {
			t.Errorf("%s: error %v, want %v", name, r.Summary["S"].Error, want)
		}
	}
}

func TestBellTableErrors(t *testing.T) {
	forms := bellForms()
	for want, content := range map[string]string{
		`line 82, column 1 "a": "2" is a third setting`: forms["trials"] + "2,0,1,1\n",
		`"0" is ambiguous after a -1`:                   forms["trials"] + "1,0,0,1\n",
		`"2" is not an outcome`:                         forms["trials"] + "1,0,2,1\n",
		"Bob has only one setting":                      "a,b,x,y\n0,0,1,1\n1,0,1,1\n",
		"no pairs at the settings 0, 1":                 "a,b,x,y\n0,0,1,1\n1,1,1,1\n1,0,1,1\n",
		"line 18: this polarizer pair is already on":    forms["rates"] + "0\t22.5\t5\n",
		"15 polarizer pairs":                            strings.Replace(forms["quED"], "   X", "# X", 1),
		"one station's time tags":                       "time,setting,outcome\n1,0,1\n",
		`are both named "X"`:                            "a,b,x,y,X\n0,0,1,1,1\n",
		"not a Bell test":                               "p,q\n1,2\n",
	} {
		if _, err := BellTable(t.Context(), write(t, "f.csv", content)); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "f.csv") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOversizedFilesAreRefusedUnread(t *testing.T) {
	path := write(t, "huge.csv", "")
	os.Truncate(path, tagLimit<<20+1)
	_, errTable := BellTable(t.Context(), path)
	_, errTags := BellTags(t.Context(), path, path, TagOptions{})
	_, errFit := Fit(t.Context(), "mzi", path, FitOptions{})
	for limit, err := range map[string]error{"256 MB": errTable, "2048 MB": errTags, "8 MB": errFit} {
		if err == nil || !strings.Contains(err.Error(), "larger than "+limit) {
			t.Errorf("got %v, want the limit %s", err, limit)
		}
	}
}

func TestFringeErrorsMatchTheirScatter(t *testing.T) {
	const runs = 200
	source := rand.NewPCG(1, 1)
	pulls := map[string][]float64{}
	for range runs {
		var x, y []float64
		for i := range 30 {
			x = append(x, 10+.3*float64(i))
			y = append(y, distuv.Poisson{Lambda: 2e4 * (1 + .6*math.Cos(2*math.Pi*x[i]/3.7+1)), Src: source}.Rand())
		}
		fit, err := fitFringes(x, [][]float64{y})
		if err != nil {
			t.Fatal(err)
		}
		beam := fit.beams[0]
		pulls["period"] = append(pulls["period"], (fit.period.Value-3.7)/fit.period.Error)
		pulls["mean"] = append(pulls["mean"], (beam.mean.Value-2e4)/beam.mean.Error)
		pulls["visibility"] = append(pulls["visibility"], (beam.visibility.Value-.6)/beam.visibility.Error)
		pulls["phase"] = append(pulls["phase"], (beam.phase.Value-1)/beam.phase.Error)
	}
	for name, list := range pulls {
		if mean, sd := stat.MeanStdDev(list, nil); math.Abs(mean) > 5/math.Sqrt(runs) || math.Abs(sd-1) > 5/math.Sqrt(2*runs) {
			t.Errorf("%s: pulls have mean %v and spread %v, want 0 and 1", name, mean, sd)
		}
	}
}

func TestFitRecoversTheModelsParameters(t *testing.T) {
	for kind, device := range interferometers {
		axis := result.Axis{}
		for i := range 24 {
			axis.Values = append(axis.Values, float64(i)/11+.3)
		}
		made, _ := device.run(t.Context(), .5, .7, 100_000, axis)
		file := "step;" + device.beams[1] + ";" + device.beams[0] + "\n"
		for i := range axis.Values {
			file += fmt.Sprintf("%d;%d;%d\n", i, made.Find(device.beams[1]).Count[i], made.Find(device.beams[0]).Count[i])
		}
		r, err := Fit(t.Context(), kind, write(t, kind+".csv", file), FitOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for name, want := range map[string]float64{"gamma": .5, "transmission": .7, "period": 11} {
			figure(t, r, name, want, 5*float64(r.Summary[name].Error))
		}
		if limit := 48 + 5*math.Sqrt(2*48); float64(r.Summary["chi2.model"].Value) > limit || float64(r.Summary["chi2.theory"].Value) < limit {
			t.Errorf("%s: χ² is %v for the model and %v for ideal theory", kind, r.Summary["chi2.model"].Value, r.Summary["chi2.theory"].Value)
		}
	}
}

func TestFitErrors(t *testing.T) {
	for want, content := range map[string]string{
		"at least 5":        "1,5\n2,6\n3,7\n",
		"no fringe":         "1,0\n2,0\n3,0\n4,0\n5,0\n6,0\n",
		"say which columns": "p,q,r,s\n1,2,3,4\n",
	} {
		if _, err := Fit(t.Context(), "mzi", write(t, "f.csv", content), FitOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// The tolerances are half a unit of the last digit that each answer is listed to, or its
// listed error.
func TestRealLaboratoryFiles(t *testing.T) {
	folder := os.Getenv("EBES_LAB_DATA")
	if folder == "" {
		t.Skip("EBES_LAB_DATA is not set")
	}
	type answers map[string][2]float64
	for file, want := range map[string]answers{
		"qued-chsh.txt":             {"S": {2.606, .0005}, "S error": {.041, .0005}},
		"delft-2015-trials.csv":     {"S": {2.4225, .00005}, "S error": {.204, .0005}, "pairs": {245, 0}},
		"innsbruck-1998-counts.csv": {"S": {2.7276, .00005}, "S error": {.0244, .00005}, "pairs": {14573, 0}},
		"mzi-heralded.csv":          {"D2.mean": {115.4, .05}, "D2.visibility": {.52, .005}, "D2.visibility error": {.02, .005}, "period": {21.7, .05}},
		"neutron-ill-s18.dat": {
			"O.mean": {7675, 1}, "H.mean": {13875, 1}, "O.visibility": {.796, .0005}, "H.visibility": {.439, .0005},
			"O.visibility error": {.002, .0005}, "period": {2.060, .0005}, "transmission": {.768, .0005}, "gamma": {.61, .01},
		},
	} {
		path := filepath.Join(folder, file)
		r, err := BellTable(t.Context(), path)
		if errors.Is(err, ErrNotBell) {
			kind, _, _ := strings.Cut(file, "-")
			r, err = Fit(t.Context(), kind, path, FitOptions{})
		}
		if err != nil {
			t.Fatal(err)
		}
		for name, answer := range want {
			if key, isError := strings.CutSuffix(name, " error"); isError {
				r.Summary[name] = result.Figure{Value: r.Summary[key].Error}
			}
			figure(t, r, name, answer[0], answer[1])
		}
	}
}

// FuzzLabFiles reads one input as every form. Each must refuse it or give a sane answer.
func FuzzLabFiles(f *testing.F) {
	for _, content := range bellForms() {
		f.Add(content[:min(len(content), 700)])
	}
	f.Add("time,setting,outcome\n1.5e-3,0,1\n1700000000.000000001,1,-1\n")
	f.Add("x,counts\n1,9\n2,4\n3,1\n4,5\n5,9\n6,4\n")
	f.Add("\x3f\xf0\x00\x00\x00\x00\x00\x00\x00\x03")
	f.Fuzz(func(t *testing.T, content string) {
		ctx := context.Background()
		read := func(use func(*table.Reader)) {
			if r, err := table.NewReader(strings.NewReader(content)); err == nil {
				use(r)
			}
		}
		read(func(r *table.Reader) {
			if out, err := analyseBellTable(ctx, r, ""); err == nil && !(out.Summary["S"].Value >= 0 && out.Summary["S"].Value <= 4+1e-9) {
				t.Fatalf("S = %v", out.Summary["S"].Value)
			}
		})
		read(func(r *table.Reader) {
			if s, err := readScan(ctx, r, interferometers["mzi"], FitOptions{}); err == nil && len(s.x) < 40 {
				if fit, err := fitFringes(s.x, s.counts); err == nil && !(fit.period.Value > 0) {
					t.Fatalf("period %v", fit.period)
				}
			}
		})
		var text, binary record
		read(func(r *table.Reader) { text.readText(ctx, r, 0, "") })
		n := len(content) / 10
		binary.decodeWeihs(strings.NewReader(content[:8*n]), strings.NewReader(content[8*n:]), n)
		for _, tag := range append(text.tags, binary.tags...) {
			if !(tag.fraction >= 0 && tag.fraction <= 1) {
				t.Fatalf("tag %v", tag)
			}
		}
	})
}
