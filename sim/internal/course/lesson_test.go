package course

import (
	"io/fs"
	"testing"
)

func FuzzLesson(f *testing.F) {
	folder, _ := fs.Sub(shipped, "shipped")
	for _, name := range []string{"tour.toml", "4-mach-zehnder.toml", "7-bell.toml"} {
		data, _ := fs.ReadFile(folder, name)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		lesson, err := Read("fuzzed", data, folder)
		if err != nil {
			return
		}
		ids := map[string]bool{}
		for _, step := range lesson.Steps {
			ids[step.ID] = true
		}
		if len(ids) == 0 || len(ids) != len(lesson.Steps) {
			t.Errorf("%d steps have %d IDs", len(lesson.Steps), len(ids))
		}
	})
}
