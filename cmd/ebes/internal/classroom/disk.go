package classroom

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// writeDurably replaces a file, whole or not at all, with one that only its owner can read. Once it has returned,
// not even a power cut undoes that.
func writeDurably(path string, data []byte) error {
	folder := filepath.Dir(path)
	file, err := os.CreateTemp(folder, temporaryPrefix)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		os.Remove(file.Name())
		return fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	syncFolder(folder)
	return nil
}

// makeFolder makes one that only its owner can enter. It fails with fs.ErrExist if there is one.
func makeFolder(path string) error {
	err := os.Mkdir(path, 0o700)
	if err == nil {
		syncFolder(filepath.Dir(path))
	}
	return err
}

func ensureFolder(path string) error {
	if err := makeFolder(path); !errors.Is(err, fs.ErrExist) {
		return err
	}
	return nil
}

// syncFolder has no error, since some systems cannot do it.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		folder.Sync()
		folder.Close()
	}
}

// onDisk is the room that a file takes.
func onDisk(bytes int64) int64 {
	const block = 4096
	return (bytes + block - 1) / block * block
}

// refusal is a reason that a guest may be told as it is.
type refusal string

func (r refusal) Error() string { return string(r) }

// forGuest puts an error in words that name none of the host's files.
func forGuest(err error) error {
	if plain, is := errors.AsType[refusal](err); is {
		return plain
	}
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) {
		return refusal("the server's disk is full; tell the host")
	}
	return refusal("the server cannot use its disk; tell the host")
}
