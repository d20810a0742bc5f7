package tui

import (
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// cupboard is a store of backups.
type cupboard struct{ works atomic.Pointer[[]Work] }

func (s *cupboard) put(works []Work) error {
	s.works.Store(&works)
	return nil
}

func (s *cupboard) get() []Work { return *s.works.Load() }

func TestUnsavedWorkIsBackedUpAndOffered(t *testing.T) {
	var kept cupboard
	options := open("eprb-game", fewEvents)
	options.Backup = kept.put
	sit(t, options, func(u *user) {
		u.press("enter")
		u.write("\nx = (\n  later = 2")
		u.wait(time.Second)
		if works := kept.get(); len(works) != 1 || !strings.Contains(works[0].Text, "later = 2") {
			t.Fatalf("a second later, the store has %v", works)
		}
		u.press("esc esc /empty enter ac")
		u.wait(time.Second)
	})
	earlier := append(kept.get(), Work{Title: "From a later release", Text: "format = 99"})
	sit(t, Options{Recovered: earlier, Backup: kept.put}, func(u *user) {
		u.sees("recovered", "› My table", "The EPRB game")
		u.golden("menu-recovered")
		u.press("q")
		FinishSaving(u.root)
		if !u.quit || !slices.Equal(kept.get(), earlier) {
			t.Errorf("work that was not opened is asked about or dropped: %v", kept.get())
		}
	})
	sit(t, Options{Recovered: earlier, Backup: kept.put}, func(u *user) {
		u.press("down enter")
		u.sees("! x = (", "›   later = 2")
		u.press("q y")
		FinishSaving(u.root)
		if !slices.Equal(kept.get(), []Work{earlier[0], earlier[2]}) {
			t.Errorf("after the rule was given up, the store has %v", kept.get())
		}
	})
	t.Chdir(t.TempDir())
	sit(t, Options{Recovered: earlier[:1], Backup: kept.put}, func(u *user) {
		u.press("enter w enter")
		u.sees("Saved my-table.toml")
		u.wait(time.Second)
		if len(kept.get()) > 0 {
			t.Errorf("saved work still has a copy: %v", kept.get())
		}
	})
}

func TestAStoreThatFailsGivesOneNotice(t *testing.T) {
	options := open("empty", nil)
	options.Backup = func([]Work) error { return errors.New("no space left on device") }
	sit(t, options, func(u *user) {
		u.press("ac l")
		u.sees("no spare copy", "left on device")
		u.wait(5 * time.Second)
		u.press("ac")
		u.wait(time.Second)
		if strings.Contains(u.screen(), "no spare copy") {
			t.Error("it is said twice")
		}
	})
}

func TestOneStrayKeyDoesNotDropWork(t *testing.T) {
	for _, keys := range []string{":defaults", "u", "b", "b b", ":reload", ":defaults :next_seed"} {
		var kept cupboard
		options := openFile(t, "mine.toml", youngFile)
		options.Backup = kept.put
		sit(t, options, func(u *user) {
			u.press("enter")
			u.write(" # precious")
			u.press("esc " + keys)
			u.wait(time.Second)
			if works := kept.get(); len(works) != 1 || !strings.Contains(works[0].Text, "precious") {
				t.Errorf("after %s, the store has %v", keys, works)
			}
			u.press("q")
			u.sees("Quit anyway?")
			u.press("w")
			u.sees("# precious", "Save as mine.toml")
		})
	}
}
