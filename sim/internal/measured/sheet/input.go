package sheet

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"ebes/sim/internal/shared/text"
)

// Input is a file, or data in memory.
type Input struct {
	Path string // "-" for standard input
	Data *Data  // if set, the path is not used
}

// Data is a table of numbers in memory.
type Data struct {
	Name    string // for titles and messages
	Columns []Column
}

// Column is a name, as a file's header would have it, and a number for each row. NaN is an empty cell.
type Column struct {
	Name   string
	Values []float64
}

// Name returns the input's name, for a title.
func (in Input) Name() string {
	switch {
	case in.Data != nil:
		return text.Clean(cmp.Or(in.Data.Name, "data"))
	case in.Path == "-":
		return "standard input"
	}
	return text.Clean(filepath.Base(in.Path))
}

// Blame puts the input's path, or else its name, before an error.
func (in Input) Blame(err error) error {
	if err == nil {
		return nil
	}
	if in.Data != nil || in.Path == "-" {
		return fmt.Errorf("%s: %w", in.Name(), err)
	}
	return fmt.Errorf("%s: %w", text.Clean(in.Path), err)
}

// Open returns the input's bytes, and their number if that is known. A file of some form may hold up
// to so many megabytes. Data are written out as text, so that every check of a file holds for them.
func (in Input) Open(ctx context.Context, form string, megabytes int64) (source io.ReadCloser, size int64, err error) {
	if in.Data != nil {
		written, err := in.Data.text()
		return io.NopCloser(bytes.NewReader(written)), int64(len(written)), err
	}
	file, err := text.Open(ctx, in.Path, form, megabytes)
	if err != nil {
		return nil, 0, err
	}
	return file, file.Size, nil
}

func (d *Data) text() (written []byte, err error) {
	if len(d.Columns) == 0 {
		return nil, errors.New("there are no columns")
	}
	first := d.Columns[0]
	var names []string
	for _, column := range d.Columns {
		if len(column.Values) != len(first.Values) {
			return nil, fmt.Errorf("column %s has %d values, but %s has %d",
				text.Quote(column.Name), len(column.Values), text.Quote(first.Name), len(first.Values))
		}
		names = append(names, `"`+strings.ReplaceAll(text.Clean(column.Name), `"`, `""`)+`"`)
	}
	written = append([]byte(strings.Join(names, "\t")), '\n')
	for row := range first.Values {
		for _, column := range d.Columns {
			written = append(appendCell(written, column.Values[row]), '\t')
		}
		written[len(written)-1] = '\n'
	}
	return written, nil
}

// appendCell writes a fraction with an exponent, since 1.234 could be read as a thousand and more.
func appendCell(row []byte, x float64) []byte {
	switch {
	case math.IsNaN(x):
		return row
	case x == math.Trunc(x) && math.Abs(x) < 1e18:
		return strconv.AppendInt(row, int64(x), 10)
	}
	return strconv.AppendFloat(row, x, 'e', -1, 64)
}
