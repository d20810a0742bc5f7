package classroom

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ebes/sim"
)

var testdata = filepath.Join("..", "..", "..", "..", "testdata")

func anyRun(sim.Experiment, sim.Values) error { return nil }

// copyOf returns a copy of a folder of testdata.
func copyOf(t *testing.T, name string) string {
	folder := filepath.Join(t.TempDir(), name)
	if err := os.CopyFS(folder, os.DirFS(filepath.Join(testdata, name))); err != nil {
		t.Fatal(err)
	}
	return folder
}

func edit(t *testing.T, path, old, replacement string) {
	t.Helper()
	text, _ := os.ReadFile(path)
	if !strings.Contains(string(text), old) {
		t.Fatalf("%s has no %q", path, old)
	}
	os.WriteFile(path, []byte(strings.Replace(string(text), old, replacement, 1)), 0o600)
}

func titles(set Set) string {
	var all []string
	for _, lesson := range set.Lessons {
		all = append(all, lesson.Title)
	}
	for _, bench := range set.Benches {
		all = append(all, bench.Title()+bench.Path())
	}
	return strings.Join(all, "; ")
}

func TestEditsReachLaterGuestsAndNeverShowASolution(t *testing.T) {
	folder := copyOf(t, "lessons")
	lesson := filepath.Join(folder, "format-1.toml")
	h, err := OpenHandouts(folder, anyRun)
	if err != nil {
		t.Fatal(err)
	}
	look := func(want, wantProblem string) {
		t.Helper()
		set, _, problems := h.Look()
		problem := errors.Join(append(problems, errors.New(""))...).Error()
		if titles(set) != want || !strings.Contains(problem, wantProblem) || (problems == nil) != (wantProblem == "") {
			t.Fatalf("got %q, %v; want %q, %q", titles(set), problems, want, wantProblem)
		}
	}
	look("Dimming a beam; beam.toml", "")
	edit(t, lesson, "Dimming a beam", "Filters")
	look("Filters; beam.toml", "")
	edit(t, lesson, `"mzi"`, `"mzj"`)
	look("Filters; beam.toml", "format-1.toml: line 7")
	look("Filters; beam.toml", "") // it is said once
	edit(t, filepath.Join(folder, "beam.toml"), "counter", "countre")
	look("Filters; beam.toml", "beam.toml: line")
	edit(t, filepath.Join(folder, "beam.toml"), "countre", "counter")

	// A new lesson that has never been read, and its solution.
	text, _ := os.ReadFile(lesson)
	solution, _ := os.ReadFile(filepath.Join(folder, "dimmed.toml"))
	os.WriteFile(filepath.Join(folder, "answer.toml"), solution, 0o600)
	os.WriteFile(filepath.Join(folder, "new.toml"), []byte(strings.ReplaceAll(string(text), "dimmed", "answer")), 0o600)
	os.Remove(lesson)
	look("beam.toml", "new.toml: line 7")
	os.RemoveAll(folder)
	look("beam.toml", "no such file")
}

func TestEveryBadFileIsNamedAtTheStart(t *testing.T) {
	folder := copyOf(t, "lessons")
	os.WriteFile(filepath.Join(folder, "empty.toml"), nil, 0o600)
	os.WriteFile(filepath.Join(folder, "broken.toml"), []byte("format = 4\ntitle = 'x\n"), 0o600)
	os.WriteFile(filepath.Join(folder, ".#editor.toml"), nil, 0o600)
	puzzle, _ := sim.Find("puzzle-2")
	for name, text := range map[string]string{
		"puzzle.toml": puzzle.Source(), "twin.toml": puzzle.Source(),
		"won.toml": "format = 4\nunit = [{id='s', kind='source', at=[0,0]}, {id='A', kind='counter', at=[1,0]}]\n" +
			"[puzzle]\ngoal = 'Wait.'\npieces = ['mirror']\nwin = [{ series = 'A', least = 0.9 }]\n",
	} {
		os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600)
	}
	outside, _ := filepath.Abs(filepath.Join(testdata, "lessons", "beam.toml"))
	os.Symlink(outside, filepath.Join(folder, "link.toml"))
	_, err := OpenHandouts(folder, func(e sim.Experiment, _ sim.Values) error {
		if e.Name() == "puzzle-1" {
			return errors.New("too large")
		}
		return nil
	})
	for _, want := range []string{
		"empty.toml: ", "broken.toml: line 2", "link.toml: this is no plain file", "format-1.toml: step 5: too large",
		"twin.toml: it has the same title as puzzle.toml", "won.toml: it is won before",
	} {
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "editor") {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
	if _, err := OpenHandouts(t.TempDir(), anyRun); err == nil || !strings.Contains(err.Error(), "holds no lesson") {
		t.Errorf("an empty folder gives %v", err)
	}
}
