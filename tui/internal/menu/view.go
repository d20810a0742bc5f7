package menu

import (
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

const titleWidth, nameWidth = 38, 16

// View lists the entries beside the preview, if there is room for one.
func (m *Menu) View(width, height int) []string {
	t, e, room := m.Theme, m.entries[m.index], height-3
	list := titleWidth
	if width >= 120 || width < 2*titleWidth {
		list += nameWidth
	}
	body := m.viewList(list, room)
	if width >= 2*titleWidth && m.fit(e) > 0 {
		body = canvas.Beside(t, body, list, canvas.Indent(m.preview.view(e, min(width-list-3, 110), room)))
	}
	search, hints := "", ui.Hints(chooseKey, startKey, filterKey, ui.HelpKey, ui.QuitKey)
	if m.Typing() {
		search = " " + t.Paint(theme.Muted, "Filter ") + m.filter.View(t, width-9)
		hints = ui.Hints(chooseKey, startKey, clearKey)
	}
	return slices.Concat([]string{m.Header("Quantum optics, one event at a time", "", width), search},
		body, []string{m.Footer(width, hints...)})
}

func (m *Menu) viewList(width, height int) []string {
	var lines []string
	t, topic, at := m.Theme, "", 0
	for i, e := range m.entries {
		if m.fit(e) == 0 {
			continue
		}
		if e.topic != topic {
			if topic != "" && height > len(m.entries)+12 {
				lines = append(lines, "")
			}
			lines, topic = append(lines, " "+t.Paint(theme.Strong, canvas.Clip(t, e.topic, width-2))), e.topic
		}
		pointer, role := "   ", theme.Plain
		if i == m.index {
			pointer, role, at = " › ", theme.Accent, len(lines)
		}
		line := t.Paint(role, canvas.Pad(pointer+canvas.Clip(t, e.title, titleWidth-4), titleWidth))
		if !e.shortcut {
			line += t.Paint(theme.Muted, canvas.Clip(t, e.name, width-titleWidth-1))
		}
		lines = append(lines, line)
	}
	if lines == nil {
		return canvas.Fill([]string{t.Paint(theme.Muted, " Nothing fits. Esc shows all.")}, height)
	}
	first := max(min(at-height/2, len(lines)-height), 0)
	shown := canvas.Fill(lines[first:], height)
	if first+height < len(lines) {
		shown[height-1] = t.Paint(theme.Muted, "   ▼ more")
	}
	return shown
}
