package menu

import (
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// claim is the book's.
const claim = "Particles go one by one through devices with a little memory. No wave inside."

// listWidth holds the longest built-in title.
const listWidth = 38

// View lists the entries beside the preview, if there is room for one.
func (m *Menu) View(width, height int) []string {
	t := m.Theme
	title, lead := "Quantum optics, one event at a time", m.Paragraph(theme.Plain, claim, width)
	switch {
	case m.search != nil:
		lead = []string{" " + t.Paint(theme.Muted, "Search ") + m.search.View(t, width-9)}
	case m.inside != nil:
		title, lead = m.inside.Title, m.Paragraph(theme.Plain, m.inside.Blurb, width)
	}
	room := height - len(lead) - 2
	entries, chosen := m.list()
	var body []string
	switch {
	case entries == nil:
		body = m.Paragraph(theme.Muted, "Nothing has those words. Esc goes back.", width)
	case width < 2*listWidth:
		body = m.viewList(entries, *chosen, width, room)
	default:
		preview := m.preview.view(entries[*chosen], min(width-listWidth-3, 110), room)
		body = canvas.Beside(t, m.viewList(entries, *chosen, listWidth, room), listWidth, canvas.Indent(preview))
	}
	return slices.Concat([]string{m.Header(title, "", width)}, lead, []string{""}, body)
}

func (m *Menu) viewList(entries []Entry, chosen, width, height int) []string {
	var lines []string
	t, at := m.Theme, 0
	byTopic := m.search == nil && m.inside != nil && entries[0].topic != entries[len(entries)-1].topic
	for i, e := range entries {
		if byTopic && (i == 0 || e.topic != entries[i-1].topic) {
			lines = append(lines, " "+t.Paint(theme.Strong, canvas.Clip(t, e.topic, width-2)))
		}
		if i == chosen {
			at = len(lines)
		}
		lines = append(lines, m.viewEntry(e, i == chosen, width))
	}
	first := max(min(at-height/2, len(lines)-height), 0)
	shown := canvas.Fill(lines[first:], height)
	if first+height < len(lines) {
		shown[height-1] = t.Paint(theme.Muted, "   ▼ more")
	}
	return shown
}

func (m *Menu) viewEntry(e Entry, chosen bool, width int) string {
	t, title := m.Theme, e.Title
	pointer, role := "   ", theme.Plain
	if chosen {
		pointer, role = " › ", theme.Accent
	}
	if e.list != nil {
		title += "…"
	}
	note := canvas.Clip(t, m.note(e), width/2)
	room := width - 1 - canvas.Measure(t, note)
	if note == "" {
		room++
	}
	return t.Paint(role, canvas.Pad(pointer+canvas.Clip(t, title, room-4), room)) + t.Paint(theme.Muted, note)
}
