package classroom

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"ebes/cmd/ebes/internal/state"
	"ebes/sim"
)

// roomOfEach is the most bytes in each of a guest's files and folders.
const roomOfEach = 1 << 20

// Guest is one guest's folder. All their sessions share it.
type Guest struct {
	records *Records
	folder  string

	queue   sync.Mutex
	waiting *batch // the notes that the next write will take

	mutex    sync.Mutex
	identity Identity
	sizes    map[string]int64  // of the files, by their paths in the folder
	titles   map[string]string // of works, by their codes, as far as they are known
	unkept   sim.Notebook      // what could not be written, and is tried again
	reported string            // the last failure that the host was told of
}

// batch is some notes that go to the disk at once.
type batch struct {
	notes sim.Notebook
	once  sync.Once
	err   error
}

// Identity says who the guest is.
func (g *Guest) Identity() Identity {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return g.identity
}

func (g *Guest) rename(who Identity) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if who == g.identity || g.identity.Checked && !who.Checked {
		return
	}
	if g.report(g.write(guestFile, encode(card{format, who}))) == nil {
		g.identity = who
	}
}

// takeStock notes the files that an earlier server has left.
func (g *Guest) takeStock() {
	fs.WalkDir(os.DirFS(g.folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return nil
		}
		if entry.IsDir() {
			removeTemporaries(filepath.Join(g.folder, name))
		} else if info, err := entry.Info(); err == nil {
			g.sizes[name] = onDisk(info.Size())
			g.records.used += g.sizes[name]
			if code, _, isWork := workAt(name); isWork {
				g.records.works[code] = g
			}
		}
		return nil
	})
}

// write replaces a file, within the guest's room and that of the class.
func (g *Guest) write(name string, data []byte) error {
	part, _, inFolder := strings.Cut(name, "/")
	size := onDisk(int64(len(data)))
	total := size
	for other, taken := range g.sizes {
		if other != name && strings.HasPrefix(other, part+"/") {
			total += taken
		}
	}
	if total > roomOfEach {
		return fmt.Errorf("%w (%s is full)", refusal("you have used up your room on the server; tell the host"),
			filepath.Join(g.folder, part))
	}
	growth := size - g.sizes[name]
	if err := g.records.reserve(growth, part == savedFolder || part == unsavedFolder); err != nil {
		return err
	}
	var err error
	if inFolder {
		err = ensureFolder(filepath.Join(g.folder, part))
	}
	if err == nil {
		err = writeDurably(filepath.Join(g.folder, name), data)
	}
	if err != nil {
		g.records.account(-growth)
		return err
	}
	g.sizes[name] = size
	return nil
}

// report tells the host of a failure, unless it is the same as the last, and returns what to tell the guest.
func (g *Guest) report(err error) error {
	if err == nil {
		g.reported = ""
		return nil
	}
	told := forGuest(err)
	if told.Error() != g.reported {
		g.records.log(fmt.Sprintf("not kept for %+q: %v", g.identity.Name, err))
	}
	g.reported = told.Error()
	return told
}

// Notebook returns the guest's notes, and a warning if they cannot be read.
func (g *Guest) Notebook() (notes sim.Notebook, warning string) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	notes, aside, err := g.readNotes()
	notes = merged(notes, g.unkept)
	switch {
	case err != nil:
		return notes, "Your progress cannot be read, and is not kept: " + g.report(err).Error()
	case aside:
		return notes, "Your progress on this server was damaged, so you start afresh. Tell the host."
	}
	return notes, ""
}

func (g *Guest) readNotes() (notes sim.Notebook, setAside bool, err error) {
	notes, aside, err := state.NotebookAt(filepath.Join(g.folder, progressFile)).Salvage()
	if aside != "" {
		g.records.log(fmt.Sprintf("the progress of %+q was damaged, and is kept as %s", g.identity.Name, aside))
	}
	return notes, aside != "", err
}

func merged(notes, added sim.Notebook) sim.Notebook {
	for _, note := range added {
		notes = notes.With(note)
	}
	return notes
}

// Keep returns once a note is on the disk. Its error is for the guest's eyes.
func (g *Guest) Keep(note sim.Note) error {
	g.queue.Lock()
	if g.waiting == nil {
		g.waiting = &batch{}
	}
	b := g.waiting
	b.notes = b.notes.With(note)
	g.queue.Unlock()

	b.once.Do(func() {
		g.mutex.Lock()
		defer g.mutex.Unlock()
		g.queue.Lock()
		g.waiting = nil
		g.queue.Unlock()
		b.err = g.report(g.writeNotes(b.notes))
	})
	return b.err
}

// writeNotes writes the file of a win before the note of it, so that no note is without its file.
func (g *Guest) writeNotes(added sim.Notebook) error {
	added = merged(g.unkept, added)
	notes, _, err := g.readNotes()
	var fileErr error
	for _, note := range added {
		if err == nil && note.Done && note.Work != "" && !notes.Find(note.Lesson, note.ID).Done {
			fileErr = cmp.Or(fileErr, g.write(wonFolder+"/"+wonName(note), []byte(note.Work)))
		}
		notes = notes.With(note)
	}
	if err == nil {
		err = g.write(progressFile, trimToFit(notes))
	}
	if err != nil {
		trimToFit(added)
		g.unkept = added
		return err
	}
	g.unkept = nil
	return fileErr
}

// Retry writes what could not be written before, if there is any.
func (g *Guest) Retry() {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.unkept != nil {
		g.report(g.writeNotes(nil))
	}
}

// trimToFit takes the oldest tables and rules out of the notes if they would crowd out answers, and returns the
// notes as a file. A table or rule that won has a file of its own.
func trimToFit(notes sim.Notebook) []byte {
	file := notes.Encode()
	for i, note := range notes {
		if len(file) > roomOfEach && (note.Work != "" || note.Draft != "") {
			notes[i].Work, notes[i].Draft = "", ""
			file = notes.Encode()
		}
	}
	return file
}
