package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"ebes/sim/internal/shared/text"
)

// The limits of a workbook, in megabytes. All of it is held in memory.
const workbookLimit, unpackedLimit = 16, 64

// fewestRows tells a sheet of data from a cover with a number or two on it.
const fewestRows = 4

// workbook is an open one, with the archive that it came in.
type workbook struct {
	*excelize.File
	archive    *zip.Reader
	indexPath  string
	timeStyles map[int]bool
}

func readWorkbook(file io.Reader, size int64, sheet string, read func(*Reader) error) error {
	book, err := openWorkbook(file, size)
	if err != nil {
		return err
	}
	defer book.Close()
	all := book.GetSheetList()
	var quoted []string
	for _, name := range all {
		quoted = append(quoted, text.Quote(name))
	}
	candidates := slices.DeleteFunc(slices.Clone(all), func(name string) bool {
		visible, _ := book.GetSheetVisible(name)
		return !visible
	})
	if sheet != "" {
		i := slices.IndexFunc(all, func(name string) bool {
			return strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(sheet))
		})
		if n, err := strconv.Atoi(sheet); i < 0 && err == nil && n <= len(all) {
			i = n - 1
		}
		if i < 0 {
			return fmt.Errorf("--sheet: no sheet %s%s; the workbook has %s", text.Quote(sheet),
				text.Suggest(sheet, all), strings.Join(quoted, ", "))
		}
		candidates = all[i : i+1]
	}
	for _, name := range candidates {
		r, err := book.readSheet(name)
		if len(candidates) > 1 && (errors.Is(err, errNoTable) || err == nil && len(r.Head()) < fewestRows) {
			continue
		}
		others := ""
		if sheet == "" && len(all) > 1 {
			others = " (of " + strings.Join(quoted, ", ") + "; --sheet picks another)"
		}
		if err == nil {
			r.grid.name = "sheet " + text.Quote(name) + others
			err = read(r)
		}
		if err != nil {
			return fmt.Errorf("sheet %s%s: %w", text.Quote(name), others, err)
		}
		return nil
	}
	return fmt.Errorf("no sheet holds a table of %d rows or more; --sheet picks one of %s",
		fewestRows, strings.Join(quoted, ", "))
}

// damaged turns a panic of the library, which trusts its files, into an error.
func damaged(err *error) {
	if recover() != nil {
		*err = errors.New("the workbook is damaged; save it again, or as CSV")
	}
}

func openWorkbook(file io.Reader, size int64) (book *workbook, err error) {
	defer damaged(&err)
	var data []byte
	if size <= workbookLimit<<20 {
		data, err = io.ReadAll(io.LimitReader(file, workbookLimit<<20+1))
	}
	if err != nil || max(size, int64(len(data))) > workbookLimit<<20 {
		return nil, cmp.Or(err,
			fmt.Errorf("larger than %d MB, the limit for a workbook; save the sheet as CSV", workbookLimit))
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is cut or damaged: its %d bytes have no readable index", len(data))
	}
	var unpacked uint64 // package zip holds each part to the size that it claims
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, 1<<40)
	}
	index := slices.IndexFunc(archive.File, func(part *zip.File) bool {
		return strings.EqualFold(path.Base(part.Name), "workbook.xml")
	})
	switch {
	case unpacked > unpackedLimit<<20:
		return nil, fmt.Errorf("unpacks to more than %d MB, the limit for a workbook; save the sheet as CSV",
			unpackedLimit)
	case index < 0:
		return nil, errors.New("this archive is no Excel workbook; save it as .xlsx or as CSV")
	}
	book = &workbook{archive: archive, indexPath: archive.File[index].Name, timeStyles: map[int]bool{}}
	// With equal limits, the library writes no temporary files.
	book.File, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		RawCellValue:      true,
		UnzipSizeLimit:    unpackedLimit << 20,
		UnzipXMLSizeLimit: unpackedLimit << 20,
	})
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %s", text.Clean(err.Error()))
	}
	return book, nil
}
