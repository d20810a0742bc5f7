package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// fields is the pane of parameters.
type fields struct {
	params  []sim.Param
	focus   int
	editor  *ui.Input // nil unless a value is being typed
	problem string    // with the last value tried for the focused field
}

// edit is a value that the user wants for the focused field.
type edit struct {
	value  sim.Value
	nudged bool
}

func (f *fields) focused() sim.Param { return f.params[f.focus] }

// press handles a key. It reports whether the key was its own, and any new value.
func (f *fields) press(key tea.KeyMsg, values sim.Values) (change *edit, handled bool) {
	p, name := f.focused(), key.String()
	current := values[p.Name]
	startsNumber := key.Paste || len(name) == 1 && strings.Contains("0123456789.", name)
	if f.editor == nil && startsNumber {
		f.editor, f.problem = ui.NewInput("", false), ""
	}
	if f.editor != nil {
		return f.typeKey(key), true
	}
	switch {
	case name == "up" || name == "k":
		f.focus = (f.focus + len(f.params) - 1) % len(f.params)
	case name == "down" || name == "j":
		f.focus = (f.focus + 1) % len(f.params)
	case name == "left" || name == "h":
		change = &edit{p.Nudge(current, -1), true}
	case name == "right" || name == "l":
		change = &edit{p.Nudge(current, 1), true}
	case ui.IsEnter(key):
		f.editor = ui.NewInput(current.String(), true)
	default:
		return nil, false
	}
	f.problem = ""
	return change, true
}

func (f *fields) typeKey(key tea.KeyMsg) *edit {
	if key.Type == tea.KeyEsc {
		f.editor = nil
		return nil
	}
	if !f.editor.Press(key) {
		return nil
	}
	value, err := f.focused().Parse(f.editor.Value())
	if f.editor = nil; err != nil {
		f.refuse(err)
		return nil
	}
	return &edit{value: value}
}

func (f *fields) refuse(err error) {
	f.problem = strings.TrimPrefix(err.Error(), f.focused().Name+": ")
}

func (f *fields) view(t *theme.Theme, heading string, values sim.Values, width, height int) []string {
	p := f.focused()
	note := slices.Concat(canvas.Wrap(t, theme.Plain, p.Help, width-2), canvas.Wrap(t, theme.Muted, p.Range(), width-2))
	var problem []string
	if f.problem != "" {
		problem, note = canvas.Indent(canvas.Wrap(t, theme.Warning, "! "+f.problem, width-2)), nil
	}
	// The list keeps one size as the focus moves, and scrolls if it must.
	rows := max(1, min(len(f.params), height-2-max(len(note), len(problem), 6)))
	first := min(max(f.focus-rows/2, 0), len(f.params)-rows)
	lines := []string{" " + t.Paint(theme.Strong, canvas.Clip(t, heading, width-2))}
	for i := first; i < first+rows; i++ {
		lines = append(lines, f.row(t, i, values[f.params[i].Name], width-1))
		if i == f.focus {
			lines = append(lines, problem...)
		}
	}
	more := ""
	if first+rows < len(f.params) {
		more = t.Paint(theme.Muted, "   ▼ more")
	}
	return canvas.Fill(slices.Concat(lines, []string{more}, canvas.Indent(note)), height)
}

func (f *fields) row(t *theme.Theme, i int, value sim.Value, width int) string {
	p := f.params[i]
	pointer, role := "   ", theme.Plain
	if i == f.focus {
		pointer, role = " › ", theme.Accent
	}
	width -= 3
	shown := canvas.Clip(t, value.String(), width-5)
	unit := shortUnit(t, p.Unit)
	if value.Word != "" || canvas.Measure(t, p.Name+" "+shown+unit) > width+2 {
		unit = ""
	}
	shown = t.Paint(role, shown) + t.Paint(theme.Muted, unit)
	if i == f.focus && f.editor != nil {
		shown = f.editor.View(t, width-5)
	}
	room := width - ansi.StringWidth(shown)
	return t.Paint(role, pointer+canvas.Pad(clipMiddle(t, p.Name, room-1), room)) + shown
}

// clipMiddle shortens a bench field, such as "bs1.transmission", from its key before its id.
func clipMiddle(t *theme.Theme, name string, width int) string {
	if id, key, dotted := strings.Cut(name, "."); dotted && canvas.Measure(t, name) > width {
		name = canvas.Clip(t, id, max(1, width-3)) + "." + key
	}
	return canvas.Clip(t, name, width)
}

func shortUnit(t *theme.Theme, unit string) string {
	switch {
	case unit == "":
		return ""
	case unit == "wavelengths" && t.ASCII():
		return " wl"
	case unit == "wavelengths":
		return " λ"
	case unit == "deg":
		return t.Text("°")
	}
	return " " + unit
}
