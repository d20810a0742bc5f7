package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/textarea"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"
)

// Bubbles v1 gets no more fixes. Its two editors are made and given keys here and nowhere else, so that
// each of their faults has one guard.

// lineEditor is Bubbles' one-line input.
type lineEditor struct{ model textinput.Model }

func newLineEditor(text string) lineEditor {
	model := textinput.New()
	model.CharLimit = longestLine
	model.KeyMap.Paste.SetEnabled(false) // it would read this machine's clipboard, even for a guest
	model.Cursor.SetMode(cursor.CursorStatic)
	model.SetValue(text)
	model.Focus()
	return lineEditor{model}
}

func (e *lineEditor) press(msg tea.KeyMsg) {
	onLast := e.model.Position() == len([]rune(e.model.Value()))-1
	if onLast && key.Matches(msg, e.model.KeyMap.DeleteWordForward) {
		msg = tea.KeyMsg{Type: tea.KeyDelete} // Bubbles would read past the end, and panic
	}
	e.model, _ = e.model.Update(msg)
}

// pageEditor is Bubbles' text area.
type pageEditor struct {
	model textarea.Model
	aim   int // the column that ↑ and ↓ keep to, or −1 after any other key
}

// wrapWidth is narrow because Bubbles wraps every line, in a time that grows as the square of the width.
// Its wrapped rows are never shown.
const wrapWidth = 24

// newPageEditor puts the cursor between two texts.
func newPageEditor(before, after string) pageEditor {
	model := textarea.New()
	model.CharLimit = 0             // at which Bubbles would cut a paste without a word
	model.MaxHeight = mostLines + 1 // it is also the size of a cache
	model.KeyMap.Paste.SetEnabled(false)
	model.Cursor.SetMode(cursor.CursorStatic)
	model.SetWidth(wrapWidth)
	model.Focus()
	model.SetValue(after)
	e := pageEditor{model: model, aim: -1}
	e.send(tea.KeyCtrlHome)
	e.model.InsertString(before)
	return e
}

func (e *pageEditor) send(kind tea.KeyType) { e.model, _ = e.model.Update(tea.KeyMsg{Type: kind}) }

func (e *pageEditor) cursor() (line, column int) {
	info := e.model.LineInfo()
	return e.model.Line(), info.StartColumn + info.ColumnOffset
}

// halves returns the text on either side of the cursor.
func (e *pageEditor) halves() (before, after string) {
	text := e.model.Value()
	lines := strings.SplitAfter(text, "\n")
	line, column := e.cursor()
	before = strings.Join(lines[:line], "") + string([]rune(lines[line])[:column])
	return before, text[len(before):]
}

func (e *pageEditor) press(msg tea.KeyMsg) {
	keys := e.model.KeyMap
	switch {
	case key.Matches(msg, keys.LinePrevious): // Bubbles would move by its wrapped rows
		e.changeLine(-1)
		return
	case key.Matches(msg, keys.LineNext):
		e.changeLine(1)
		return
	}
	e.aim = -1
	before, after := e.halves()
	switch {
	case key.Matches(msg, keys.WordBackward) && strings.TrimSpace(before) == "":
		e.send(tea.KeyCtrlHome) // Bubbles would look for a word for ever
	case key.Matches(msg, keys.DeleteCharacterForward) && after != "":
		e.send(tea.KeyRight) // Bubbles would take the line break along with a line's last character
		e.send(tea.KeyBackspace)
	default:
		e.model, _ = e.model.Update(msg)
	}
}

func (e *pageEditor) changeLine(direction int) {
	line, column := e.cursor()
	if e.aim < 0 {
		e.aim = column
	}
	switch {
	case direction < 0 && line > 0:
		e.model.CursorStart()
		e.send(tea.KeyLeft)
	case direction > 0 && line < e.model.LineCount()-1:
		e.model.CursorEnd()
		e.send(tea.KeyRight)
	default:
		return
	}
	e.model.SetCursor(e.aim)
}
