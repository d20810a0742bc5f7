package sim_test

import (
	"encoding/csv"
	"encoding/xml"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

func reload(t *testing.T, content string) (sim.Result, error) {
	path := filepath.Join(t.TempDir(), "r.json")
	os.WriteFile(path, []byte(content), 0o600)
	return sim.LoadResult(path)
}

func TestSavedResultsReopenWholeAndRunAgain(t *testing.T) {
	for _, e := range append(everything(), loadBench(t, "format-1.toml")) {
		saved := encode(t, finish(t, start(t, e, small(e, 3000))), "json")
		r, err := reload(t, saved)
		if err != nil || encode(t, r, "json") != saved {
			t.Fatalf("%s does not reopen whole: %v", e.Name(), err)
		}
		again, err := sim.ExperimentOf(r)
		if err != nil || encode(t, finish(t, start(t, again, r.Params)), "json") != saved {
			t.Errorf("%s does not run again to the same result: %v", e.Name(), err)
		}
	}
}

// The samples were saved by the release that brought in their format. They are never rewritten.
func TestReleasedFormatsStillOpen(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/results/format-*.json")
	if len(paths) == 0 {
		t.Fatal("no samples")
	}
	for _, path := range paths {
		r, err := sim.LoadResult(path)
		if saved, _ := os.ReadFile(path); err != nil || encode(t, r, "json") != string(saved) {
			t.Errorf("%s does not open whole: %v", path, err)
		}
	}
}

func TestDamagedResultsAreRefused(t *testing.T) {
	sound := encode(t, simulate(t, "mzi points=2 events=10"), "json")
	for want, content := range map[string]string{
		"format 2 is newer":       strings.Replace(sound, `"format": 1`, `"format": 2`, 1),
		"line 3: not a result":    strings.Replace(sound, `"version"`, "version", 1),
		"has 1 entries, but x":    strings.Replace(sound, "[10, 10]", "[10]", 1),
		"which is not there":      strings.Replace(sound, `"name": "D2"`, `"name": "D9"`, 1),
		`it has no "format"`:      "{}",
		"needs x values and at l": `{"format": 1}`,
	} {
		if _, err := reload(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestUndefinedIsNull(t *testing.T) {
	saved := encode(t, simulate(t, "eprb window=0 events=10 points=1 from=10"), "json")
	if !strings.Contains(saved, `"value": [null]`) || strings.Contains(saved, "NaN") {
		t.Error(saved)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const hostile = `=1+1<b>&"γ日`
	source := strings.ReplaceAll(loadBench(t, "mzi.toml").Bench(), `"D2"`, "'"+hostile+"'")
	path := filepath.Join(t.TempDir(), "b.toml")
	os.WriteFile(path, []byte(source), 0o600)
	e, err := sim.LoadBench(path)
	if err != nil {
		t.Fatal(err)
	}
	run := start(t, e, small(e, 100))
	var clicks strings.Builder
	run.Record(t.Context(), math.MaxInt64, run.ClickWriter(&clicks))
	for _, file := range []string{clicks.String(), encode(t, run.Result(), "csv")} {
		rows, err := csv.NewReader(strings.NewReader(file)).ReadAll()
		cells := slices.Concat(rows...)
		starts := func(prefix string) bool {
			return slices.ContainsFunc(cells, func(cell string) bool { return strings.HasPrefix(cell, prefix) })
		}
		if err != nil || starts("=") || !starts("'"+hostile) {
			t.Errorf("%v in\n%.300s", err, file)
		}
	}
	found := false
	for decoder := xml.NewDecoder(strings.NewReader(encode(t, run.Result(), "svg"))); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		words, isText := token.(xml.CharData)
		found = found || isText && string(words) == hostile
	}
	if !found || !strings.HasPrefix(encode(t, run.Result(), "pdf"), "%PDF") {
		t.Error("the name is missing from the SVG, or the PDF is none")
	}
}

func TestFiguresDrawAnyResult(t *testing.T) {
	for _, e := range everything() {
		for _, events := range []int64{0, 1, 500} {
			values := small(e, 100)
			if _, swept := values["points"]; swept && events == 1 {
				values["points"] = sim.Value{Number: 1}
			}
			run := start(t, e, values)
			run.Advance(t.Context(), events, 1)
			if svg := encode(t, run.Result(), "svg"); strings.Contains(svg, "NaN") || !strings.Contains(svg, "seed") {
				t.Errorf("%s after %d events: NaN in the figure, or no parameters", e.Name(), events)
			}
		}
	}
	image, err := png.Decode(strings.NewReader(encode(t, simulate(t, "neutron events=100"), "png")))
	if err != nil || image.Bounds().Dx() < 1200 {
		t.Errorf("the PNG is unreadable or small: %v", err)
	}
}

func merge(parts ...sim.Result) (sim.Result, error) {
	var pool sim.Pool
	for i, part := range parts {
		if err := pool.Add(string(rune('a'+i))+".json", part); err != nil {
			return sim.Result{}, err
		}
	}
	return pool.Result()
}

func TestMergeAddsCountsAndShrinksErrors(t *testing.T) {
	for command, series := range map[string]string{
		"mzi from=0.25 points=2 events=1e4": "D2",
		"hbt points=2 events=4e5 hold=1000": "D0",
		"chsh from=100 points=2 events=1e5": "S",
	} {
		parts := make([]sim.Result, 4)
		for i := range parts {
			parts[i] = simulate(t, command+" seed="+string(rune('1'+i)))
		}
		half, _ := merge(parts[2], parts[0])
		half, _ = reload(t, encode(t, half, "json"))
		all, err := merge(parts...)
		nested, _ := merge(parts[3], half, parts[1])
		reversed, _ := merge(parts[3], parts[2], parts[1], parts[0])
		if err != nil || encode(t, all, "json") != encode(t, reversed, "json") ||
			!slices.Equal(all.Find(series).Value, nested.Find(series).Value) {
			t.Fatalf("%s: merging in another order, or in stages, differs: %v", command, err)
		}
		// errors keep ten digits
		near(t, "the error of a merge in stages", nested.Find(series).Error[0]/all.Find(series).Error[0], 1, 1e-9)
		var count int64
		var variance float64
		for _, part := range parts {
			count, variance = count+part.Series[0].Count[0], variance+math.Pow(part.Find(series).Error[0], 2)
		}
		near(t, "the pooled count", float64(all.Series[0].Count[0]), float64(count), 0)
		// The parts' errors are themselves known to about 1/√400, from batches or pairs.
		near(t, command+": the pooled error", all.Find(series).Error[0]/(math.Sqrt(variance)/4), 1, 1/math.Sqrt(400))
	}
}

func TestMergeRefusesWhatDoesNotBelong(t *testing.T) {
	part := func(more string) sim.Result { return simulate(t, "mzi points=2 events=10 "+more) }
	merged, _ := merge(part("seed=1"), part("seed=2"))
	for want, second := range map[string]sim.Result{
		"b.json: seed 2 is already in a.json":       part("seed=2"),
		"b.json: seed 1 is already in a.json":       merged,
		"b.json: gamma is 0.5, but 0.98 in a.json":  part("seed=3 gamma=0.5"),
		"b.json: its experiment is walk, but that ": simulate(t, "walk events=10"),
	} {
		if _, err := merge(merged, second); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
