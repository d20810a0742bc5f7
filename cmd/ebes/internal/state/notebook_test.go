package state

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"ebes/sim"
)

func TestTwoProgramsKeepEachOthersNotes(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	var programs sync.WaitGroup
	for program := range 2 {
		programs.Go(func() {
			notebook := OpenNotebook()
			for step := range 10 {
				if err := notebook.Keep(sim.Note{ID: fmt.Sprint(program, "-", step), Done: true}); err != nil {
					t.Error(err)
				}
			}
		})
	}
	programs.Wait()
	if notes, warning := OpenNotebook().Load(); len(notes) != 20 || warning != "" {
		t.Errorf("there are %d notes. %s", len(notes), warning)
	}
}

func TestAFileThatCannotBeReadIsNeverOverwritten(t *testing.T) {
	for text, want := range map[string]string{`{"format": 1, "no`: "was damaged", `{"format": 9}`: "newer ebes"} {
		t.Setenv("XDG_STATE_HOME", t.TempDir())
		notebook := OpenNotebook()
		for range 2 {
			os.MkdirAll(filepath.Dir(notebook.path), 0o700)
			os.WriteFile(notebook.path, []byte(text), 0o600)
			if _, warning := notebook.Load(); !strings.Contains(warning, want) {
				t.Errorf("the warning is %q", warning)
			}
			notebook.Keep(sim.Note{ID: "puzzle-1", Done: true})
		}
		copies := 0
		paths, _ := filepath.Glob(notebook.path + "*")
		for _, path := range paths {
			if data, _ := os.ReadFile(path); string(data) == text {
				copies++
			}
		}
		if copies != map[string]int{"was damaged": 2, "newer ebes": 1}[want] {
			t.Errorf("%s is in %d of %v", text, copies, paths)
		}
	}
}
