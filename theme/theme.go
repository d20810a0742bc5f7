// Package theme gives colours by role and text in the glyphs that a terminal can show. A Theme
// belongs to one terminal, so guests of one server can each have their own.
package theme

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// Role is what a piece of text is for.
type Role uint8

// The roles.
const (
	Plain    Role = iota
	Muted         // axes, hints
	Strong        // titles
	Accent        // focus, a particle's path
	Selected      // the current tab or part
	Warning       // errors, a real gap
	firstSeries
	firstOnSeries = firstSeries + seriesColours
	roles         = firstOnSeries + seriesColours
)

const seriesColours = 5

// Series returns the role of the i-th series in a plot.
func Series(i int) Role { return firstSeries + Role(i%seriesColours) }

// OnSeries returns the role of a mark drawn on top of the i-th series' bar.
func OnSeries(i int) Role { return firstOnSeries + Role(i%seriesColours) }

// Theme paints text for one terminal.
type Theme struct {
	ascii bool
	// keepsText is for a terminal that gets ASCII drawing only because its widths are in doubt.
	keepsText bool
	lines     bool
	styles    [roles]lipgloss.Style
	codes     [roles][2]string // what a style puts before and after text
	glows     bool             // it has the colours for a picture
}

// New returns the theme for a renderer.
func New(renderer *lipgloss.Renderer, mode Mode, ascii bool) *Theme {
	t := &Theme{ascii: ascii, glows: mode != Mono && renderer.ColorProfile() <= termenv.ANSI256}
	plain, colours := renderer.NewStyle(), palettes[mode]
	t.styles[Plain] = plain
	t.styles[Strong] = plain.Bold(true)
	t.styles[Muted] = plain.Foreground(colours.muted.color())
	t.styles[Accent] = plain.Foreground(colours.series[0].color()).Bold(true)
	t.styles[Selected] = t.styles[Accent].Reverse(true)
	t.styles[Warning] = plain.Foreground(colours.series[1].color())
	for i, shade := range colours.series {
		t.styles[Series(i)] = plain.Foreground(shade.color())
		t.styles[OnSeries(i)] = plain.Foreground(colours.onBar.color()).Background(shade.color()).Reverse(mode == Mono)
	}
	for role, style := range t.styles {
		t.codes[role][0], t.codes[role][1], _ = strings.Cut(style.Render("\x00"), "\x00")
	}
	return t
}

// Style returns a role's style.
func (t *Theme) Style(role Role) lipgloss.Style { return t.styles[role] }

// Paint returns one line of text in a role's style. It is much quicker than Style.
func (t *Theme) Paint(role Role, s string) string {
	if s == "" {
		return ""
	}
	return t.codes[role][0] + s + t.codes[role][1]
}

// Switch returns the shortest escape codes that go from one role's style to another's.
func (t *Theme) Switch(from, to Role) string {
	onlyColour := func(r Role) bool { return r == Muted || r == Warning || r >= firstSeries && r < firstOnSeries }
	switch {
	case t.codes[from] == t.codes[to]:
		return ""
	case onlyColour(from) && onlyColour(to) && t.codes[to][0] != "":
		return t.codes[to][0] // a colour replaces a colour
	}
	return t.codes[from][1] + t.codes[to][0]
}

// Braille reports whether plots are drawn in braille dots, rather than in lines and blocks.
func (t *Theme) Braille() bool { return !t.ascii && !t.lines }

// WithBraille returns a copy that draws in braille, or in lines. ASCII stays ASCII.
func (t *Theme) WithBraille(on bool) *Theme {
	changed := *t
	changed.lines = !on
	return &changed
}

// ASCII reports whether the terminal is drawn on with ASCII only.
func (t *Theme) ASCII() bool { return t.ascii }
