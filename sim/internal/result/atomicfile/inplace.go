package atomicfile

import (
	"context"
	"errors"
	"io"
	"time"
)

var errStuck = errors.New("nothing is reading it")

// patience is how long a pipe may take nothing, once the program has been asked to end.
const patience = 500 * time.Millisecond

// unlessStuck does something that may block for good, such as opening a pipe that has no reader.
func unlessStuck(ctx context.Context, work func() error) error {
	if ctx.Done() == nil {
		return work()
	}
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
		return errStuck
	}
}

// pipe writes to a device or pipe in pieces, so that a slow reader is not taken for none.
type pipe struct {
	ctx context.Context
	to  io.Writer
}

func (p pipe) Write(data []byte) (written int, err error) {
	for written < len(data) && err == nil {
		piece := data[written:min(len(data), written+16<<10)]
		if err = unlessStuck(p.ctx, func() error { _, err := p.to.Write(piece); return err }); err == nil {
			written += len(piece)
		}
	}
	return written, err
}
