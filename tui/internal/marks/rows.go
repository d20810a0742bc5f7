// Package marks reports what students have done in lessons, puzzles and games.
package marks

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"ebes/sim"
)

// format is that of the report as JSON.
const format = 1

// pupil is what a row has only in the report of a class.
type pupil struct {
	Student string `json:"student"`
	Checked bool   `json:"checked"`
	Current bool   `json:"current"` // the step is still in its lesson, unchanged
	File    string `json:"file"`
}

// row is one student's note on one step.
type row struct {
	*pupil
	Lesson   string `json:"lesson"`
	Title    string `json:"title"`
	Step     int    `json:"step"`
	ID       string `json:"id"`
	Question string `json:"question"`
	Answer   string `json:"answer"`
	Right    *bool  `json:"right"`
	Ahead    bool   `json:"ahead"`
	Done     bool   `json:"done"`
	Hints    int    `json:"hints"`
	Time     string `json:"time"`
}

// inOrder sorts notes by lesson and step, with puzzles and games last.
func inOrder(notebook sim.Notebook) sim.Notebook {
	last := func(note sim.Note) int { return 1 - min(1, len(note.Lesson)) }
	return slices.SortedStableFunc(slices.Values(notebook), func(a, b sim.Note) int {
		return cmp.Or(last(a)-last(b), cmp.Compare(a.Lesson, b.Lesson), a.Step-b.Step, a.Time.Compare(b.Time))
	})
}

func rowOf(note sim.Note) row {
	r := row{
		Lesson: note.Lesson, Title: note.Title, Step: note.Step, ID: note.ID,
		Question: note.Question, Answer: note.Answer, Ahead: note.Ahead, Done: note.Done, Hints: note.Hints,
	}
	if !note.Time.IsZero() {
		r.Time = note.Time.UTC().Format(time.RFC3339)
	}
	if note.Answer != "" {
		r.Right = &note.Right
	}
	return r
}

var columns = []string{"lesson", "title", "step", "id", "question", "answer", "right", "ahead", "done", "hints", "time"}

func (r row) cells() []string {
	right := ""
	if r.Right != nil {
		right = strconv.FormatBool(*r.Right)
	}
	cells := []string{
		asText(r.Lesson), asText(r.Title), strconv.Itoa(r.Step), asText(r.ID), asText(r.Question),
		asText(r.Answer), right, strconv.FormatBool(r.Ahead), strconv.FormatBool(r.Done), strconv.Itoa(r.Hints), r.Time,
	}
	if r.pupil == nil {
		return cells
	}
	return slices.Concat([]string{asText(r.Student), strconv.FormatBool(r.Checked)}, cells,
		[]string{strconv.FormatBool(r.Current), asText(r.File)})
}

// WriteOwn writes a row for each step that one student has seen, as "csv" or "json".
func WriteOwn(w io.Writer, kind string, notebook sim.Notebook) error {
	var rows []row
	for _, note := range inOrder(notebook) {
		rows = append(rows, rowOf(note))
	}
	return write(w, kind, columns, rows)
}

// WriteClass writes a row for each student and step, as "csv" or "json".
func WriteClass(w io.Writer, kind string, class Class) error {
	return write(w, kind, slices.Concat([]string{"student", "checked"}, columns, []string{"current", "file"}), class.rows())
}

func write(w io.Writer, kind string, heading []string, rows []row) error {
	switch kind {
	case "csv":
		table := [][]string{heading}
		for _, r := range rows {
			table = append(table, r.cells())
		}
		return csv.NewWriter(w).WriteAll(table)
	case "json":
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", " ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(struct {
			Format int   `json:"format"`
			Rows   []row `json:"rows"`
		}{format, append([]row{}, rows...)})
	}
	return fmt.Errorf("unknown format %q; allowed: text, csv or json", kind)
}

// asText keeps a spreadsheet from taking a cell for a formula.
func asText(cell string) string {
	if trimmed := strings.TrimSpace(cell); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + cell
	}
	return cell
}
