// Package termtest lets tests wait for what a program writes to its terminal.
package termtest

import (
	"io"
	"strings"
	"sync"
	"testing"
	"time"
)

// patience is not a measure of speed. It only turns a hang into a failure.
const patience = time.Minute

// Screen keeps all output that has not been awaited yet.
type Screen struct {
	t       testing.TB
	mutex   sync.Mutex
	unseen  string
	arrived chan struct{}
}

// Watch reads output until it ends.
func Watch(t testing.TB, output io.Reader) *Screen {
	s := &Screen{t: t, arrived: make(chan struct{}, 1)}
	go io.Copy(s, output)
	return s
}

func (s *Screen) Write(p []byte) (int, error) {
	s.mutex.Lock()
	s.unseen += string(p)
	s.mutex.Unlock()
	select {
	case s.arrived <- struct{}{}:
	default:
	}
	return len(p), nil
}

// Has reports whether text has arrived since the last Await.
func (s *Screen) Has(text string) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return strings.Contains(s.unseen, text)
}

// Skip drops what has arrived so far.
func (s *Screen) Skip() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.unseen = ""
}

// Await waits for text, and returns the output up to its end.
func (s *Screen) Await(text string) string {
	s.t.Helper()
	deadline := time.NewTimer(patience)
	defer deadline.Stop()
	for {
		s.mutex.Lock()
		before, after, found := strings.Cut(s.unseen, text)
		if found {
			s.unseen = after
		}
		s.mutex.Unlock()
		if found {
			return before + text
		}
		select {
		case <-s.arrived:
		case <-deadline.C:
			s.t.Fatalf("no %q in %q", text, before[max(0, len(before)-3000):])
		}
	}
}

// Until waits for a condition.
func Until(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > patience {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}
