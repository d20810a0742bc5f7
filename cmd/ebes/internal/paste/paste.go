// Package paste keeps a huge paste from Bubble Tea, whose reader takes seconds over a megabyte.
package paste

import (
	"bytes"
	"io"
	"time"

	"ebes/tui"
)

// kept is enough bytes for the interface to see that a paste is too long.
const kept = 4 * (tui.LongestPaste + 1)

// On a terminal that does not mark pastes, more than kept bytes at a rate that no typist reaches
// are dropped, until there is a pause.
const (
	typingRate = 1000 // bytes a second
	pause      = 200 * time.Millisecond
)

var start, end = []byte("\x1b[200~"), []byte("\x1b[201~")

// Limiter reads keys, and cuts each paste short.
type Limiter struct {
	from    io.Reader
	ready   []byte
	recent  [6]byte // the last bytes, as long as a mark
	pasted  int     // bytes of the marked paste that is going on; −1 outside one
	backlog float64 // bytes beyond the typing rate
	last    time.Time
}

// Limit returns a Limiter of a terminal's input.
func Limit(from io.Reader) *Limiter { return &Limiter{from: from, pasted: -1} }

// Read may return no bytes, so that a caller who waits for input is never kept waiting.
func (l *Limiter) Read(p []byte) (n int, err error) {
	if len(l.ready) == 0 {
		n, err = l.from.Read(p)
		quiet := time.Since(l.last)
		l.last = time.Now()
		if quiet >= pause && l.backlog > kept {
			l.backlog = 0
		} else if l.backlog <= kept {
			l.backlog = max(0, l.backlog-quiet.Seconds()*typingRate)
		}
		for _, b := range p[:n] {
			l.take(b)
		}
	}
	n = copy(p, l.ready)
	l.ready = l.ready[n:]
	return n, err
}

func (l *Limiter) take(b byte) {
	copy(l.recent[:], l.recent[1:])
	l.recent[len(l.recent)-1] = b
	switch {
	case l.pasted < 0:
		l.backlog++
		if l.backlog <= kept {
			l.ready = append(l.ready, b)
			if bytes.Equal(l.recent[:], start) {
				l.pasted = 0
			}
		}
	case bytes.Equal(l.recent[:], end) && l.pasted >= kept:
		l.ready, l.pasted = append(l.ready, end...), -1
	case l.pasted < kept:
		l.ready, l.pasted = append(l.ready, b), l.pasted+1
		if bytes.Equal(l.recent[:], end) {
			l.pasted = -1
		}
	}
}
