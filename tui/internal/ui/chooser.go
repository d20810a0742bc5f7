package ui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// chooser is a dialog that lists actions. Typing narrows the list, and Enter runs the chosen one.
type chooser struct {
	*Session
	question string
	all      Actions
	filter   *Input
	index    int // among those that fit
}

// Choose opens a list of the actions that have a name and apply. Those with a key come first.
func (s *Session) Choose(question string, actions Actions) {
	var keyed, others Actions
	for _, a := range actions.Offered() {
		switch {
		case a.Name == "":
		case a.Key != nil:
			keyed = append(keyed, a)
		default:
			others = append(others, a)
		}
	}
	s.Dialog = &chooser{Session: s, question: question, all: append(keyed, others...), filter: NewInput("", false)}
}

// fitting returns the actions whose names have every word that was typed. Those whose words start so come first.
func (c *chooser) fitting() (fitting Actions) {
	words := strings.Fields(strings.ToLower(c.filter.Value()))
	var loosely Actions
	for _, a := range c.all {
		name := " " + strings.ToLower(a.Name)
		lacks := func(lead string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(name, lead+word) })
		}
		if !lacks(" ") {
			fitting = append(fitting, a)
		} else if !lacks("") {
			loosely = append(loosely, a)
		}
	}
	return append(fitting, loosely...)
}

func (c *chooser) Actions() Actions {
	fitting := c.fitting()
	move := func(by int) { c.index = min(max(c.index+by, 0), len(fitting)-1) }
	return Actions{
		UpDown.Moves("", move).Hinted("choose").If(fitting != nil),
		Leap.Moves("", func(by int) { move(10 * by) }).If(fitting != nil),
		Enter.Does("", func() {
			c.Dialog = nil
			fitting[c.index].Run()
		}).Hinted("do it").If(fitting != nil),
		Escape.Does("", c.CloseDialog).Hinted("back"),
		Text.Takes("", func(key tea.KeyMsg) {
			c.filter.Press(key)
			c.index = 0
		}),
	}
}

func (c *chooser) View(width, height int) []string {
	const keyWidth = 10
	t, fitting := c.Theme, c.fitting()
	heading := " " + t.Paint(theme.Accent, canvas.Clip(t, c.question, width-14)) + " "
	lines := []string{c.Rule("", width), heading + c.filter.View(t, max(12, width-canvas.Measure(t, c.question)-3))}
	room := max(1, min(len(c.all), height-len(lines)))
	first := max(0, min(c.index-room/2, len(fitting)-room))
	for i := first; i < min(len(fitting), first+room); i++ {
		pointer, role, key := "   ", theme.Plain, ""
		if i == c.index {
			pointer, role = " › ", theme.Accent
		}
		if fitting[i].Key != nil {
			key = t.Text(fitting[i].Key.Label)
		}
		lines = append(lines, t.Paint(role, pointer)+t.Paint(theme.Strong, canvas.Pad(key, keyWidth))+
			t.Paint(role, canvas.Clip(t, fitting[i].Name, width-keyWidth-4)))
	}
	if first+room < len(fitting) {
		lines[len(lines)-1] = t.Paint(theme.Muted, "   ▼ more")
	}
	if fitting == nil {
		lines = append(lines, t.Paint(theme.Muted, "   Nothing here has those words."))
	}
	return canvas.Fill(lines, room+2)
}
