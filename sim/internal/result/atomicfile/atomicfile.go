// Package atomicfile writes files that appear whole or not at all.
package atomicfile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File collects writes in a temporary file beside its destination.
type File struct {
	buffer      *bufio.Writer
	file        *os.File
	name        string // as the user gave it
	destination string // empty when writing straight to a device or pipe
}

// Create starts a file. It fails now if the path cannot be written, and touches no file that
// is already there.
func Create(path string) (*File, error) {
	f := &File{name: path, destination: path}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		f.destination = target
	}
	existing, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
	case existing != nil && existing.IsDir():
		err = errors.New("it is a folder")
	case existing != nil && !existing.Mode().IsRegular():
		f.destination = ""
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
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
	f.buffer = bufio.NewWriterSize(f.file, 64<<10)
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
