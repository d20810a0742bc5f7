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

// Student is a Notebook with a Name, which is empty for the machine's own user.
type Student struct {
	Name     string
	Notebook sim.Notebook
}

// row is one student's note on one step.
type row struct {
	Student  string `json:"student,omitempty"`
	Lesson   string `json:"lesson"`
	Title    string `json:"title"`
	Step     int    `json:"step"`
	ID       string `json:"id"`
	Question string `json:"question"`
	Answer   string `json:"answer"`
	Right    *bool  `json:"right"`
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

func rowsOf(students []Student) []row {
	rows := []row{}
	for _, student := range students {
		for _, note := range inOrder(student.Notebook) {
			r := row{
				Student: student.Name, Lesson: note.Lesson, Title: note.Title, Step: note.Step, ID: note.ID,
				Question: note.Question, Answer: note.Answer, Done: note.Done, Hints: note.Hints,
				Time: note.Time.UTC().Format(time.RFC3339),
			}
			if note.Answer != "" {
				r.Right = &note.Right
			}
			rows = append(rows, r)
		}
	}
	return rows
}

// Write writes a row for each student and step, as "csv" or "json".
func Write(w io.Writer, kind string, students []Student) error {
	rows := rowsOf(students)
	switch kind {
	case "csv":
		return writeCSV(w, rows, len(students) != 1 || students[0].Name != "")
	case "json":
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", " ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(struct {
			Format int   `json:"format"`
			Rows   []row `json:"rows"`
		}{format, rows})
	}
	return fmt.Errorf("unknown format %q; allowed: text, csv or json", kind)
}

func writeCSV(w io.Writer, rows []row, named bool) error {
	table := [][]string{{"student", "lesson", "title", "step", "id", "question", "answer", "right", "done", "hints", "time"}}
	for _, r := range rows {
		right := ""
		if r.Right != nil {
			right = strconv.FormatBool(*r.Right)
		}
		table = append(table, []string{
			asText(r.Student), asText(r.Lesson), asText(r.Title), strconv.Itoa(r.Step), asText(r.ID), asText(r.Question),
			asText(r.Answer), right, strconv.FormatBool(r.Done), strconv.Itoa(r.Hints), r.Time,
		})
	}
	for i := 0; i < len(table) && !named; i++ {
		table[i] = table[i][1:]
	}
	return csv.NewWriter(w).WriteAll(table)
}

// asText keeps a spreadsheet from taking a cell for a formula.
func asText(cell string) string {
	if trimmed := strings.TrimSpace(cell); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + cell
	}
	return cell
}
