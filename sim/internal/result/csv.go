package result

import (
	"encoding/csv"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// WriteCSV writes one row for each point of the main panel. Every row says whether the run
// was complete; the summary and the parameters fill further columns of the first row.
func WriteCSV(w io.Writer, r Result) error {
	header := []string{strings.Trim(r.X.Name+"_"+r.X.Unit, "_")}
	if header[0] == "" {
		header[0] = "point"
	}
	for _, s := range r.Series {
		header = append(header, s.Name+".count", s.Name+".trials", s.Name+".value", s.Name+".error", s.Name+".theory")
	}
	for _, c := range r.Curves {
		header = append(header, c.Name)
	}
	header = append(header, "complete")
	var once []string
	for _, name := range slices.Sorted(maps.Keys(r.Summary)) {
		header = append(header, "summary."+name, "summary."+name+".error")
		once = append(once, cell(appendNumber(nil, float64(r.Summary[name].Value))),
			cell(appendNumber(nil, float64(r.Summary[name].Error))))
	}
	for _, name := range slices.Sorted(maps.Keys(r.Params)) {
		value := SafeCell(r.Params[name].Word)
		if value == "" {
			value = cell(appendNumber(nil, r.Params[name].Number))
		}
		header, once = append(header, "params."+name), append(once, value)
	}
	for i, name := range header {
		header[i] = SafeCell(name)
	}

	out := csv.NewWriter(w)
	out.Write(header) // a csv.Writer keeps its first error for the end
	for i := range r.X.Values {
		out.Write(append(append(row(r.Panel, i), strconv.FormatBool(r.Complete)), once...))
		clear(once)
	}
	out.Flush()
	return out.Error()
}

func row(p Panel, i int) []string {
	cells := []string{cell(appendNumber(nil, p.X.Values[i]))}
	if len(p.X.Labels) > 0 {
		cells[0] = SafeCell(p.X.Labels[i])
	}
	for _, s := range p.Series {
		cells = append(cells, cell(appendCount(nil, s.Count[i])), cell(appendCount(nil, s.Trials[i])),
			cell(appendNumber(nil, s.Value[i])), cell(appendNumber(nil, s.Error[i])),
			cell(appendNumber(nil, s.Theory[i])))
	}
	for _, c := range p.Curves {
		cells = append(cells, cell(appendNumber(nil, c.Value[i])))
	}
	return cells
}

func cell(number []byte) string { return strings.TrimPrefix(string(number), "null") }

// SafeCell keeps a spreadsheet from taking text for a formula.
func SafeCell(s string) string {
	if trimmed := strings.TrimSpace(s); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + s
	}
	return s
}
