package tui

import (
	"slices"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// backupPause is the least time between two backups, so that typing does not wear a disk.
	backupPause = 500 * time.Millisecond
	// backupPatience is how long a program that ends waits for a disk that does not answer.
	backupPatience = 3 * time.Second
)

// backup hands unsaved work to a store, on a goroutine of its own. So the last change gets there even if
// the next key freezes the interface.
type backup struct {
	store  func([]Work) error
	ending chan struct{} // closed when there is to be no more pausing
	end    func()

	mutex   sync.Mutex
	works   []Work
	changed bool          // since the store last had them
	idle    chan struct{} // closed when the goroutine ends; nil if there is none
}

// notBackedUp says why the store has failed.
type notBackedUp struct{ error }

func newBackup(store func([]Work) error, works []Work) *backup {
	b := &backup{store: store, works: works, ending: make(chan struct{})}
	b.end = sync.OnceFunc(func() { close(b.ending) })
	return b
}

// send takes the work as it now is. The command reports a failure.
func (b *backup) send(works []Work) tea.Cmd {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.works, b.changed = works, true
	if b.idle != nil {
		return nil
	}
	b.idle = make(chan struct{})
	failures := make(chan tea.Msg, 1)
	go b.write(failures)
	return func() tea.Msg { return <-failures }
}

func (b *backup) write(failures chan<- tea.Msg) {
	defer close(failures)
	for {
		works, changed := b.take()
		if !changed {
			return
		}
		if err := b.store(works); err != nil && len(failures) == 0 {
			failures <- notBackedUp{err}
		}
		select {
		case <-time.After(backupPause):
		case <-b.ending:
		}
	}
}

// take returns the work if it has changed. Otherwise the goroutine must end.
func (b *backup) take() (works []Work, changed bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	changed, b.changed = b.changed, false
	if !changed {
		close(b.idle)
		b.idle = nil
	}
	return slices.Clone(b.works), changed
}

// finish stores the work once more, since a store that is shared may have lost it, and waits for that.
func (b *backup) finish() {
	b.end()
	b.mutex.Lock()
	works := b.works
	b.mutex.Unlock()
	b.send(works)
	b.mutex.Lock()
	idle := b.idle
	b.mutex.Unlock()
	if idle == nil {
		return
	}
	select {
	case <-idle:
	case <-time.After(backupPatience):
	}
}
