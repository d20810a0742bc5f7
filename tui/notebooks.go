package tui

import (
	"io"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/marks"
)

// ReportNotebook writes what one student has done, as "text" of a given width, "csv" or "json".
func ReportNotebook(w io.Writer, t *theme.Theme, notebook sim.Notebook, format string, width int) error {
	if format != "text" {
		return marks.WriteOwn(w, format, notebook)
	}
	return writeLines(w, t, marks.Own(t, notebook, width))
}

type (
	// Class is some Students, with the Lessons that they have been given, and a blank note on each of their Puzzles.
	Class = marks.Class
	// Student has a Name, which is Unchecked if it is only the one that they gave, and a Notebook. WonFile, if set,
	// returns the file of the table or rule that won at a note, or nothing.
	Student = marks.Student
)

// ReportClass writes what a class has done, as "text" of a given width, "csv" or "json".
func ReportClass(w io.Writer, t *theme.Theme, class Class, format string, width int) error {
	if format != "text" {
		return marks.WriteClass(w, format, class)
	}
	return writeLines(w, t, marks.OfClass(t, class, width))
}

// ReportTallies writes how many gave each first answer. It names nobody, and does not say which answers are right.
func ReportTallies(w io.Writer, t *theme.Theme, class Class, width int) error {
	return writeLines(w, t, marks.Anonymous(t, class, width))
}
