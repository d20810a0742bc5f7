package table

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"ebes/sim/internal/text"
)

// Read opens a table and hands it to read. Errors come back with the file's name.
func Read(path, form string, limit int64, read func(r *Reader, size int64) error) error {
	file, err := text.Open(path, form, limit)
	if err != nil {
		return InFile(path, err)
	}
	defer file.Close()
	r, err := NewReader(file)
	if err == nil {
		err = read(r, file.Size)
	}
	return InFile(path, err)
}

// EachRow calls row for every row, until the context ends.
func EachRow(ctx context.Context, r *Reader, row func() error) error {
	for n := 0; ; n++ {
		err := r.Next()
		if err == io.EOF {
			return nil
		}
		if err == nil {
			err = row()
		}
		if err == nil && n%4096 == 0 {
			err = ctx.Err()
		}
		if err != nil {
			return err
		}
	}
}

// InFile puts a file's name before an error.
func InFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", text.Clean(path), err)
}

// BaseName returns a file's name, for a title.
func BaseName(path string) string { return text.Clean(filepath.Base(path)) }
