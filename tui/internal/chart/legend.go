package chart

import (
	"cmp"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// marks tell the series apart without colour.
var marks = []rune("●▲■◆▼")

func (l layer) mark() rune { return marks[l.index%len(marks)] }

// mark is what a reference is drawn with, in lines.
func (r reference) mark() rune {
	if r.pinned {
		return '∘'
	}
	return '+'
}

// referenceRole gives a lone reference a colour of its own, lest it be taken for counts.
func (c *Chart) referenceRole(l layer, r reference) theme.Role {
	if r.rival { // two grey curves could not be told apart
		return l.role
	}
	if c.view.Bars {
		return c.spareColour
	}
	lone := !slices.ContainsFunc(c.layers, func(other layer) bool {
		return other.index != l.index && other.others != nil
	})
	if lone && c.Pinned == nil {
		return c.spareColour
	}
	return l.role
}

// tagged reports whether series need glyphs among their dots or lines, for want of colour.
func (c *Chart) tagged() bool { return len(c.layers) > 1 && c.theme.Paint(theme.Series(0), "x") == "x" }

// symbols returns what stands in the legend for a series' counts and for its theory.
func (c *Chart) symbols(l layer) (counts, theory string) {
	braille := c.theme.Braille()
	switch {
	case c.view.Bars && braille && c.slot == 0:
		return "⣿", "⠒⠒"
	case c.view.Bars && braille:
		return "█", "⠒⠒"
	case c.view.Bars:
		return "█", "─"
	case braille && c.spacing() >= markerSteps:
		return markers[l.index%len(markers)].legend, "⠒⠒"
	case braille && c.tagged():
		return string(l.mark()), "⠒⠒"
	case braille:
		return "⠶", "⠒⠒"
	case c.marked():
		return string(l.mark()), "─"
	case c.tagged():
		return string(l.mark()), "··"
	}
	return "─", "··"
}

// legend returns the y axis' name and a key to every mark.
func (c *Chart) legend() []string {
	t := c.theme
	items := []string{t.Paint(theme.Strong, canvas.Clip(t, c.view.Label, c.Width))}
	add := func(role theme.Role, symbol, name string) {
		item := t.Paint(role, symbol) + " " + canvas.Clip(t, name, c.Width-3)
		if !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	for _, l := range c.layers {
		symbol, _ := c.symbols(l)
		if c.barColours != nil { // it stands for bars of every colour
			l.role = theme.Plain
		}
		if c.view.Bars && l.Kind == sim.KindRate ||
			l.Title() == c.view.Label && len(c.layers) == 1 && l.Kind != sim.KindMeasured && l.theory.defined() {
			add(l.role, symbol, "simulated")
		} else {
			add(l.role, symbol, l.Legend())
		}
	}
	for _, l := range c.layers {
		if _, symbol := c.symbols(l); l.theory.defined() {
			add(c.theoryRole(), symbol, l.theoryName())
		}
	}
	for _, l := range c.layers {
		for _, other := range l.others {
			role, symbol := c.referenceRole(l, other), string(other.mark())
			if other.pinned && len(c.layers) > 1 {
				role = theme.Plain
			}
			if t.Braille() {
				symbol = other.pattern().legend
			}
			add(role, symbol, other.name)
		}
	}
	return canvas.Flow(items, "  ", c.Width)
}

func (l layer) theoryName() string {
	if l.Kind == sim.KindMeasured {
		return "ideal theory"
	}
	return cmp.Or(l.TheoryLabel, "theory")
}

// theoryRole is faint, except as levels or beside solid bars.
func (c *Chart) theoryRole() theme.Role {
	if c.apart() || c.view.Bars && (c.slot > 0 || !c.theme.Braille()) {
		return theme.Plain
	}
	return theme.Muted
}
