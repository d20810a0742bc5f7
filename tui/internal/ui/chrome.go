package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/x/ansi"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Header returns the top line: where the user is, and on the right anything already painted.
func (s *Session) Header(title, right string, width int) string {
	t := s.Theme
	room := width - ansi.StringWidth(right)
	left := " " + t.Paint(theme.Accent, "ebes") + t.Paint(theme.Muted, " › ") +
		t.Paint(theme.Strong, canvas.Clip(t, title, room-9))
	return canvas.Pad(left, room) + right
}

// Footer returns the line of key hints, each given as "key action". The last two always
// stay; of the others, those at the end give way on a narrow screen.
func (s *Session) Footer(width int, hints ...string) string {
	t := s.Theme
	view := help.Model{ShortSeparator: "  ", Styles: help.Styles{
		ShortKey: t.Style(theme.Strong), ShortDesc: t.Style(theme.Muted), ShortSeparator: t.Style(theme.Plain),
	}}
	for len(hints) > 2 && canvas.Measure(t, strings.Join(hints, "  ")) > width-1 {
		hints = slices.Delete(slices.Clone(hints), len(hints)-3, len(hints)-2)
	}
	var bindings []key.Binding
	for _, hint := range hints {
		keys, action, _ := strings.Cut(t.Text(hint), " ")
		bindings = append(bindings, key.NewBinding(key.WithKeys(keys), key.WithHelp(keys, action)))
	}
	return " " + view.ShortHelpView(bindings)
}
