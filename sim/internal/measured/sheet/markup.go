package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"ebes/sim/internal/shared/text"
)

// place is a cell's row from 1, as a line has it, and its column from 0.
type place struct{ row, column int }

// storage is how a workbook holds a cell.
type storage uint8

const (
	asNumber  storage = iota
	asText            // so its decimal mark is the typist's
	asDays            // a duration or a date
	asFormula         // with no saved value
)

// markup is what a sheet says about its cells, besides their values. The library gives that only by
// building the whole grid, which a small file can make huge.
type markup struct {
	cells  map[place]storage
	hidden map[int]bool // by row
	merged [][2]place   // the first cell and the last
}

// index is a workbook's list of sheets.
type index struct {
	Sheets []struct {
		Name string `xml:"name,attr"`
		Link string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Calculation struct {
		Due bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
}

type links struct {
	List []struct {
		ID     string `xml:"Id,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

type storedCell struct {
	Name    string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Style   int       `xml:"s,attr"`
	Formula *struct{} `xml:"f"`
	Value   *string   `xml:"v"`
}

func (w *workbook) openPart(name string) (io.ReadCloser, error) {
	i := slices.IndexFunc(w.archive.File, func(part *zip.File) bool {
		return strings.EqualFold(strings.ReplaceAll(part.Name, `\`, "/"), name)
	})
	if i < 0 {
		return nil, fs.ErrNotExist
	}
	return w.archive.File[i].Open()
}

func decodePart[T index | links](w *workbook, name string) (decoded T, err error) {
	part, err := w.openPart(name)
	if err != nil {
		return decoded, err
	}
	defer part.Close()
	err = xml.NewDecoder(part).Decode(&decoded)
	return decoded, err
}

// openSheet also reports whether the workbook's writer left its formulas to be worked out later.
func (w *workbook) openSheet(name string) (part io.ReadCloser, uncalculated bool, err error) {
	folder, file := path.Split(w.indexPath)
	contents, errIndex := decodePart[index](w, w.indexPath)
	targets, errLinks := decodePart[links](w, folder+"_rels/"+file+".rels")
	if err := errors.Join(errIndex, errLinks); err != nil {
		return nil, false, err
	}
	for _, sheet := range contents.Sheets {
		for _, link := range targets.List {
			if sheet.Name != name || link.ID != sheet.Link {
				continue
			}
			target, absolute := strings.CutPrefix(link.Target, "/")
			if !absolute {
				target = path.Join(folder, target)
			}
			part, err = w.openPart(target)
			return part, contents.Calculation.Due, err
		}
	}
	return nil, false, fs.ErrNotExist
}

func (w *workbook) readMarkup(name string) (markup, error) {
	m := markup{cells: map[place]storage{}, hidden: map[int]bool{}}
	part, uncalculated, err := w.openSheet(name)
	if err != nil {
		return m, err
	}
	defer part.Close()
	var last place
	for decoder := xml.NewDecoder(part); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return m, nil
		} else if err != nil {
			return m, err
		}
		start, isStart := token.(xml.StartElement)
		if !isStart {
			continue
		}
		switch start.Name.Local {
		case "row":
			last = placeOf("A"+attribute(start, "r"), place{last.row + 1, 0})
			last.column = -1
			if hidden := attribute(start, "hidden"); hidden == "1" || hidden == "true" {
				m.hidden[last.row] = true
			}
		case "c":
			var cell storedCell
			if err := decoder.DecodeElement(&cell, &start); err != nil {
				return m, err
			}
			last = placeOf(cell.Name, place{last.row, last.column + 1})
			if how := w.storageOf(cell, uncalculated); how != asNumber {
				m.cells[last] = how
			}
		case "mergeCell":
			from, to, _ := strings.Cut(attribute(start, "ref"), ":")
			m.merged = append(m.merged, [2]place{placeOf(from, place{}), placeOf(to, place{})})
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// placeOf reads a name such as B7. A cell that has none follows the last.
func placeOf(name string, otherwise place) place {
	column, row, err := excelize.CellNameToCoordinates(name)
	if err != nil {
		return otherwise
	}
	return place{row, column - 1}
}

func (w *workbook) storageOf(cell storedCell, uncalculated bool) storage {
	isText := cell.Type == "s" || cell.Type == "str" || cell.Type == "inlineStr"
	// Programs that write formulas without working them out save no value, an empty one, or 0.
	unsaved := cell.Value == nil || *cell.Value == "" && !isText || *cell.Value == "0" && uncalculated
	switch {
	case cell.Formula != nil && unsaved:
		return asFormula
	case isText:
		return asText
	case cell.Value != nil && w.showsTime(cell.Style):
		return asDays
	}
	return asNumber
}

var (
	formatLiteral = text.Pattern(`"[^"]*"|[\\_*].|\[[^\]]*[^\]hmsHMS][^\]]*\]|(?i:general)`)
	timeCode      = text.Pattern(`(?i)[ydhms]`)
)

// showsTime reports whether a style shows its number of days as a time or a date.
func (w *workbook) showsTime(style int) bool {
	shows, known := w.timeStyles[style]
	if known {
		return shows
	}
	if s, err := w.GetStyle(style); err == nil && s.CustomNumFmt != nil {
		shows = timeCode().MatchString(formatLiteral().ReplaceAllString(*s.CustomNumFmt, ""))
	} else if err == nil {
		shows = s.NumFmt >= 14 && s.NumFmt <= 22 || s.NumFmt >= 45 && s.NumFmt <= 47
	}
	w.timeStyles[style] = shows
	return shows
}
