package ui

import (
	"fmt"
	"strings"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
)

// The limits of an Area, in characters and lines. They hold the longest rule that the language allows,
// with a comment on every line. A guest's must also fit a file that the server keeps.
const (
	LongestPage         = 250_000
	longestPageOfAGuest = 60_000
	longestPageLine     = 2000
	mostLines           = 500
)

// Area is some lines of text being edited. Its owner draws them.
type Area struct {
	editor  pageEditor
	longest int
}

// NewArea returns an area with the cursor at the end of a line, from 0.
func (s *Session) NewArea(text string, line int) *Area {
	lines := strings.Split(text, "\n")
	before := strings.Join(lines[:line+1], "\n")
	a := &Area{editor: newPageEditor(before, text[len(before):]), longest: LongestPage}
	if s.Guest != nil {
		a.longest = longestPageOfAGuest
	}
	return a
}

// pastedSpace has every kind of line end as one break, and a tab as Bubbles would insert it.
var pastedSpace = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", "    ")

// Press applies a key. Text that does not fit is refused whole.
func (a *Area) Press(key tea.KeyMsg) error {
	if isEnter(key) {
		key = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{'\n'}}
	}
	if isText := len(key.Runes) > 0 && !key.Alt; isText {
		text := pastedSpace.Replace(string(key.Runes))
		if err := a.admit(text); err != nil {
			return err
		}
		// As a paste, text that spells the name of a key is not taken for that key.
		key = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true}
	}
	a.editor.press(key)
	return nil
}

// admit refuses text that would take the area past a limit.
func (a *Area) admit(text string) error {
	before, after := a.editor.halves()
	whole := before + text + after
	if utf8.RuneCountInString(whole) > a.longest {
		return fmt.Errorf("the editor holds up to %d characters", a.longest)
	}
	if strings.Count(whole, "\n") >= mostLines {
		return fmt.Errorf("the editor holds up to %d lines", mostLines)
	}
	lineStart := before[strings.LastIndexByte(before, '\n')+1:]
	lineEnd, _, _ := strings.Cut(after, "\n")
	for line := range strings.SplitSeq(lineStart+text+lineEnd, "\n") {
		if utf8.RuneCountInString(line) > longestPageLine && text != "\n" {
			return fmt.Errorf("a line holds up to %d characters", longestPageLine)
		}
	}
	return nil
}

// Value returns the text.
func (a *Area) Value() string { return a.editor.model.Value() }

// Cursor returns its line and its place in that, from 0.
func (a *Area) Cursor() (line, column int) { return a.editor.cursor() }
