// Package paste stands between a terminal and Bubble Tea, whose reader takes seconds over a megabyte, and
// loses what is cut in two by the end of its buffer.
package paste

import (
	"bytes"
	"io"
	"regexp"
	"time"
	"unicode/utf8"

	"ebes/tui"
)

// kept is enough characters for the interface to see that a paste is too long, though its lines end in two.
const kept = tui.LongestRule + 1000

// On a terminal that does not mark pastes, more than kept characters at a rate that no typist reaches
// are dropped, until there is a pause.
const (
	typingRate = 1000 // characters a second
	pause      = 200 * time.Millisecond
)

var start, end = []byte("\x1b[200~"), []byte("\x1b[201~")

// Limiter reads keys, and cuts each paste short.
type Limiter struct {
	from    io.Reader
	ready   []byte
	recent  [6]byte // the last bytes, as long as a mark
	trail   int     // bytes since the start of the last character
	pasted  int     // characters of the marked paste that is going on; −1 outside one
	backlog float64 // characters beyond the typing rate
	last    time.Time
}

// Limit returns a Limiter of a terminal's input.
func Limit(from io.Reader) *Limiter { return &Limiter{from: from, pasted: -1} }

// spare is the part of a buffer that is left for a mark and for the start of a key that was held back.
// It also keeps the buffer from being full, which Bubble Tea takes to mean that more is coming.
const spare = 32

// Read may return no bytes, so that a caller who waits for input is never kept waiting.
func (l *Limiter) Read(p []byte) (n int, err error) {
	room := max(1, len(p)-spare)
	n, err = l.from.Read(p[:room])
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
	whole := len(l.ready)
	if err == nil {
		whole -= unfinished(l.ready, n == room)
	}
	n = copy(p, l.ready[:whole])
	l.ready = l.ready[n:]
	return n, err
}

var sequenceStart = regexp.MustCompile(`\x1b(O|\[[0-9;]{0,12})?$`)

// unfinished returns how many of the last bytes are the start of a character or, if they were cut from
// more, of an escape sequence.
func unfinished(data []byte, cut bool) int {
	for n := 1; n < utf8.UTFMax && n <= len(data); n++ {
		if tail := data[len(data)-n:]; !utf8.FullRune(tail) {
			return n
		}
	}
	if !cut {
		return 0
	}
	return len(sequenceStart.Find(data[max(0, len(data)-spare):]))
}

// characters returns 0 for a byte that continues a character, and else 1.
func (l *Limiter) characters(b byte) int {
	l.trail++
	if !utf8.RuneStart(b) && l.trail < utf8.UTFMax {
		return 0
	}
	l.trail = 0
	return 1
}

func (l *Limiter) take(b byte) {
	copy(l.recent[:], l.recent[1:])
	l.recent[len(l.recent)-1] = b
	characters := l.characters(b)
	ends := bytes.Equal(l.recent[:], end)
	switch {
	case l.pasted < 0:
		l.backlog += float64(characters)
		if l.backlog <= kept {
			l.ready = append(l.ready, b)
			if bytes.Equal(l.recent[:], start) {
				l.pasted = 0
			}
		}
	case l.pasted < kept:
		l.ready = append(l.ready, b)
		l.pasted += characters
	case ends:
		l.ready = append(l.ready, end...)
	}
	if ends {
		l.pasted = -1
	}
}
