package ui

import (
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func TestAKeyGoesToTheFirstActionThatApplies(t *testing.T) {
	var done string
	note := func(name string) func() { return func() { done += name } }
	actions := Actions{Escape.Does("a", note("a")).If(false), Escape.Does("b", note("b")), Escape.Does("c", note("c"))}
	actions.Press(tea.KeyMsg{Type: tea.KeyEsc})
	offered := actions.Offered()
	if done != "b" || len(offered) != 2 || offered[0].Key != Escape || offered[1].Key != nil {
		t.Errorf("did %q, and offers %+v", done, offered)
	}
}

func TestLettersAreTextWhileSomethingIsTyped(t *testing.T) {
	var moved int
	var typed string
	actions := Actions{
		UpDown.Moves("", func(by int) { moved += by }),
		Text.Takes("", func(key tea.KeyMsg) { typed += string(key.Runes) }),
	}
	actions.Press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("j")})
	actions.Press(tea.KeyMsg{Type: tea.KeyUp})
	if moved != -1 || typed != "j" {
		t.Errorf("moved by %d, and typed %q", moved, typed)
	}
}
