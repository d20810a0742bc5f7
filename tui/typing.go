package tui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"
)

// shortestPaste is how many characters at once an editor of rules takes for a paste, in which a tab is text.
const shortestPaste = 16

var blanks = map[rune]tea.KeyMsg{
	' ':  {Type: tea.KeySpace, Runes: []rune{' '}},
	'\t': {Type: tea.KeyTab},
	'\r': {Type: tea.KeyEnter},
	'\n': {Type: tea.KeyCtrlJ},
}

// takeKeys takes one key, a paste, or the text of several keys that came at once. Those may have been
// typed ahead, or pasted on a terminal that does not mark pastes.
func (r *root) takeKeys(msg tea.KeyMsg) {
	if msg.Paste {
		r.paste(msg.Runes)
		return
	}
	if msg.Type != tea.KeyRunes || msg.Alt {
		r.press(msg)
		return
	}
	for i, char := range msg.Runes {
		rest := msg.Runes[i:]
		key, isBlank := blanks[char]
		if !isBlank {
			key = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}}
		}
		if len(rest) >= shortestPaste && r.inEditor() || len(rest) > LongestPaste && key.Type != tea.KeyEnter {
			r.paste(rest)
			return
		}
		r.press(key)
	}
}

func (r *root) inEditor() bool {
	actions := r.actions()
	return actions.TakePages() && actions.Typing()
}

func (r *root) paste(text []rune) {
	if len(text) > LongestPaste && !r.actions().TakePages() {
		r.Refuse(fmt.Errorf("not pasted; allowed: up to %d characters", LongestPaste))
		return
	}
	r.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: text, Paste: true})
}
