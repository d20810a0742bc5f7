package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// Key is one binding. The keys that act, the help screen and the footer all come from it.
type Key struct {
	key.Binding
	back []string // those of its keys that go backwards
	hint string
}

// Bind returns a binding of some keys, named as Bubble Tea names them and set apart by spaces.
func Bind(keys, label, help string) Key { return BindPair("", keys, label, help) }

// BindPair returns a binding of keys that do one thing in two directions.
func BindPair(back, forward, label, help string) Key {
	names := strings.Fields(back + " " + forward)
	if slices.Contains(names, "space") {
		names = append(names, " ")
	}
	if slices.Contains(names, "enter") { // see IsEnter
		names = append(names, "ctrl+j")
	}
	return Key{Binding: key.NewBinding(key.WithKeys(names...), key.WithHelp(label, help)), back: strings.Fields(back)}
}

// Hinted returns the binding with a word or two for the footer.
func (k Key) Hinted(hint string) Key {
	k.hint = hint
	return k
}

// Hint returns the binding as Footer takes it.
func (k Key) Hint() string { return strings.ReplaceAll(k.Help().Key, " ", "") + " " + k.hint }

// Matches reports whether a key is one of the binding's.
func (k Key) Matches(msg tea.KeyMsg) bool { return key.Matches(msg, k.Binding) }

// Direction returns −1 for a key that goes backwards, and otherwise 1.
func (k Key) Direction(msg tea.KeyMsg) int {
	if slices.Contains(k.back, msg.String()) {
		return -1
	}
	return 1
}

// Hints returns the footer's hints for some bindings.
func Hints(keys ...Key) []string {
	hints := make([]string, len(keys))
	for i, k := range keys {
		hints[i] = k.Hint()
	}
	return hints
}

// Group is a section of the help screen.
type Group struct {
	Title string
	Keys  []Key
}

// The keys that work on every screen.
var (
	HelpKey    = Bind("?", "?", "these keys").Hinted("help")
	SuspendKey = Bind("ctrl+z", "ctrl+z", "suspend")
	QuitKey    = Bind("q", "q", "quit").Hinted("quit")
)
