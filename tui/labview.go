package tui

import (
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

func (l *lab) view(width, height int) []string {
	return append(l.viewWithoutHints(width, height-1), l.Footer(width, l.hints()...))
}

func (l *lab) viewWithoutHints(width, height int) []string {
	t := l.Theme
	status := []string{l.viewProgress(width)}
	switch {
	case l.dialog != nil:
		status = l.dialog.view(width)
	case l.notice.problem:
		status = canvas.Indent(canvas.Wrap(t, theme.Warning, "! "+l.notice.text, width-2))
	}
	status = status[:min(len(status), height-2)]
	room := height - 1 - len(status)
	var body []string
	if width >= wideWidth {
		const column = nameWidth + 3
		entries := append([]string{" " + t.Paint(theme.Strong, "Experiments") + t.Paint(theme.Muted, "  < >")}, l.menu.entries(column, max(1, room-1))...)
		body = canvas.Beside(t, entries, column, l.viewTab(width-column-1, room))
	} else {
		body = l.viewTab(width, room)
	}
	return slices.Concat([]string{l.Header(l.title(), l.viewTabs(), width)}, body, status)
}

func (l *lab) viewTabs() string {
	line := ""
	for i, name := range tabNames {
		switch {
		case tab(i) == l.tab:
			line += l.Theme.Paint(theme.Selected, "["+name+"]")
		case tab(i) != apparatusTab || l.experiment != nil:
			line += l.Theme.Paint(theme.Muted, " "+name+" ")
		}
	}
	return line + " "
}

func (l *lab) viewTab(width, height int) []string {
	t := l.Theme
	var lines []string
	switch {
	case l.tab == aboutTab:
		lines = l.about.View(t, canvas.Indent(l.aboutText(min(width-2, 96))), width, height)
	case l.tab == plotTab && l.experiment != nil:
		side := min(max(width*3/10, 21), 30)
		plot := canvas.Fill(nil, height)
		if l.result != nil {
			plot = canvas.Indent(l.plot.view(t, *l.result, width-side-3, height))
		}
		lines = canvas.Beside(t, l.fields.view(t, l.fieldsHeading(), l.values, side, height), side, plot)
	case l.result == nil:
	case l.tab == plotTab:
		lines = canvas.Indent(l.plot.view(t, *l.result, width-2, height))
	case l.tab == apparatusTab:
		lines = canvas.Indent(l.viewApparatus(width-2, height))
	default:
		lines = viewTable(t, l.plot.scene(*l.result), l.plot.point(*l.result), width, height)
	}
	return canvas.Fill(lines, height)
}

func (l *lab) fieldsHeading() string {
	if i := l.preset(); i >= 0 {
		return "Preset " + l.experiment.Presets()[i].Name
	}
	return "Parameters"
}

func (l *lab) hints() []string {
	pause := "space pause"
	if l.state == paused {
		pause = "space resume"
	} else if l.run == nil {
		pause = "r rerun"
	}
	var hints []string
	switch {
	case l.dialog != nil:
		return l.dialog.hints()
	case l.fields.editor != nil:
		return []string{"enter accept", "esc keep the old value"}
	case l.notice.text != "" && !l.notice.problem:
		return []string{" " + canvas.Clip(l.Theme, l.notice.text, l.width-3)}
	case l.tab == apparatusTab:
		hints = []string{"←→ step", "enter whole", "a play", pause, "tab view", "[] point"}
	case l.tab == aboutTab:
		hints = []string{"↑↓ scroll", "tab view", "esc menu"}
	case l.tab == tableTab:
		hints = []string{"↑↓ point", "s series", "tab view", "esc menu"}
	case l.experiment == nil:
		hints = []string{"s series", "[] cursor", "tab view", "w save", "esc menu"}
	default:
		hints = []string{"↑↓ field", "←→ nudge", "enter edit", "tab view", pause, "esc menu", "s series", "[] cursor", "P pin", "g gap"}
	}
	return append(hints, "? help", "q quit")
}

func (l *lab) aboutText(width int) []string {
	t := l.Theme
	var lines []string
	section := func(heading string, paragraphs ...string) {
		if len(paragraphs) == 0 {
			return
		}
		lines = append(lines, "", t.Paint(theme.Accent, heading))
		for _, paragraph := range paragraphs {
			indent := ""
			if len(paragraphs) > 1 {
				indent = "• "
			}
			for _, line := range canvas.Wrap(t, theme.Plain, paragraph, width-2) {
				lines = append(lines, t.Paint(theme.Muted, indent)+line)
				if indent != "" {
					indent = "  "
				}
			}
		}
	}
	if l.experiment == nil {
		section("Notes", l.result.Notes...)
		section("Figures", l.result.Headline(sim.View{})...)
		return lines
	}
	about := l.experiment.About()
	section("What happens", about.Happens)
	section("What to look for", about.LookFor)
	section("Try", about.Try...)
	if l.state == opened {
		section("Notes on this result", l.result.Notes...)
	}
	return lines
}
