package ui

import (
	"slices"
	"strings"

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

// Rule returns a line across a pane, with any words let into it.
func (s *Session) Rule(words string, width int) string {
	c := canvas.New(s.Theme, width, 1)
	c.Row(0, width, 0, '─', theme.Muted)
	if words != "" {
		c.Text(2, 0, " "+words+" ", theme.Plain)
	}
	return c.Lines()[0]
}

// Hints returns the key and the hint of each action that has both, and applies.
func (s *Session) Hints(actions Actions) (hints []string) {
	for _, a := range actions.Offered() {
		if a.Hint != "" {
			hints = append(hints, s.Keyed(a.Key, s.Theme.Paint(theme.Muted, s.Theme.Text(a.Hint))))
		}
	}
	return hints
}

// Keyed sets a key before some painted words.
func (s *Session) Keyed(key *Key, words string) string {
	return s.Theme.Paint(theme.Strong, s.Theme.Text(key.Label)) + " " + words
}

// Footer returns the line of hints. On a narrow screen, those at the end give way, but for the ways out.
func (s *Session) Footer(actions Actions, width int) string {
	waysOut := []*Key{Tab, Escape, Help, Quit}
	shown := slices.DeleteFunc(actions.Offered(), func(a Action) bool { return a.Hint == "" })
	hints := s.Hints(shown)
	const gap = "  "
	over := 1 + ansi.StringWidth(strings.Join(hints, gap)) - width
	for i := len(shown) - 1; i >= 0 && over > 0; i-- {
		if !slices.Contains(waysOut, shown[i].Key) {
			over -= ansi.StringWidth(hints[i]) + len(gap)
			hints = slices.Delete(hints, i, i+1)
		}
	}
	return " " + strings.Join(hints, gap)
}

// Paragraph wraps some words one column in.
func (s *Session) Paragraph(role theme.Role, words string, width int) []string {
	return canvas.Indent(canvas.Wrap(s.Theme, role, words, max(1, width-2)))
}
