package theme

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/lipgloss"
)

// Mode picks a palette.
type Mode string

// The modes.
const (
	Auto  Mode = "auto" // mid tones that read on white and on black
	Dark  Mode = "dark"
	Light Mode = "light"
	Mono  Mode = "mono"
)

// ParseMode reads a mode's name.
func ParseMode(name string) (Mode, error) {
	if !slices.Contains([]Mode{Auto, Dark, Light, Mono}, Mode(name)) {
		return Auto, fmt.Errorf("theme: %q is not a choice; allowed: auto, dark, light or mono", name)
	}
	return Mode(name), nil
}

// shade is a colour's number among 256 and among 16. Empty is the terminal's own.
type shade struct{ of256, of16 string }

func (s shade) color() lipgloss.TerminalColor {
	if s.of256 == "" {
		return lipgloss.NoColor{}
	}
	return lipgloss.CompleteColor{TrueColor: s.of256, ANSI256: s.of256, ANSI: s.of16}
}

// The hues are Okabe and Ito's, which colour-blind people can tell apart: blue, vermilion,
// bluish green, reddish purple and ochre. Every series has a mark of its own as well.
var palettes = map[Mode]struct {
	muted, onBar shade
	series       [seriesColours]shade
}{
	Auto: {shade{"243", ""}, shade{"231", "15"}, [...]shade{
		{"32", "12"}, {"166", "1"}, {"29", "6"}, {"169", "5"}, {"136", "3"},
	}},
	Dark: {shade{"246", ""}, shade{"16", "0"}, [...]shade{
		{"75", "14"}, {"214", "11"}, {"43", "10"}, {"218", "13"}, {"229", "15"},
	}},
	Light: {shade{"241", ""}, shade{"231", "15"}, [...]shade{
		{"25", "4"}, {"130", "1"}, {"29", "6"}, {"126", "5"}, {"94", "3"},
	}},
}
