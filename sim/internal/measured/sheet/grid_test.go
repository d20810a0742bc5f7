package sheet

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const firstSheet = "Sheet1"

var gridRows = [][2]float64{{0, 1200}, {.25, 35}, {1.25, 7}, {2, 4100}, {2, 18}}

// edited returns a workbook of gridRows, from row 2, after a change.
func edited(change func(*excelize.File)) []byte {
	book := excelize.NewFile()
	book.SetSheetRow(firstSheet, "A1", &[]string{"phase", "counts"})
	for i, row := range gridRows {
		book.SetSheetRow(firstSheet, fmt.Sprint("A", 2+i), &[]float64{row[0], row[1]})
	}
	change(book)
	data, _ := book.WriteToBuffer()
	return data.Bytes()
}

func typed(cells ...string) func(*excelize.File) {
	return func(book *excelize.File) {
		for i := 0; i < len(cells); i += 2 {
			book.SetCellStr(firstSheet, cells[i], cells[i+1])
		}
	}
}

// styled stores the first column in some unit, and shows it in a style.
func styled(style excelize.Style, unit float64) func(*excelize.File) {
	return func(book *excelize.File) {
		for i, row := range gridRows {
			book.SetCellFloat(firstSheet, fmt.Sprint("A", 2+i), row[0]/unit, -1, 64)
		}
		id, _ := book.NewStyle(&style)
		book.SetCellStyle(firstSheet, "A2", "A6", id)
	}
}

func TestCellsAreReadAsTheSheetShowsThem(t *testing.T) {
	custom := func(code string) excelize.Style { return excelize.Style{CustomNumFmt: &code} }
	for what, c := range map[string]struct {
		change func(*excelize.File)
		says   string
	}{
		"decimal commas as text": {change: typed("A3", "0,250", "A4", "1,250")},
		"thousands as text":      {change: typed("A3", "0.25", "B2", "1,200")},
		"a duration":             {styled(custom("[hh]:mm:ss"), 86400), "read as seconds"},
		"minutes and seconds":    {styled(excelize.Style{NumFmt: 47}, 86400), "read as seconds"},
		"a unit in the style":    {change: styled(custom(`[Red]0.00" ms";0.0\ \d`), 1)},
		"exponents":              {change: styled(custom("0.00E+00"), 1)},
		"hidden rows": {func(book *excelize.File) {
			for _, row := range []int{2, 4, 9} {
				book.InsertRows(firstSheet, row, 1)
				book.SetSheetRow(firstSheet, fmt.Sprint("A", row), &[]float64{9, 9})
				book.SetRowVisible(firstSheet, row, false)
			}
		}, "3 hidden rows left out"},
		"a merged cell": {func(book *excelize.File) { book.MergeCell(firstSheet, "A5", "A6") }, "merged"},
		"merged names over units": {change: func(book *excelize.File) {
			book.InsertRows(firstSheet, 2, 1)
			book.SetCellStr(firstSheet, "B2", "(1/s)")
			book.MergeCell(firstSheet, "A1", "A2")
		}},
		"a formula beside the table": {change: func(book *excelize.File) {
			book.SetCellFormula(firstSheet, "E3", "SUM(B2:B6)")
		}},
	} {
		rows, extent, err := readBook(edited(c.change), "")
		if err != nil || !reflect.DeepEqual(rows, gridRows) || !strings.Contains(extent, c.says) {
			t.Errorf("%s: %v, %s, %v", what, rows, extent, err)
		}
	}
}

func TestCellsThatTheSheetLeavesOpenAreRefused(t *testing.T) {
	formulas := func(cells ...string) func(*excelize.File) {
		return func(book *excelize.File) {
			for _, cell := range cells {
				book.SetCellValue(firstSheet, cell, nil)
				book.SetCellFormula(firstSheet, cell, "1+1")
			}
		}
	}
	for want, change := range map[string]func(*excelize.File){
		`line 4, column 1 "phase": "1,250" is ambiguous`:  typed("A4", "1,250"),
		`line 2, column 2 "counts": "1.200" is ambiguous`: typed("B2", "1.200"),
		`line 2, column 2 "counts": a formula with no`:    formulas("B2", "B3", "B4", "B5", "B6"),
		`line 6, column 1 "phase": a formula with no`:     formulas("A6", "B6"),
		`line 3, column 2 "counts": a formula with no`: func(book *excelize.File) {
			due := true
			book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: &due})
			book.SetCellValue(firstSheet, "B3", 0)
			book.SetCellFormula(firstSheet, "B3", "30+5")
		},
	} {
		if _, _, err := readBook(edited(change), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
