package sheet

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
)

// Source is where a table is, and how large it may be.
type Source struct {
	Input
	Sheet     string // of a workbook, by name or by number from 1; empty for the first with a table
	Form      string // what it should hold, for messages
	Megabytes int64
}

// ErrBinaryTags is the error for a time tagger's file, where a table was wanted.
var ErrBinaryTags = errors.New("these are a time tagger's binary records; ebes correlate reads them")

// Read opens a table and hands it to read. Errors come back with the file's name.
func Read(ctx context.Context, s Source, read func(*Reader) error) error {
	file, size, err := s.Open(ctx, s.Form, s.Megabytes)
	if err != nil {
		return s.Blame(err)
	}
	defer file.Close()
	return s.Blame(ReadFrom(bufio.NewReader(file), size, s.Sheet, read))
}

// ReadFrom is Read for a file that is open, with its size if that is known. It tells text from a
// workbook by the first bytes.
func ReadFrom(file *bufio.Reader, size int64, sheet string, read func(*Reader) error) error {
	switch {
	case Starts(file, "PK\x03\x04"):
		return readWorkbook(file, size, sheet, read)
	case Unreadable(file) != nil:
		return Unreadable(file)
	case Starts(file, PTUMark), Starts(file, QuTAGMark):
		return ErrBinaryTags
	case sheet != "":
		return errors.New("--sheet is for a workbook, and this is text")
	}
	r, err := NewReader(file)
	if err != nil {
		return err
	}
	r.Size = size
	return read(r)
}

// EachRow calls row for every row that has something in one of the columns, until the context ends.
func (r *Reader) EachRow(ctx context.Context, columns []int, row func() error) error {
	if err := r.Focus(columns...); err != nil {
		return err
	}
	r.used = slices.DeleteFunc(slices.Sorted(slices.Values(columns)), func(i int) bool { return i < 0 })
	for n := 0; ; n++ {
		err := r.Next()
		if err == io.EOF {
			return nil
		}
		for _, column := range r.used {
			err = cmp.Or(err, r.unsaved(column))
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
