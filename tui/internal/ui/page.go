package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/viewport"
	tea "github.com/charmbracelet/bubbletea"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Page is text that scrolls.
type Page struct{ viewport viewport.Model }

// ScrollKey moves a page by one line.
var ScrollKey = BindPair("up k", "down j", "↑↓", "scroll").Hinted("scroll")

// Scroll reports whether a key is one that scrolls.
func (p *Page) Scroll(key tea.KeyMsg) bool {
	switch {
	case ScrollKey.Matches(key):
		p.viewport.SetYOffset(p.viewport.YOffset + ScrollKey.Direction(key))
	case key.Type == tea.KeyPgUp:
		p.viewport.PageUp()
	case key.Type == tea.KeyPgDown:
		p.viewport.PageDown()
	default:
		return false
	}
	return true
}

// View returns the lines in sight.
func (p *Page) View(t *theme.Theme, lines []string, width, height int) []string {
	p.viewport.Width, p.viewport.Height = width, height
	if len(lines) > height {
		p.viewport.Height-- // for the mark
	}
	p.viewport.SetContent(strings.Join(lines, "\n"))
	p.viewport.SetYOffset(p.viewport.YOffset)
	shown := strings.Split(p.viewport.View(), "\n")
	if !p.viewport.AtBottom() {
		shown = append(shown, t.Paint(theme.Accent, " ▼ more"))
	}
	return canvas.Fill(shown, height)
}
