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
		return marks.Write(w, format, []marks.Student{{Notebook: notebook}})
	}
	return writeLines(w, t, marks.Own(t, notebook, width))
}
