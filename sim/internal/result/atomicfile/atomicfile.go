// Package atomicfile writes files that appear whole or not at all.
package atomicfile

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// File collects writes in a temporary file beside its destination.
type File struct {
	buffer      *bufio.Writer
	file        *os.File // nil for a descriptor, which stays open
	name        string   // as the user gave it
	destination string   // empty when writing straight to a device or pipe
}

const bufferSize = 64 << 10

// Create starts a file. It fails now if the path cannot be written, and touches no file that
// is already there.
func Create(ctx context.Context, path string) (*File, error) {
	f := &File{name: path, destination: path}
	if !isDescriptor(path) { // these names serve on systems that have no such files, too
		f.destination = resolve(path)
	}
	if own := ownDescriptor(f.destination); own != nil {
		_, err := own.Write(nil) // fails if it is open only for reading
		if errors.Is(err, syscall.EBADF) {
			return nil, f.explain(err)
		}
		return &File{name: path, buffer: bufio.NewWriterSize(pipe{ctx, own}, bufferSize)}, nil
	}
	existing, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
	case existing != nil && existing.IsDir():
		err = errors.New("it is a folder")
	case existing != nil && (!existing.Mode().IsRegular() || isDescriptor(f.destination)):
		var file *os.File
		if err := unlessStuck(ctx, func() (err error) {
			file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
			return err
		}); err != nil {
			return nil, f.explain(err)
		}
		return &File{name: path, file: file, buffer: bufio.NewWriterSize(pipe{ctx, file}, bufferSize)}, nil
	case existing != nil && existing.Mode().Perm()&0o200 == 0:
		err = errors.New("it is read-only")
	default:
		temporary := filepath.Join(filepath.Dir(f.destination), ".ebes-"+rand.Text()[:12]+".tmp")
		f.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil && existing != nil {
			f.file.Chmod(existing.Mode().Perm()) // some file systems have no modes to keep
		}
	}
	if err != nil {
		return nil, f.explain(err)
	}
	f.buffer = bufio.NewWriterSize(f.file, bufferSize)
	return f, nil
}

// Write adds to the file. After one failure every later write, and Commit, fails too.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.buffer.Write(p)
	return n, f.explain(err)
}

// Commit puts the file in place. If that fails, whatever was there stays.
func (f *File) Commit() error {
	defer f.Discard()
	err := f.buffer.Flush()
	if f.destination == "" {
		return f.explain(err)
	}
	if err = cmp.Or(err, f.file.Sync(), f.file.Close()); err == nil {
		err = os.Rename(f.file.Name(), f.destination)
	}
	return f.explain(err)
}

// Discard drops what was written. After Commit it does nothing.
func (f *File) Discard() {
	f.file.Close()
	if f.destination != "" {
		os.Remove(f.file.Name())
	}
}

// explain names the user's path instead of the temporary one.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", f.name, cmp.Or(errors.Unwrap(err), err))
}
