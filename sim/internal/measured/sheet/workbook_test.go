package sheet

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// sampleBook has a cover, a scan away from the corner with notes beside and below it, and another scan.
func sampleBook() []byte {
	book := excelize.NewFile()
	book.SetSheetRow("Sheet1", "A1", &[]string{"Laboratory 3", "2026"})
	for k, sheet := range []string{"Run 1", "Run 2"} {
		book.NewSheet(sheet)
		book.SetSheetRow(sheet, "C4", &[]string{"phase", "counts", "", "# laser \"on\""})
		for i, row := range cleanRows {
			book.SetSheetRow(sheet, fmt.Sprint("C", 5+i), &[]float64{row[0], row[1] + 1.125*float64(k)})
		}
		for cell, note := range map[string]string{
			"A1":  "Scan",
			"A6":  "! realigned",
			"F7":  "12",
			"C10": "peak",
			"D10": "4100",
			"C11": "1",
			"D11": "2",
		} {
			book.SetCellStr(sheet, cell, note)
		}
	}
	data, _ := book.WriteToBuffer()
	return data.Bytes()
}

func readBook(data []byte, sheet string) (rows [][2]float64, extent string, err error) {
	err = ReadFrom(bufio.NewReader(bytes.NewReader(data)), 0, sheet, func(r *Reader) error {
		columns := r.Columns()
		defer func() { extent = r.Extent() }()
		return r.EachRow(context.Background(), columns, func() error {
			x, errX := r.Number(columns[0])
			y, errY := r.Count(columns[len(columns)-1])
			rows = append(rows, [2]float64{x, y})
			return cmp.Or(errX, errY)
		})
	})
	return rows, extent, err
}

func TestWorkbooks(t *testing.T) {
	rows, extent, err := readBook(sampleBook(), "")
	if err != nil || !reflect.DeepEqual(rows, cleanRows) || !strings.Contains(extent, `rows 5 to 8 of sheet "Run 1"`) ||
		!strings.Contains(extent, "--sheet") {
		t.Errorf("%v, %s, %v", rows, extent, err)
	}
	for _, sheet := range []string{"run 2", "3"} {
		if rows, _, err := readBook(sampleBook(), sheet); err != nil || rows[2][1] != 8.125 {
			t.Errorf("sheet %s: %v, %v", sheet, rows, err)
		}
	}
}

func TestWorkbooksThatAreRefused(t *testing.T) {
	zipped := func(name string, size int) []byte {
		var data bytes.Buffer
		archive := zip.NewWriter(&data)
		part, _ := archive.Create(name)
		part.Write(make([]byte, size))
		archive.Close()
		return data.Bytes()
	}
	for want, data := range map[string][]byte{
		`no sheet "Run 3"`:        sampleBook(),
		"cut or damaged":          sampleBook()[:2000],
		"unpacks to more than 64": zipped("xl/workbook.xml", unpackedLimit<<20+1),
		"no Excel workbook":       zipped("content.xml", 10),
		"larger than 16 MB":       append(sampleBook(), make([]byte, workbookLimit<<20)...),
		"old .xls":                []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
		"--sheet is for a":        []byte(clean),
	} {
		if _, _, err := readBook(data, "Run 3"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// FuzzWorkbook changes a sheet inside a sound archive, where changes to the archive itself would
// only ever fail its checksums.
func FuzzWorkbook(f *testing.F) {
	data := sampleBook()
	sound, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	const target = "xl/worksheets/sheet2.xml"
	seed, _ := fs.ReadFile(sound, target)
	f.Add(seed)
	f.Fuzz(func(t *testing.T, sheet []byte) {
		var changed bytes.Buffer
		archive := zip.NewWriter(&changed)
		for _, part := range sound.File {
			if part.Name != target {
				archive.Copy(part)
			}
		}
		part, _ := archive.CreateHeader(&zip.FileHeader{Name: target})
		part.Write(sheet)
		archive.Close()
		if rows, _, err := readBook(changed.Bytes(), "Run 1"); err == nil && len(rows) == 0 {
			t.Fatal("no rows and no error")
		}
	})
}
