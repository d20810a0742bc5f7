package state

import (
	"cmp"
	"context"
	"crypto/rand"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"ebes/sim"
	"ebes/tui"
)

// The limits of the copies that no running program has.
const (
	mostCopies = 50
	oldest     = 30 * 24 * time.Hour
	// litterAge is when a lock without a copy, or half of a write, is surely left over from a crash.
	litterAge = time.Hour
)

// Copies are one program's copies of unsaved work. Each is a bench file, named "ID TITLE.toml". Its
// program holds a lock on "ID.lock", which the system lets go of however the program ends.
type Copies struct {
	folder  string
	problem error // why there is no folder
	mutex   sync.Mutex
	held    []*spare
}

// spare is one copy.
type spare struct {
	tui.Work
	path    string
	changed time.Time
	lock    *flock.Flock
}

var (
	copyName = regexp.MustCompile(`^([A-Z2-7]{8}) (.*)\.toml$`)
	// unfit finds what some system does not allow in a file's name.
	unfit = regexp.MustCompile(`[\x00-\x1f/\\:*?"<>|]`)
)

// OpenCopies takes over the copies that no running program has, and drops those beyond the limits.
func OpenCopies() *Copies {
	folder, err := Folder()
	c := &Copies{folder: filepath.Join(folder, "unsaved"), problem: err}
	if err != nil {
		return c
	}
	entries, _ := os.ReadDir(c.folder) // a folder that cannot be read shows at the first write
	for _, entry := range entries {
		c.adopt(entry.Name())
	}
	slices.SortFunc(c.held, func(a, b *spare) int { return b.changed.Compare(a.changed) })
	for len(c.held) > mostCopies || len(c.held) > 0 && time.Since(c.held[len(c.held)-1].changed) > oldest {
		c.held[len(c.held)-1].remove()
		c.held = c.held[:len(c.held)-1]
	}
	return c
}

// claim locks an ID, unless a running program has it. Where locks do not work, every claim succeeds.
func (c *Copies) claim(id string) (lock *flock.Flock, claimed bool) {
	lock = flock.New(filepath.Join(c.folder, id+".lock"))
	locked, err := lock.TryLock()
	return lock, locked || err != nil
}

func (c *Copies) adopt(name string) {
	path := filepath.Join(c.folder, name)
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	parts := copyName.FindStringSubmatch(name)
	if parts == nil {
		c.clearLitter(name, time.Since(info.ModTime()))
		return
	}
	lock, claimed := c.claim(parts[1])
	if !claimed {
		return
	}
	text, err := os.ReadFile(path)
	if err != nil {
		lock.Close()
		return
	}
	c.held = append(c.held, &spare{tui.Work{Title: parts[2], Text: string(text)}, path, info.ModTime(), lock})
}

func (c *Copies) clearLitter(name string, age time.Duration) {
	id, isLock := strings.CutSuffix(name, ".lock")
	if age < litterAge || !isLock && !strings.HasSuffix(name, ".tmp") {
		return
	}
	if isLock {
		lock, claimed := c.claim(id)
		defer lock.Close()
		if !claimed {
			return
		}
	}
	os.Remove(filepath.Join(c.folder, name))
}

// Works returns the work that has a copy. At first that is what earlier programs left, the newest first.
func (c *Copies) Works() (works []tui.Work) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, s := range c.held {
		works = append(works, s.Work)
	}
	return works
}

// Replace makes the copies those of some work. If one cannot be written, no older one is removed.
func (c *Copies) Replace(works []tui.Work) (err error) {
	c.mutex.Lock()
	stale := slices.Clone(c.held)
	c.mutex.Unlock()
	take := func(fits func(*spare) bool) *spare {
		i := slices.IndexFunc(stale, fits)
		if i < 0 {
			return nil
		}
		taken := stale[i]
		stale = slices.Delete(stale, i, i+1)
		return taken
	}
	var held []*spare
	var changed []tui.Work
	for _, work := range works[:min(len(works), mostCopies)] {
		if same := take(func(s *spare) bool { return s.Text == work.Text }); same != nil {
			held = append(held, same)
		} else {
			changed = append(changed, work)
		}
	}
	for _, work := range changed {
		written, writeErr := c.write(work, take(func(s *spare) bool { return s.Title == work.Title }))
		err = cmp.Or(err, writeErr)
		if written != nil {
			held = append(held, written)
		}
	}
	for _, s := range stale {
		if err == nil {
			s.remove()
		} else {
			held = append(held, s)
		}
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.held = held
	return err
}

// write puts work in place of an old copy, or in a new one if that is nil. It returns what is then on disk.
func (c *Copies) write(work tui.Work, old *spare) (*spare, error) {
	if err := c.problem; err != nil {
		return old, err
	}
	if err := os.MkdirAll(c.folder, 0o700); err != nil {
		return old, err
	}
	s := &spare{Work: work}
	if old != nil {
		s.path, s.lock = old.path, old.lock
	} else {
		id := rand.Text()[:8]
		title := []rune(unfit.ReplaceAllString(work.Title, "-"))
		s.path = filepath.Join(c.folder, id+" "+string(title[:min(len(title), 50)])+".toml")
		s.lock, _ = c.claim(id)
	}
	err := writeFile(s.path, work.Text)
	if err == nil {
		return s, nil
	}
	if old == nil {
		s.remove()
	}
	return old, err
}

func writeFile(path, text string) error {
	return sim.SaveFile(context.Background(), path, func(file io.Writer) error {
		_, err := io.WriteString(file, text)
		return err
	})
}

func (s *spare) remove() {
	os.Remove(s.path)
	s.lock.Close()
	os.Remove(s.lock.Path())
}

// Close leaves the copies to the next program.
func (c *Copies) Close() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, s := range c.held {
		s.lock.Close()
	}
}
