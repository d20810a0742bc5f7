package state

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"ebes/tui"
)

func replace(t *testing.T, c *Copies, works ...tui.Work) {
	t.Helper()
	if err := c.Replace(works); err != nil {
		t.Fatal(err)
	}
}

func texts(c *Copies) (texts []string) {
	for _, work := range c.Works() {
		texts = append(texts, work.Text)
	}
	slices.Sort(texts)
	return texts
}

func TestTwoProgramsKeepTheirCopiesApart(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	first := OpenCopies()
	replace(t, first, tui.Work{Title: "a/b: c", Text: "old"})
	second := OpenCopies()
	if len(second.Works()) > 0 {
		t.Error("the work of a running program is offered")
	}
	replace(t, second, tui.Work{Title: "a/b: c", Text: "second"})
	replace(t, first, tui.Work{Title: "a/b: c", Text: "first \xff"})
	first.Close()
	second.Close()
	third := OpenCopies()
	if got := texts(third); !slices.Equal(got, []string{"first \xff", "second"}) {
		t.Errorf("the next start has %q", got)
	}
	replace(t, third)
	if left, _ := os.ReadDir(third.folder); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}

func TestCopiesAreBoundedInNumberAndAge(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	for days, want := range map[float64]int{0.1: mostCopies, 4: 8} {
		folder := OpenCopies().folder
		os.RemoveAll(folder)
		os.MkdirAll(folder, 0o700)
		for i := range mostCopies + 10 {
			path := filepath.Join(folder, fmt.Sprintf("AAAAAA%c%c table.toml", 'A'+i/26, 'A'+i%26))
			os.WriteFile(path, fmt.Append(nil, i), 0o600)
			changed := time.Now().Add(-time.Duration(float64(i) * days * float64(24*time.Hour)))
			os.Chtimes(path, changed, changed)
		}
		c := OpenCopies()
		left, _ := filepath.Glob(filepath.Join(folder, "*.toml"))
		if works := c.Works(); len(works) != want || len(left) != want || works[0].Text != "0" {
			t.Errorf("of copies %v days apart, %d are offered and %d are left", days, len(works), len(left))
		}
		c.Close()
	}
}

func TestAFailedWriteKeepsTheOlderCopy(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	c := OpenCopies()
	replace(t, c, tui.Work{Title: "table", Text: "old"})
	c.problem = os.ErrPermission
	if err := c.Replace([]tui.Work{{Title: "renamed", Text: "new"}}); err == nil {
		t.Error("no failure is reported")
	}
	c.Close()
	if got := texts(OpenCopies()); !slices.Equal(got, []string{"old"}) {
		t.Errorf("the next start has %q", got)
	}
}
