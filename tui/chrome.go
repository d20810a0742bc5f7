package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/viewport"
	"github.com/charmbracelet/x/ansi"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// header returns the top line: where the user is, and on the right anything already painted.
func (s *session) header(title, right string, width int) string {
	t := s.theme
	room := width - ansi.StringWidth(right)
	left := " " + t.Paint(theme.Accent, "ebes") + t.Paint(theme.Muted, " › ") + t.Paint(theme.Strong, canvas.Clip(t, title, room-9))
	return canvas.Pad(left, room) + right
}

// footer returns the line of key hints, each given as "key action". The last two always
// stay; of the others, those at the end give way on a narrow screen.
func (s *session) footer(width int, hints ...string) string {
	t := s.theme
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

// page is text that scrolls.
type page struct{ viewport viewport.Model }

// scroll reports whether a key is one that scrolls.
func (p *page) scroll(key string) bool {
	switch key {
	case "up", "k":
		p.viewport.ScrollUp(1)
	case "down", "j":
		p.viewport.ScrollDown(1)
	case "pgup":
		p.viewport.PageUp()
	case "pgdown":
		p.viewport.PageDown()
	default:
		return false
	}
	return true
}

func (p *page) view(t *theme.Theme, lines []string, width, height int) []string {
	p.viewport.Width, p.viewport.Height = width, height
	if len(lines) > height {
		p.viewport.Height-- // for the mark
	}
	p.viewport.SetContent(strings.Join(lines, "\n"))
	p.viewport.SetYOffset(p.viewport.YOffset)
	shown := strings.Split(p.viewport.View(), "\n")
	if !p.viewport.AtBottom() {
		shown = append(shown, t.Paint(theme.Warning, " ▼ more"))
	}
	return canvas.Fill(shown, height)
}
