// Package uitest has what the tests of the interface share.
package uitest

import tea "github.com/charmbracelet/bubbletea"

// EveryKey returns each key that Bubble Tea can report, with and without Alt. Beyond ASCII there is one
// character of each width.
func EveryKey() (keys []tea.KeyMsg) {
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind.String() != "" && kind != tea.KeyRunes && kind != tea.KeySpace {
			keys = append(keys, tea.KeyMsg{Type: kind})
		}
	}
	keys = append(keys, tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}})
	characters := []rune("γ日\u0301\u00a0")
	for char := '!'; char <= '~'; char++ {
		characters = append(characters, char)
	}
	for _, char := range characters {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}})
	}
	for _, key := range keys {
		key.Alt = true
		keys = append(keys, key)
	}
	return keys
}
