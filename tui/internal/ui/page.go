package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/viewport"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Page is text that scrolls.
type Page struct{ viewport viewport.Model }

// Scroll moves the page by so many lines.
func (p *Page) Scroll(lines int) { p.viewport.SetYOffset(p.viewport.YOffset + lines) }

// Turn moves it by so many heights.
func (p *Page) Turn(pages int) { p.Scroll(pages * p.viewport.Height) }

// Reveal scrolls so that some lines are in sight.
func (p *Page) Reveal(first, last int) {
	p.viewport.YOffset = min(max(p.viewport.YOffset, last+1-p.viewport.Height), first)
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
