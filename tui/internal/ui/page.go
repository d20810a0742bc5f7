package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/viewport"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Page is text that scrolls.
type Page struct{ viewport viewport.Model }

// Scroll reports whether a key is one that scrolls.
func (p *Page) Scroll(key string) bool {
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
		shown = append(shown, t.Paint(theme.Warning, " ▼ more"))
	}
	return canvas.Fill(shown, height)
}
