package pane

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

var (
	fieldKey = ui.BindPair("up k", "down j", "↑↓", "pick a field").Hinted("field")
	nudgeKey = ui.BindPair("left h", "right l", "←→", "nudge it and redraw").Hinted("nudge")
	editKey  = ui.Bind("enter", "enter", "edit (or type a number)").Hinted("edit")

	// FieldKeys is the pane's section of the help.
	FieldKeys = ui.Group{Title: "Parameters", Keys: []ui.Key{fieldKey, nudgeKey, editKey}}
)

// Fields is the pane of parameters.
type Fields struct {
	*ui.Session
	params  []sim.Param
	focus   int
	editor  *ui.Input // nil unless a value is being typed
	problem string    // with the last value tried for the focused field
}

// Edit is a value that the user wants for a field.
type Edit struct {
	Name   string
	Value  sim.Value
	Nudged bool
}

// NewFields returns the pane, with no fields yet.
func NewFields(s *ui.Session) *Fields { return &Fields{Session: s} }

// SetParams replaces the fields.
func (f *Fields) SetParams(params []sim.Param) { *f = Fields{Session: f.Session, params: params} }

// Typing reports whether a value is being typed.
func (f *Fields) Typing() bool { return f.editor != nil }

// Hints returns the keys for the footer.
func (f *Fields) Hints() []string {
	if f.Typing() {
		return []string{"enter accept", "esc keep the old value"}
	}
	return ui.Hints(FieldKeys.Keys...)
}

// Focused returns the field that has the focus.
func (f *Fields) Focused() sim.Param { return f.params[f.focus] }

// Update takes a key.
func (f *Fields) Update(key tea.KeyMsg, state State) (msg tea.Msg, handled bool) {
	p, name := f.Focused(), key.String()
	startsNumber := key.Paste || len(name) == 1 && strings.Contains("0123456789.", name)
	if f.editor == nil && startsNumber {
		f.editor, f.problem = ui.NewInput("", false), ""
	}
	switch {
	case f.editor != nil:
		return f.typeKey(key), true
	case fieldKey.Matches(key):
		f.focus = (f.focus + len(f.params) + fieldKey.Direction(key)) % len(f.params)
	case nudgeKey.Matches(key):
		msg = Edit{p.Name, p.Nudge(state.Values[p.Name], nudgeKey.Direction(key)), true}
	case editKey.Matches(key):
		f.editor = ui.NewInput(state.Values[p.Name].String(), true)
	default:
		return nil, false
	}
	f.problem = ""
	return msg, true
}

func (f *Fields) typeKey(key tea.KeyMsg) tea.Msg {
	if key.Type == tea.KeyEsc {
		f.editor = nil
		return nil
	}
	if !f.editor.Press(key) {
		return nil
	}
	value, err := f.Focused().Parse(f.editor.Value())
	f.editor = nil
	if err != nil {
		f.Refuse(err)
		return nil
	}
	return Edit{Name: f.Focused().Name, Value: value}
}

// Refuse shows beside the focused field why an edit was not taken, or nothing for nil.
func (f *Fields) Refuse(err error) {
	f.problem = ""
	if err != nil {
		f.problem = strings.TrimPrefix(err.Error(), f.Focused().Name+": ")
	}
}

// View lists the values, and the help on the focused one.
func (f *Fields) View(state State, width, height int) []string {
	t, p := f.Theme, f.Focused()
	note := slices.Concat(canvas.Wrap(t, theme.Plain, p.Help, width-2), canvas.Wrap(t, theme.Muted, p.Range(), width-2))
	var problem []string
	if f.problem != "" {
		problem, note = canvas.Indent(canvas.Wrap(t, theme.Warning, "! "+f.problem, width-2)), nil
	}
	// The list keeps one size as the focus moves, and scrolls if it must.
	rows := max(1, min(len(f.params), height-2-max(len(note), len(problem), 5)))
	first := min(max(f.focus-rows/2, 0), len(f.params)-rows)
	lines := []string{" " + t.Paint(theme.Strong, canvas.Clip(t, state.Heading, width-2))}
	for i := first; i < first+rows; i++ {
		lines = append(lines, f.row(i, state, width-1))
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

func (f *Fields) row(i int, state State, width int) string {
	t, value := f.Theme, state.Values[f.params[i].Name]
	p := f.params[i]
	pointer, role := "   ", theme.Plain
	if i == f.focus {
		pointer, role = " › ", theme.Accent
	}
	width -= 3
	shown := canvas.Clip(t, value.String(), width-5)
	unit := shortUnit(t, p.Unit)
	if p.Name == "events" {
		unit = map[bool]string{true: "/point", false: " in all"}[state.PerPoint]
	}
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
