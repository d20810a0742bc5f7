package sheet

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
)

// Source is where a table is, and how large it may be.
type Source struct {
	Input
	Sheet     string // of a workbook, by name or by number from 1; empty for the first with a table
	Form      string // what it should hold, for messages
	Megabytes int64
}

// The first bytes of the binary files of time tags.
const (
	PTUMark   = "PQTTTR\x00\x00"
	QuTAGMark = "\x87\xb3\x91\xfa"
)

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
	case Starts(file, "\xd0\xcf\x11\xe0"):
		return errors.New("this is an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV")
	case Starts(file, "\x1f\x8b"):
		return errors.New("this file is compressed; unpack it, or pipe it in: gzip -dc FILE | ebes ... -")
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

// Starts reports whether a file begins with some bytes.
func Starts(file *bufio.Reader, mark string) bool {
	head, _ := file.Peek(len(mark)) // a read error comes back on the first real read
	return string(head) == mark
}

// EachRow calls row for every row that has something in one of the columns, until the context ends.
func (r *Reader) EachRow(ctx context.Context, columns []int, row func() error) error {
	r.use(columns)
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
