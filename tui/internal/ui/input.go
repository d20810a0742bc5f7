package ui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Input is one line of text being edited.
type Input struct {
	editor lineEditor
	// selected text is replaced by what is typed first, as in a spreadsheet.
	selected bool
}

const longestLine = 1024

// NewInput returns a line that starts with some text.
func NewInput(text string, selected bool) *Input {
	return &Input{newLineEditor(text), selected}
}

// isEnter also accepts a line feed, which ends a paste on a terminal that does not mark pastes.
func isEnter(key tea.KeyMsg) bool { return key.Type == tea.KeyEnter || key.Type == tea.KeyCtrlJ }

// Press applies a key and reports whether it ends the line.
func (in *Input) Press(key tea.KeyMsg) (entered bool) {
	if isEnter(key) {
		return true
	}
	if key.Type == tea.KeyUp || key.Type == tea.KeyDown || key.Type == tea.KeyTab { // they mean nothing in one line
		return false
	}
	if key.Paste {
		text := strings.TrimLeft(string(key.Runes), " \t\r\n")
		if end := strings.IndexAny(text, "\r\n"); end >= 0 {
			text, entered = text[:end], true
		}
		key.Runes = []rune(text)
	}
	if in.selected && key.Type == tea.KeyRunes && !key.Alt {
		in.editor.model.SetValue("")
	}
	in.selected = false
	in.editor.press(key)
	return entered
}

// Value returns the text, trimmed.
func (in *Input) Value() string { return strings.TrimSpace(in.editor.model.Value()) }

// View shows the cursor as a glyph, since without colour there is no reverse video either.
func (in *Input) View(t *theme.Theme, width int) string {
	runes, at := []rune(in.editor.model.Value()), in.editor.model.Position()
	before, after := t.Text(string(runes[:at])), t.Text(string(runes[at:]))
	if over := ansi.StringWidth(before) - (width - 1); over > 0 {
		before = ansi.TruncateLeft(before, over+1, "…")
	}
	role := theme.Strong
	if in.selected {
		role = theme.Selected
	}
	return t.Paint(role, before) + t.Paint(theme.Accent, "▏") +
		t.Paint(role, canvas.Clip(t, after, width-1-ansi.StringWidth(before)))
}
