package text

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// File is an open file that refuses to yield more than a limit, even if it is a pipe.
type File struct {
	Size int64 // 0 when unknown

	file        *os.File
	read, limit int64
	tooLarge    error
	report      func(read, size int64)
}

type progressKey struct{}

// WithProgress returns a context whose files report how much of them has been read.
func WithProgress(ctx context.Context, report func(read, size int64)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// Open opens a file of some form (such as "a bench file") that may hold up to limit
// megabytes. The path "-" is standard input. Its errors do not repeat the path.
func Open(ctx context.Context, path, form string, megabytes int64) (*File, error) {
	file, err := os.Stdin, error(nil)
	if path != "-" {
		file, err = os.Open(path)
	}
	if err != nil {
		var pathError *fs.PathError
		if errors.As(err, &pathError) {
			err = pathError.Err
		}
		return nil, err
	}
	f := &File{
		file:     file,
		limit:    megabytes << 20,
		tooLarge: fmt.Errorf("larger than %d MB, the limit for %s", megabytes, form),
	}
	f.report, _ = ctx.Value(progressKey{}).(func(read, size int64))
	info, err := file.Stat()
	switch {
	case err != nil:
	case info.IsDir():
		err = fmt.Errorf("is a folder, not %s", form)
	case info.Size() > f.limit:
		err = f.tooLarge
	default:
		f.Size = info.Size()
		return f, nil
	}
	file.Close()
	return nil, err
}

func (f *File) Read(p []byte) (int, error) {
	n, err := f.file.Read(p)
	f.read += int64(n)
	if f.read > f.limit {
		return 0, f.tooLarge
	}
	if f.report != nil {
		f.report(f.read, f.Size)
	}
	return n, err
}

// Close closes the file.
func (f *File) Close() error { return f.file.Close() }

// ReadFile returns the bytes of a file, under the rules of Open.
func ReadFile(path, form string, megabytes int64) ([]byte, error) {
	f, err := Open(context.Background(), path, form, megabytes)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(f)
}
