package fit

import (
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
		r, err := Fit(t.Context(), kind, write(t, kind+".csv", file), Options{})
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
		if _, err := Fit(t.Context(), "mzi", write(t, "f.csv", content), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
