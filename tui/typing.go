package tui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui/internal/lab"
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
func (r *root) takeKeys(msg tea.KeyMsg) tea.Cmd {
	if msg.Paste {
		return r.paste(msg.Runes)
	}
	if msg.Type != tea.KeyRunes || msg.Alt {
		return r.press(msg)
	}
	var commands []tea.Cmd
	for i, char := range msg.Runes {
		rest := msg.Runes[i:]
		key, isBlank := blanks[char]
		if !isBlank {
			key = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}}
		}
		inEditor := r.showsRule() && r.current.Typing()
		if inEditor && len(rest) >= shortestPaste || len(rest) > LongestPaste && key.Type != tea.KeyEnter {
			commands = append(commands, r.paste(rest))
			break
		}
		commands = append(commands, r.press(key))
	}
	return tea.Batch(commands...)
}

func (r *root) showsRule() bool {
	l, isLab := r.current.(*lab.Lab)
	return isLab && l.ShowsRule() && r.help == nil && r.leaving == nil
}

func (r *root) paste(text []rune) tea.Cmd {
	if len(text) > LongestPaste && !r.showsRule() {
		r.notice = fmt.Sprintf("Not pasted; allowed: up to %d characters.", LongestPaste)
		return nil
	}
	return r.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: text, Paste: true})
}
