package tags

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/measured/sheet"
)

// The limits of a stream, in megabytes, and of its channels' numbers.
const (
	sizeLimit    = 256 << 10
	MostChannels = 256
)

// Disorder is how far, in picoseconds, a tag may lie before an earlier one in its file.
const Disorder = 10_000_000

const blockSize = 4096

// Event is one detection. Its time is in picoseconds, from any origin.
type Event struct {
	Time    int64
	Channel uint8
}

// Options say how to read a table of tags. A binary file needs none.
type Options struct {
	Columns, TimeUnit, Sheet string
	// Divert, if set, is shown a table first, and reports whether it took it for something else.
	Divert func(*sheet.Reader) (taken bool, err error)
}

// Stream describes a file of tags. It fills in as the file is read.
type Stream struct {
	Form    string
	Names   [MostChannels]string // of the channels that are not called by their number
	Lattice Lattice
	// Resolution is that of a table's times.
	Resolution Resolution
	Stated     float64 // seconds that the header says were recorded, or 0
	Note       string
	// Numbering says how the channels are numbered, and Doubts what may have been misread.
	Numbering string
	Doubts    []string

	ctx    context.Context
	take   func([]Event) error
	block  []Event
	latest int64
	begun  bool
}

// Name returns what a channel is called.
func (s *Stream) Name(channel int) string { return cmp.Or(s.Names[channel], strconv.Itoa(channel)) }

// Find returns the channel with a name. In a table, that is one that has been met.
func (s *Stream) Find(name string) (channel int, known bool) {
	if s.Names[0] != "" {
		channel = slices.IndexFunc(s.Names[:], func(other string) bool { return strings.EqualFold(other, name) })
		return max(channel, 0), channel >= 0
	}
	channel, err := strconv.Atoi(name)
	if err != nil || channel < 0 || channel >= MostChannels {
		return 0, false
	}
	return channel, true
}

// Read hands a file's tags to take, a block at a time and in the file's order. The stream's
// Names are filled in as the channels are met.
func (s *Stream) Read(ctx context.Context, input sheet.Input, o Options, take func([]Event) error) error {
	file, size, err := input.Open(ctx, "a file of time tags", sizeLimit)
	if err != nil {
		return input.Blame(err)
	}
	defer file.Close()
	return input.Blame(s.Decode(ctx, file, size, o, take))
}

// Decode is Read for a file that is open, with its size if that is known.
func (s *Stream) Decode(
	ctx context.Context, source io.Reader, size int64, o Options, take func([]Event) error,
) (err error) {
	*s = Stream{ctx: ctx, take: take, block: make([]Event, 0, 2*blockSize)}
	file := bufio.NewReaderSize(source, 1<<16)
	binary := sheet.Starts(file, sheet.PTUMark) || sheet.Starts(file, sheet.QuTAGMark)
	switch {
	case binary && sheet.Unreadable(file) != nil:
		return sheet.Unreadable(file)
	case binary && o.Columns+o.TimeUnit+o.Sheet != "":
		return errors.New("--columns, --time-unit and --sheet are for tables, and this is a time tagger's binary file")
	case sheet.Starts(file, sheet.PTUMark):
		err = s.readPTU(file, size)
	case binary:
		err = s.readQuTAG(file, size)
	default:
		err = sheet.ReadFrom(file, size, o.Sheet, func(r *sheet.Reader) error { return s.readTable(r, o) })
	}
	if err != nil {
		return err
	}
	return s.flush()
}

// add reports whether a tag's time can follow those before it. A leap of a day is damage too.
func (s *Stream) add(time int64, channel uint8) bool {
	const day = 86400e12
	if !s.begun {
		s.begun, s.latest = true, time
	}
	if uint64(time-s.latest+Disorder) > day {
		return false
	}
	s.latest, s.block = max(s.latest, time), append(s.block, Event{time, channel})
	return true
}

func (s *Stream) leap(time int64) string {
	if time < s.latest {
		return "the time steps back by " + Format((float64(s.latest)-float64(time))/1e12)
	}
	return "the time leaps ahead by more than a day"
}

func (s *Stream) flush() error {
	err := cmp.Or(s.ctx.Err(), s.take(s.block))
	s.block = s.block[:0]
	return err
}

func damaged(offset int64, cause string) error {
	return fmt.Errorf("byte %d: %s; the file is damaged from there on", offset, cause)
}

func cutShort(offset int64, within string) error {
	return fmt.Errorf("byte %d: the file is cut short, %s", offset, within)
}

// records decodes whole records, a block at a time, from an offset to the end. It returns their
// number. Decode returns the index and the fault of the first that is damaged, if any is.
func (s *Stream) records(
	file io.Reader, offset, fileSize int64, size int, decode func([]byte) (int, string),
) (int64, error) {
	if spare := (fileSize - offset) % int64(size); fileSize > offset && spare != 0 {
		// known at once, unless it is a pipe
		return 0, cutShort(fileSize-spare, "in the middle of a record")
	}
	buffer, start := make([]byte, size*blockSize), offset
	for {
		n, readErr := io.ReadFull(file, buffer)
		if i, fault := decode(buffer[:n-n%size]); fault != "" {
			return 0, damaged(offset+int64(i*size), fault)
		}
		offset += int64(n - n%size)
		err := s.flush()
		switch {
		case err != nil:
			return 0, err
		case n%size != 0:
			return 0, cutShort(offset, "in the middle of a record")
		case readErr == io.EOF || readErr == io.ErrUnexpectedEOF:
			return (offset - start) / int64(size), nil
		case readErr != nil:
			return 0, readErr
		}
	}
}
