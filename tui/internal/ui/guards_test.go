package ui

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/textarea"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui/internal/ui/uitest"
)

var (
	awkwardLines = []string{"", " ", "   ", "a", " a", "a ", "ab  cd", "日本 語", "\u3000\u00a0x", "e\u0301 😀"}
	awkwardPages = append([]string{
		"\n", "\n\n", " \n \n", "a\n\n b", "\n日\n", "ab\nc", "abcdefghijklmnop     q\nr",
	}, awkwardLines...)
)

// boundKeys returns every key of every binding in one of Bubbles' key maps.
func boundKeys[KeyMap textinput.KeyMap | textarea.KeyMap](t *testing.T, keyMap KeyMap) (keys []tea.KeyMsg) {
	all := uitest.EveryKey()
	for _, field := range reflect.ValueOf(keyMap).Fields() {
		for _, name := range field.Interface().(key.Binding).Keys() {
			i := slices.IndexFunc(all, func(k tea.KeyMsg) bool { return k.String() == name })
			if i >= 0 {
				keys = append(keys, all[i])
			} else if name != "ctrl+m" { // which is Enter
				t.Errorf("no key is called %s", name)
			}
		}
	}
	return keys
}

// judge checks what a key has made of a text, whose cursor stood between two halves.
func judge(t *testing.T, pressed tea.KeyMsg, before, after, got string) {
	t.Helper()
	var right bool
	switch pressed.String() {
	case "delete", "ctrl+d":
		right = got == before+string([]rune(after)[min(1, len(after)):])
	case "alt+delete", "alt+d", "ctrl+k":
		rest, kept := strings.CutPrefix(got, before)
		right = kept && strings.HasSuffix(after, rest) && (rest != after || after == "")
	case "backspace", "ctrl+h", "alt+backspace", "ctrl+w", "ctrl+u":
		rest, kept := strings.CutSuffix(got, after)
		right = kept && strings.HasPrefix(before, rest) && (rest != before || before == "")
	case "alt+c", "alt+l", "alt+u":
		right = strings.EqualFold(got, before+after)
	case "ctrl+t":
		right = len(got) == len(before+after)
	case "enter":
		right = got == before+"\n"+after
	default:
		right = got == before+after
	}
	if !right {
		t.Errorf("%s between %q and %q gives %q", pressed, before, after, got)
	}
}

func TestEveryBindingOfALineAtEveryPlace(t *testing.T) {
	for _, pressed := range boundKeys(t, textinput.DefaultKeyMap) {
		for _, text := range awkwardLines {
			runes := []rune(text)
			for at := range len(runes) + 1 {
				in := NewInput(text, false)
				in.editor.model.SetCursor(at)
				in.Press(pressed)
				judge(t, pressed, string(runes[:at]), string(runes[at:]), in.editor.model.Value())
			}
		}
	}
}

func areaAt(before, after string) *Area { return &Area{newPageEditor(before, after), LongestPage} }

func TestEveryBindingOfAPageAtEveryPlace(t *testing.T) {
	for _, pressed := range boundKeys(t, textarea.DefaultKeyMap) {
		for _, text := range awkwardPages {
			runes := []rune(text)
			for at := range len(runes) + 1 {
				before, after := string(runes[:at]), string(runes[at:])
				a := areaAt(before, after)
				a.Press(pressed)
				judge(t, pressed, before, after, a.Value())
				a.editor.halves() // panics if the cursor has left the text
			}
		}
	}
}

func TestTheCursorMovesByWordsAndWholeLines(t *testing.T) {
	long := strings.Repeat("word ", 20)
	wordBack := tea.KeyMsg{Type: tea.KeyLeft, Alt: true}
	up, down := tea.KeyMsg{Type: tea.KeyUp}, tea.KeyMsg{Type: tea.KeyDown}
	for _, c := range []struct {
		before, after string
		keys          []tea.KeyMsg
		line, column  int
	}{
		{" \n  ", "x", []tea.KeyMsg{wordBack}, 0, 0},
		{"ab cd\n ", "", []tea.KeyMsg{wordBack}, 0, 3},
		{long + "\nab\n" + long, "", []tea.KeyMsg{up, up}, 0, 100},
		{"abc", long + "\n\n" + long, []tea.KeyMsg{down, down, down}, 2, 3},
	} {
		a := areaAt(c.before, c.after)
		for _, pressed := range c.keys {
			a.Press(pressed)
		}
		if line, column := a.Cursor(); line != c.line || column != c.column {
			t.Errorf("%v after %q goes to line %d, column %d", c.keys, c.before, line, column)
		}
	}
}

func TestTextThatDoesNotFitIsRefusedWhole(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("x", longestPageLine):               "a line holds",
		strings.Repeat("\r", mostLines):                    "500 lines",
		strings.Repeat(strings.Repeat("x", 999)+"\n", 251): "250000 characters",
	} {
		a := areaAt("a", "b")
		err := a.Press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
		if err == nil || !strings.Contains(err.Error(), want) || a.Value() != "ab" {
			t.Errorf("got %v and %.20q, want %s", err, a.Value(), want)
		}
	}
}

func TestNoEditorReadsThisMachinesClipboard(t *testing.T) {
	if newLineEditor("").model.KeyMap.Paste.Enabled() || newPageEditor("", "").model.KeyMap.Paste.Enabled() {
		t.Error("a guest can read the server's clipboard")
	}
}
