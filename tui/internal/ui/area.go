package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textarea"
	tea "github.com/charmbracelet/bubbletea"
)

// Area is some lines of text being edited. Its owner draws them.
type Area struct{ editor textarea.Model }

const mostCharacters = 20_000

// NewArea returns an area with the cursor at the end of a line, from 0.
func NewArea(text string, line int) *Area {
	editor := textarea.New()
	editor.CharLimit, editor.MaxHeight, editor.MaxWidth = max(mostCharacters, len(text)), 0, 0
	editor.KeyMap.Paste.SetEnabled(false) // it would read this machine's clipboard, even for a guest
	editor.Cursor.SetMode(cursor.CursorStatic)
	editor.SetWidth(2 * longestLine) // so that no formula wraps
	editor.SetValue(text)
	editor.Focus()
	for range strings.Count(text, "\n") - line {
		editor.CursorUp()
	}
	editor.CursorEnd()
	return &Area{editor}
}

// Press applies a key.
func (a *Area) Press(key tea.KeyMsg) {
	if IsEnter(key) {
		key = tea.KeyMsg{Type: tea.KeyEnter}
	}
	if key.Paste {
		key.Runes = []rune(strings.ReplaceAll(string(key.Runes), "\r\n", "\n"))
	}
	a.editor, _ = a.editor.Update(key)
}

// Value returns the text.
func (a *Area) Value() string { return a.editor.Value() }

// Cursor returns its line and its place in that, from 0.
func (a *Area) Cursor() (line, column int) {
	info := a.editor.LineInfo()
	return a.editor.Line(), info.StartColumn + info.ColumnOffset
}
