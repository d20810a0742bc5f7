package classroom

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/gofrs/flock"
)

// mostUnchecked bounds the guests who are not in a keys file.
const mostUnchecked = 2000

// Records is the folder in which a server keeps what its guests do.
type Records struct {
	folder string
	limit  int64 // bytes, for all guests
	log    func(string)
	lock   *flock.Flock

	enrolling sync.Mutex // guards these two
	guests    map[string]*Guest
	syllabus  syllabus

	mutex sync.Mutex // guards these two
	used  int64
	works map[string]*Guest // by the code of the work
}

// OpenRecords makes the folder if need be, and keeps other servers and other users out of it.
func OpenRecords(folder string, limit int64, log func(string)) (*Records, error) {
	if err := claimFolder(folder); err != nil {
		return nil, err
	}
	r := &Records{
		folder: folder, limit: limit, log: log, lock: flock.New(filepath.Join(folder, lockFile)),
		guests: map[string]*Guest{}, works: map[string]*Guest{},
	}
	if locked, err := r.lock.TryLock(); err == nil && !locked { // some file systems have no locks
		return nil, fmt.Errorf("another server is using %s; stop it, or name another folder", folder)
	}
	if err := r.load(); err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// Close lets another server have the folder.
func (r *Records) Close() { r.lock.Close() }

func claimFolder(folder string) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	ours := func(entry fs.DirEntry) bool { return entry.Name() == classFile || entry.Name() == lockFile }
	if len(entries) > 0 && !slices.ContainsFunc(entries, ours) {
		return fmt.Errorf("%s holds other files; allowed: a new or empty folder, or that of a class", folder)
	}
	return os.Chmod(folder, 0o700)
}

func (r *Records) load() (err error) {
	r.syllabus, err = readFile[syllabus](filepath.Join(r.folder, classFile))
	if errors.Is(err, errDamaged) {
		return fmt.Errorf("%w; move it away, and the server writes a new one", err)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	removeTemporaries(r.folder)
	if err := ensureFolder(filepath.Join(r.folder, guestsFolder)); err != nil {
		return err
	}
	cards, err := readCards(r.folder)
	if err != nil {
		return fmt.Errorf("%w; mend that, or move the guest's folder away", err)
	}
	for folder, identity := range cards {
		g := &Guest{records: r, folder: folder, identity: identity, sizes: map[string]int64{}}
		if twin := r.guests[identity.proof()]; twin != nil {
			return fmt.Errorf("%s and %s are of the same guest; move one away", twin.folder, folder)
		}
		r.guests[identity.proof()] = g
		g.takeStock()
	}
	return nil
}

// readCards returns the guests by their folders. Its error names each that cannot be read.
func readCards(class string) (map[string]Identity, error) {
	entries, err := os.ReadDir(filepath.Join(class, guestsFolder))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	cards, problems := map[string]Identity{}, []error{err}
	for _, entry := range entries {
		if !entry.IsDir() {
			continue
		}
		folder := filepath.Join(class, guestsFolder, entry.Name())
		c, err := readFile[card](filepath.Join(folder, guestFile))
		_, noProgress := os.Stat(filepath.Join(folder, progressFile))
		switch {
		case err == nil:
			c.Name = plainName(c.Name)
			cards[folder] = c.Identity
		case errors.Is(err, fs.ErrNotExist) && noProgress != nil: // the server is making it, or stopped while it did
		default:
			problems = append(problems, err)
		}
	}
	return cards, errors.Join(problems...)
}

// removeTemporaries removes what a server was writing when it was killed.
func removeTemporaries(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), temporaryPrefix) {
			os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// Announce notes what work is set, for the report.
func (r *Records) Announce(set Set) error {
	r.enrolling.Lock()
	defer r.enrolling.Unlock()
	next := r.syllabus.with(set)
	if slices.Equal(encode(next), encode(r.syllabus)) {
		return nil
	}
	if err := writeDurably(filepath.Join(r.folder, classFile), encode(next)); err != nil {
		return err
	}
	r.syllabus = next
	return nil
}

// Find returns the guest with a key or a code, or nil.
func (r *Records) Find(who Identity) *Guest {
	r.enrolling.Lock()
	defer r.enrolling.Unlock()
	return r.guests[who.proof()]
}

// Enrol returns the guest with a key or a code, who is new if there was none. They get the name, unless it is
// unchecked and they have one that is checked. The error is for the guest's eyes, and the host's log has its cause.
func (r *Records) Enrol(who Identity) (*Guest, error) {
	r.enrolling.Lock()
	defer r.enrolling.Unlock()
	who.Name = plainName(who.Name)
	if g := r.guests[who.proof()]; g != nil {
		g.rename(who)
		return g, nil
	}
	g, err := r.newGuest(who)
	if err != nil {
		r.log(fmt.Sprintf("nothing is kept for %+q: %v", who.Name, err))
		return nil, forGuest(err)
	}
	r.guests[who.proof()] = g
	return g, nil
}

func (r *Records) newGuest(who Identity) (*Guest, error) {
	if !who.Checked && len(r.guests) >= mostUnchecked {
		return nil, refusal(fmt.Sprintf("the class is full, at %d guests", mostUnchecked))
	}
	name := filepath.Join(r.folder, guestsFolder, Slug(who.Name))
	g := &Guest{records: r, folder: name, identity: who, sizes: map[string]int64{}}
	err := makeFolder(g.folder)
	for k := 2; errors.Is(err, fs.ErrExist); k++ {
		g.folder = fmt.Sprint(name, "-", k)
		err = makeFolder(g.folder)
	}
	if err != nil {
		return nil, err
	}
	if err := g.write(guestFile, encode(card{format, who})); err != nil {
		os.Remove(g.folder)
		return nil, err
	}
	return g, nil
}

// reserve takes some room, or gives it back. Tables and rules get only half, so that they cannot crowd out answers.
func (r *Records) reserve(bytes int64, forWork bool) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	limit := r.limit
	if forWork {
		limit /= 2
	}
	if bytes > 0 && r.used+bytes > limit {
		return fmt.Errorf("%w (raise --max-data)", refusal("the class has used up its room on the server; tell the host"))
	}
	r.used += bytes
	return nil
}

// account notes a change of the room in use, which has happened.
func (r *Records) account(bytes int64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.used += bytes
}
