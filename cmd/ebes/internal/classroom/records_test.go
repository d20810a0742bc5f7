package classroom

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"ebes/sim"
	"ebes/tui"
)

// class is a folder that a server has open.
type class struct {
	*Records
	log []string
}

func openClass(t *testing.T, folder string, limit int64) *class {
	t.Helper()
	c := &class{}
	records, err := OpenRecords(folder, limit, func(line string) { c.log = append(c.log, line) })
	if err == nil {
		err = records.Announce(Set{})
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(records.Close)
	c.Records = records
	return c
}

func (c *class) enrol(t *testing.T, name string) *Guest {
	t.Helper()
	g, err := c.Enrol(Identity{Name: name, Key: "key of " + name})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func answer(id, text string) sim.Note {
	return sim.Note{Lesson: "l", ID: id, Step: 1, Steps: 1, Answer: text, Time: time.Now()}
}

func work(number, size int, unsaved bool) Item {
	return Item{Work: tui.Work{Text: strings.Repeat("#", size)}, Code: fmt.Sprint(number), Unsaved: unsaved}
}

func TestOnlyOneServerAndOnlyItsUserHaveTheFolder(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "class")
	os.Mkdir(folder, 0o755)
	g := openClass(t, folder, 1<<30).enrol(t, "../../Ann\x1b[2J")
	g.Keep(sim.Note{ID: "puzzle-1", Done: true, Work: "won"})
	g.Put(work(1, 10, false))
	files := 0
	filepath.WalkDir(filepath.Dir(folder), func(path string, entry fs.DirEntry, _ error) error {
		if info, _ := entry.Info(); strings.HasPrefix(path, folder) && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has mode %v", path, info.Mode())
		}
		if !entry.IsDir() && strings.HasPrefix(path, filepath.Join(folder, "guests", "ann-2j")) {
			files++
		}
		return nil
	})
	if files != 4 || g.Identity().Name != "../../Ann[2J" {
		t.Errorf("%q has %d files", g.Identity().Name, files)
	}
	for path, want := range map[string]string{folder: "another server", filepath.Dir(folder): "holds other files"} {
		if _, err := OpenRecords(path, 1<<30, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestNotesFromManySessionsAreAllKept(t *testing.T) {
	folder := t.TempDir()
	g := openClass(t, folder, 1<<30).enrol(t, "ann")
	var sessions sync.WaitGroup
	for i := range 100 {
		sessions.Go(func() {
			id := fmt.Sprint(i)
			err := errors.Join(g.Keep(answer(id, "first")), g.Keep(answer(id, "second")))
			if read, _ := Read(folder); err != nil || read.Students[0].Notebook.Find("l", id).Answer != "first" {
				t.Errorf("answer %d is not on the disk: %v", i, err)
			}
		})
	}
	sessions.Wait()
}

func TestWorkCannotCrowdOutAnswers(t *testing.T) {
	const size, limit = 64 << 10, 5 << 20
	folder := t.TempDir()
	c := openClass(t, folder, limit)
	number := 0
	fill := func(g *Guest, unsaved bool) (kept int, err error) {
		for ; err == nil; kept++ {
			number++
			err = g.Put(work(number, size, unsaved))
		}
		return kept - 1, err
	}
	ann, bob := c.enrol(t, "ann"), c.enrol(t, "bob")
	for _, unsaved := range []bool{false, true} {
		if kept, err := fill(ann, unsaved); kept != roomOfEach/size || !strings.Contains(err.Error(), "your room") {
			t.Errorf("%d files are kept, and then: %v", kept, err)
		}
	}
	if _, err := fill(bob, false); !strings.Contains(err.Error(), "the class has used up") || c.used > limit/2 {
		t.Errorf("%d bytes are in use, and then: %v", c.used, err)
	}
	for i := range 30 {
		note := answer(fmt.Sprint(i), "yes")
		note.Work = strings.Repeat("#", size)
		if err := ann.Keep(note); err != nil {
			t.Fatal(err)
		}
	}
	c.Drop(fmt.Sprint(roomOfEach/size + 2))
	c.Close()
	if again := openClass(t, folder, limit); again.used != c.used || len(c.log) != 3 {
		t.Errorf("%d bytes were counted, and %d are there; the log has %q", c.used, again.used, c.log)
	}
}

func TestAnAnswerThatCouldNotBeWrittenIsStillTheFirst(t *testing.T) {
	folder := t.TempDir()
	c := openClass(t, folder, onDisk(1))
	ann := c.enrol(t, "ann")
	for _, id := range []string{"one", "two"} {
		if err := ann.Keep(answer(id, "first")); err == nil || strings.Contains(err.Error(), folder) {
			t.Fatalf("the guest is told: %v", err)
		}
	}
	if len(c.log) != 1 || !strings.Contains(c.log[0], `"ann"`) || !strings.Contains(c.log[0], "--max-data") {
		t.Errorf("the host is told: %q", c.log)
	}
	ann.Keep(sim.Note{ID: "puzzle-1", Done: true, Work: "won"})
	c.limit = 1 << 20
	ann.Keep(answer("one", "second"))
	read, _ := Read(folder)
	if notes := read.Students[0].Notebook; len(notes) != 3 || notes.Find("l", "one").Answer != "first" ||
		read.Students[0].WonFile(notes.Find("", "puzzle-1")) == "" {
		t.Errorf("got %+v", notes)
	}
	full := forGuest(&fs.PathError{Op: "write", Path: folder, Err: syscall.ENOSPC})
	if full.Error() != "the server's disk is full; tell the host" {
		t.Errorf("a full disk gives %v", full)
	}
}

func TestAClassOfFormat1OpensWhole(t *testing.T) {
	folder := copyOf(t, "class-1")
	c := openClass(t, folder, 1<<30)
	dave := c.Find(Identity{Code: "cza28-gpwtx"})
	notes, warning := dave.Notebook()
	item, found := c.Get("9112b-ze6st")
	if len(notes) != 2 || warning != "" || !found || item.Title != "Our game" || len(dave.Items()) != 2 {
		t.Errorf("got %+v, %q, %+v", notes, warning, dave.Items())
	}
	read, err := Read(folder)
	if err != nil || len(read.Students) != 4 || len(read.Lessons) != 1 || len(read.Lessons[0].Steps) != 5 {
		t.Errorf("got %+v, %v", read, err)
	}
}

func TestNoDamagedFileIsPassedOverOrOverwritten(t *testing.T) {
	for _, name := range []string{"class.json", "guests/dave/guest.json", "guests/dave/progress.json"} {
		for _, change := range [][2]string{{"{", ""}, {`"format": 1`, `"format": 2`}} {
			folder := copyOf(t, "class-1")
			path := filepath.Join(folder, name)
			edit(t, path, change[0], change[1])
			damaged, _ := os.ReadFile(path)
			if records, err := OpenRecords(folder, 1<<30, func(string) {}); err == nil {
				records.Find(Identity{Code: "cza28-gpwtx"}).Keep(answer("one", "yes"))
				records.Close()
			}
			copies, _ := filepath.Glob(path + "*")
			kept, _ := os.ReadFile(copies[len(copies)-1])
			if _, err := Read(folder); err == nil || !strings.Contains(err.Error(), path) || string(kept) != string(damaged) {
				t.Errorf("%s with %q: %v; its copies are %v", name, change[1], err, copies)
			}
		}
	}
}
