package atomicfile

import (
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyACommitReplacesTheOldFile(t *testing.T) {
	for name, c := range map[string]struct {
		end  func(*File) error
		want string
	}{
		"commit":  {(*File).Commit, "new"},
		"discard": {func(f *File) error { f.Discard(); return nil }, "old"},
		"failure": {func(f *File) error { f.file.Close(); return f.Commit() }, "old"},
	} {
		path := filepath.Join(t.TempDir(), "result.json")
		os.WriteFile(path, []byte("old"), 0o600)
		f, err := Create(t.Context(), path)
		if err != nil {
			t.Fatal(err)
		}
		f.Write([]byte("new"))
		if err := c.end(f); (err != nil) != (name == "failure") {
			t.Errorf("%s: error %v", name, err)
		}
		got, _ := os.ReadFile(path)
		entries, _ := os.ReadDir(filepath.Dir(path))
		info, _ := os.Stat(path)
		if string(got) != c.want || len(entries) != 1 || info.Mode().Perm() != 0o600 {
			t.Errorf("%s leaves %q with mode %v among %d files", name, got, info.Mode(), len(entries))
		}
	}
}
