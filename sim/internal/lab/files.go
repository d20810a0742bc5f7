// Package lab analyses laboratory files: Bell tests and interference fringes.
package lab

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"ebes/sim/internal/table"
	"ebes/sim/internal/text"
)

// The size limits of each form, in megabytes.
const (
	tableLimit  = 256  // trials, counts or rates
	fringeLimit = 8    // fringes
	tagLimit    = 2048 // one station's time tags
)

// readTable opens a table and hands it to read. Errors come back with the file's name.
func readTable(path, form string, limit int64, read func(r *table.Reader, size int64) error) error {
	file, err := text.Open(path, form, limit)
	if err != nil {
		return inFile(path, err)
	}
	defer file.Close()
	r, err := table.NewReader(file)
	if err == nil {
		err = read(r, file.Size)
	}
	return inFile(path, err)
}

// eachRow calls row for every row, until the context ends.
func eachRow(ctx context.Context, r *table.Reader, row func() error) error {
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

func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", text.Clean(path), err)
}

func baseName(path string) string { return text.Clean(filepath.Base(path)) }
