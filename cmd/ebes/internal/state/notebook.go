package state

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"ebes/sim"
)

// largestNotebook is far more than a whole course needs, in bytes.
const largestNotebook = 16 << 20

// Notebook is the file of a user's progress. Several programs may add to it at once.
type Notebook struct {
	path    string
	problem error // why there is no folder
	mutex   sync.Mutex
}

// OpenNotebook returns the user's own.
func OpenNotebook() *Notebook {
	folder, err := Folder()
	return &Notebook{path: filepath.Join(folder, "progress.json"), problem: err}
}

// NotebookAt returns that in a file.
func NotebookAt(path string) *Notebook { return &Notebook{path: path} }

// damage is the error for a file that holds no notebook.
type damage struct{ error }

// ErrDamaged matches it.
var ErrDamaged = errors.New("damaged")

func (damage) Is(target error) bool { return target == ErrDamaged }

// Read returns the notes, of which there are none if there is no file. It changes nothing.
func (n *Notebook) Read() (sim.Notebook, error) {
	if n.problem != nil {
		return nil, n.problem
	}
	info, err := os.Stat(n.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular() || info.Size() > largestNotebook:
		return nil, damage{fmt.Errorf("%s: it is no file of progress", n.path)}
	}
	data, err := os.ReadFile(n.path)
	if err != nil {
		return nil, err
	}
	notes, err := sim.ReadNotebook(data)
	switch {
	case errors.Is(err, sim.ErrNewerNotebook):
		return nil, fmt.Errorf("%s: %w", n.path, err)
	case err != nil:
		return nil, damage{fmt.Errorf("%s: %w", n.path, err)}
	}
	return notes, nil
}

// Salvage is Read, but sets a damaged file aside, and returns its new name.
func (n *Notebook) Salvage() (notes sim.Notebook, aside string, err error) {
	notes, err = n.Read()
	if !errors.Is(err, ErrDamaged) {
		return notes, "", err
	}
	if aside, err = n.setAside(); err != nil {
		return nil, "", err
	}
	return nil, aside, nil
}

// Load is Salvage, with a warning for the user if anything is amiss.
func (n *Notebook) Load() (notes sim.Notebook, warning string) {
	notes, aside, err := n.Salvage()
	switch {
	case err != nil:
		return nil, "Your progress cannot be read, and is not kept: " + err.Error()
	case aside != "":
		return nil, "Your file of progress was damaged, so you start afresh. It is kept as " + aside + "."
	}
	return notes, ""
}

func (n *Notebook) setAside() (string, error) {
	stamp := n.path + ".damaged-" + time.Now().Format("20060102-150405")
	aside := stamp
	for k := 2; ; k++ {
		if _, err := os.Lstat(aside); err != nil {
			return aside, os.Rename(n.path, aside)
		}
		aside = fmt.Sprint(stamp, "-", k)
	}
}

// Keep adds a note to what the file holds now.
func (n *Notebook) Keep(note sim.Note) error {
	const patience = 2 * time.Second
	n.mutex.Lock()
	defer n.mutex.Unlock()
	if n.problem != nil {
		return n.problem
	}
	if err := os.MkdirAll(filepath.Dir(n.path), 0o700); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	lock := flock.New(n.path + ".lock")
	lock.TryLockContext(ctx, 10*time.Millisecond) // where locks do not work, or one is stuck, the note still counts
	defer lock.Close()
	notes, _, err := n.Salvage()
	if err != nil {
		return err
	}
	return writeFile(n.path, string(notes.With(note).Encode()))
}
