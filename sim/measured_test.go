package sim_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ebes/sim"
	"ebes/sim/internal/result"
)

// A mean is the Poisson likelihood's, and an error allows for the scatter about the fit.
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
		"mzi-heralded.csv": {"D2.mean": {116, .05}, "D2.visibility": {.52, .005},
			"D2.visibility error": {.02, .005}, "period": {21.7, .05}},
		"neutron-ill-s18.dat": {
			"O.mean": {7677, 1}, "H.mean": {13876, 1}, "O.visibility": {.796, .0005}, "H.visibility": {.439, .0005},
			"O.visibility error": {.0026, .00005}, "period": {2.060, .0005},
			"transmission": {.768, .0005}, "gamma": {.61, .01},
		},
	} {
		path := filepath.Join(folder, file)
		r, err := sim.BellTable(t.Context(), path)
		if errors.Is(err, sim.ErrNotBell) {
			kind, _, _ := strings.Cut(file, "-")
			r, err = sim.Fit(t.Context(), kind, path, sim.FitOptions{})
		}
		if err != nil {
			t.Fatal(err)
		}
		for name, answer := range want {
			if key, isError := strings.CutSuffix(name, " error"); isError {
				r.Summary[name] = result.Figure{Value: r.Summary[key].Error}
			}
			near(t, file+": "+name, float64(r.Summary[name].Value), answer[0], answer[1])
		}
	}
}

func TestDataInMemoryAreReadAsFilesAre(t *testing.T) {
	simulated := simulate(t, "neutron gamma=0.6")
	scan := sim.Data{Columns: []sim.Column{{Name: "phase", Values: simulated.X.Values}, {Name: "O"}}}
	for _, count := range simulated.Find("O").Count {
		scan.Columns[1].Values = append(scan.Columns[1].Values, float64(count))
	}
	fitted, err := sim.FitData(t.Context(), "neutron", scan, sim.FitOptions{})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "γ", float64(fitted.Summary["gamma"].Value), .6, sigmas*float64(fitted.Summary["gamma"].Error))

	stations := map[string]*sim.Data{}
	trials := sim.Data{Columns: []sim.Column{{Name: "a"}, {Name: "x"}, {Name: "b"}, {Name: "y"}}}
	for _, name := range []string{"alice", "bob"} {
		stations[name] = &sim.Data{
			Name:    name,
			Columns: []sim.Column{{Name: "time (ns)"}, {Name: "setting"}, {Name: "outcome"}},
		}
	}
	add := func(columns []sim.Column, values ...float64) {
		for k, x := range values {
			columns[k].Values = append(columns[k].Values, x)
		}
	}
	e, values := parse(t, "chsh events=2e4 from=10 points=2")
	run := start(t, e, values)
	run.Record(t.Context(), 2e4, func(c sim.Click) error {
		add(stations[c.Detector].Columns, 2e4*float64(c.Event)+c.Delay, c.Setting, float64(c.Outcome))
		add(trials.Columns[map[string]int{"alice": 0, "bob": 2}[c.Detector]:], c.Setting, float64(c.Outcome))
		return nil
	})
	paired, errTags := sim.BellTagsData(t.Context(), *stations["alice"], *stations["bob"],
		sim.TagOptions{Window: "10ns", Offset: "0"})
	every, errTable := sim.BellTableData(t.Context(), trials, sim.TableOptions{})
	if err := errors.Join(errTags, errTable); err != nil {
		t.Fatal(err)
	}
	near(t, "S in the window", float64(paired.Summary["S"].Value), float64(run.Result().Summary["S"].Value), 1e-12)
	near(t, "S of all trials", float64(every.Summary["S"].Value),
		float64(run.Result().Summary["widest.S"].Value), 1e-12)

	scan.Columns[1].Values = scan.Columns[1].Values[1:]
	if _, err := sim.FitData(t.Context(), "neutron", scan, sim.FitOptions{}); err == nil ||
		!strings.Contains(err.Error(), `"O" has 32 values`) {
		t.Errorf("got %v", err)
	}
}
