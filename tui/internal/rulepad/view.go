package rulepad

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/document"
)

// View draws the page of one device, under a line that names them all.
func (p *Pad) View(width, height int) []string {
	lines, rows := strings.Split(p.page(), "\n"), max(1, height-1)
	p.top = min(max(min(p.top, len(lines)-rows), p.line-rows+1, 0), p.line)
	view := []string{p.viewHeading(len(lines)-p.top-rows, width)}
	for i := p.top; i < min(len(lines), p.top+rows); i++ {
		view = append(view, p.viewLine(i, lines[i], width))
	}
	return canvas.Fill(view, height)
}

// Lines returns how many the longest page has.
func (p *Pad) Lines() (most int) {
	for _, page := range p.doc.Pages() {
		most = max(most, strings.Count(page, "\n")+1)
	}
	return most
}

func (p *Pad) viewHeading(below, width int) string {
	c := canvas.New(p.Theme, width, 1)
	c.Row(0, width, 0, '─', theme.Muted)
	x := 1
	for i, r := range p.rules() {
		name, role := " "+r.Device+" ", theme.Muted
		if i == p.device {
			name, role = "["+r.Device+"]", theme.Selected
		}
		x = c.Text(x, 0, name, role)
		if fault, _ := p.mistake(); fault != nil && fault.Device == r.Device {
			x = c.Text(x, 0, "!", theme.Warning)
		}
	}
	if hop, is := p.stepped(); is {
		c.Text(x+2, 0, " "+canvas.Clip(p.Theme, hop.Name+": "+hop.Outcome, width-x-5)+" ", theme.Plain)
	} else if hidden := p.top + max(0, below); hidden > 0 {
		words := fmt.Sprintf(" %d more ↑↓ ", hidden)
		c.Text(width-c.Measure(words)-1, 0, words, theme.Muted)
	}
	return c.Lines()[0]
}

// faultLine returns the line of the page that has the fault, or −1.
func (p *Pad) faultLine() int {
	fault, _ := p.mistake()
	if fault == nil || fault.Device != p.rules()[p.device].Device || fault.Line < 0 {
		return -1
	}
	_, _, first := document.Split(p.page())
	return min(max(fault.Line-1+first, 0), p.lastLine())
}

// valueAt returns what a line of the page gave the stepped particle.
func (p *Pad) valueAt(line int) string {
	hop, _ := p.stepped()
	_, _, first := document.Split(p.page())
	for _, value := range hop.Values {
		if value.Line > 0 && value.Line-1+first == line {
			return p.Theme.Text(value.String())
		}
	}
	return ""
}

func (p *Pad) viewLine(index int, line string, width int) string {
	t, value := p.Theme, p.valueAt(index)
	gutter, role := " ", theme.Plain
	switch {
	case index == p.faultLine():
		gutter, role = t.Paint(theme.Warning, "!"), theme.Warning
	case index == p.line:
		gutter = t.Paint(theme.Accent, "›")
	}
	room := width - 3
	if value != "" {
		room -= canvas.Measure(t, value) + 1
	}
	text := p.paint(line, role)
	if p.area != nil && index == p.line {
		text = p.withCursor(line, role, room)
	}
	text = canvas.Pad(ansi.Truncate(text, room, "…"), width-3-canvas.Measure(t, value))
	return gutter + " " + text + t.Paint(theme.Series(1), value)
}

func (p *Pad) paint(line string, role theme.Role) string {
	code, comment, commented := strings.Cut(p.Theme.Text(line), "#")
	if !commented {
		return p.Theme.Paint(role, code)
	}
	return p.Theme.Paint(role, code) + p.Theme.Paint(theme.Muted, "#"+comment)
}

// withCursor shows it as a glyph, and scrolls the line to keep it in sight.
func (p *Pad) withCursor(line string, role theme.Role, width int) string {
	runes := []rune(line)
	_, column := p.area.Cursor()
	before, after := string(runes[:min(column, len(runes))]), string(runes[min(column, len(runes)):])
	rest := role
	if strings.Contains(before, "#") {
		rest = theme.Muted
	}
	text := p.paint(before, role) + p.Theme.Paint(theme.Accent, "▏") + p.paint(after, rest)
	if over := canvas.Measure(p.Theme, before) - (width - 8); over > 0 {
		return ansi.TruncateLeft(text, over+1, "…")
	}
	return text
}

// Status returns the mistake, or else nothing.
func (p *Pad) Status(width int) []string {
	fault, stopped := p.mistake()
	if fault == nil {
		return nil
	}
	words := "! " + fault.Cause
	if fault.Device != p.rules()[p.device].Device {
		words = "! In " + fault.Device + "'s rule: " + fault.Cause
	}
	if listed, _, lists := strings.Cut(words, "; allowed: "); lists && strings.Contains(words, "unknown name") {
		words = listed + ". Set it on an earlier line, or give it a start in memory." // the names are in sight
	}
	if stopped {
		words = "! The run stopped: " + words[2:]
	}
	lines := canvas.Wrap(p.Theme, theme.Warning, words, width-2)
	return canvas.Indent(lines[:min(len(lines), 3)])
}

// Consulting reports whether the names, or a stepped particle's values, are wanted more than what S is.
func (p *Pad) Consulting() bool {
	_, stepped := p.stepped()
	return p.area != nil || stepped || len(p.rules()) == 1
}

// ViewNames lists what the rule may read and must set, or what a stepped particle found.
func (p *Pad) ViewNames(width int) (lines []string) {
	t, r := p.Theme, p.rules()[p.device]
	list := func(heading, joint string, words []sim.RuleWord) {
		if len(words) > 0 {
			lines = append(lines, t.Paint(theme.Muted, heading))
		}
		for _, word := range words {
			wrapped := canvas.Wrap(t, theme.Plain, word.Name+joint+word.Meaning, width)
			wrapped[0] = strings.Replace(wrapped[0], word.Name, t.Paint(theme.Strong, word.Name), 1)
			lines = append(lines, wrapped...)
		}
	}
	if hop, is := p.stepped(); is {
		var given []sim.RuleWord
		for _, value := range hop.Values {
			if value.Line == 0 {
				given = append(given, sim.RuleWord{Name: value.Name, Meaning: value.String()})
			}
		}
		list("It was given", " = ", given)
		if hop.Before != "" {
			lines = slices.Concat(lines, []string{t.Paint(theme.Muted, "It remembered")},
				canvas.Flow(strings.SplitAfter(t.Text(hop.Before), ", "), "", width))
		}
		return lines
	}
	list("It may read", ": ", r.Reads)
	list("It sets", ": ", r.Sets)
	if len(r.Sets) == 0 {
		lines = append(lines, canvas.Wrap(t, theme.Plain, "What it sets goes to both stations.", width)...)
	}
	return append(lines, canvas.Wrap(t, theme.Muted, functions, width)...)
}

const functions = "random() if() and or not arrow() length() angle() sqrt abs sign min max floor mod exp log " +
	"sin cos acos atan2, in degrees"
