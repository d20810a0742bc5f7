package theme

import (
	"cmp"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// Environment is a terminal's variables, each as "NAME=value".
type Environment []string

// Environ returns the variables.
func (e Environment) Environ() []string { return e }

// Getenv returns the last value of a variable, or "".
func (e Environment) Getenv(name string) string {
	for _, entry := range slices.Backward(e) {
		if value, ok := strings.CutPrefix(entry, name+"="); ok {
			return value
		}
	}
	return ""
}

// NeedsASCII reports whether the locale rules out Unicode drawing: it is not UTF-8, or it is
// East Asian, where terminals disagree on the width of lines, blocks and Greek letters.
func (e Environment) NeedsASCII() bool {
	utf8, eastAsian := e.locale()
	return eastAsian || !utf8
}

func (e Environment) locale() (utf8, eastAsian bool) {
	locale := strings.ToLower(cmp.Or(e.Getenv("LC_ALL"), e.Getenv("LC_CTYPE"), e.Getenv("LANG")))
	if locale == "" {
		return e.Getenv("OS") == "Windows_NT", false // Windows has no such variables and speaks Unicode
	}
	language, _, _ := strings.Cut(strings.ReplaceAll(locale, ".", "_"), "_")
	eastAsian = slices.Contains([]string{"zh", "ja", "ko"}, language) && !strings.HasSuffix(locale, "@cjk_narrow")
	return strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8"), eastAsian
}

var (
	// colourless names the few terminals without colour. Any other has 16 at least, so one that
	// is new or rare needs no entry anywhere.
	colourless = regexp.MustCompile(`^(dumb|unknown|vt\d+.*|wy(se)?\d+.*|)$|-(m|mono|nc)$`)
	has256     = regexp.MustCompile(`^(foot|alacritty|kitty|wezterm|ghostty|contour|rio|mintty|konsole|vte|iterm|tmux)|-direct`)
)

// colours returns what TERM promises. termenv, which also reads COLORTERM, knows few names.
func (e Environment) colours() termenv.Profile {
	term := strings.ToLower(e.Getenv("TERM"))
	switch {
	case e.Getenv("NO_COLOR") != "" || e.Getenv("CLICOLOR") == "0" || colourless.MatchString(term):
		return termenv.Ascii
	case has256.MatchString(term):
		return termenv.ANSI256
	}
	return termenv.ANSI
}

// Theme returns the theme for output with this environment. What is not a terminal gets no
// escape codes. It never asks the terminal anything, so it cannot be kept waiting.
func (e Environment) Theme(isTerminal bool, mode Mode, ascii bool) *Theme {
	renderer := lipgloss.NewRenderer(io.Discard, termenv.WithEnvironment(e), termenv.WithTTY(true))
	renderer.SetColorProfile(min(renderer.ColorProfile(), e.colours())) // the lower is the richer
	if !isTerminal {
		renderer.SetColorProfile(termenv.Ascii)
	}
	if mode == Auto && e.Getenv("TMUX") == "" { // stale inside tmux
		colours := e.Getenv("COLORFGBG")
		switch colours[strings.LastIndex(colours, ";")+1:] {
		case "0":
			mode = Dark
		case "15":
			mode = Light
		}
	}
	t := New(renderer, mode, ascii)
	utf8, eastAsian := e.locale()
	t.keepsText = utf8 && eastAsian
	plot := e.Getenv("EBES_PLOT")
	t.lines = plot == "lines" || plot != "braille" && e.Getenv("TERM") == "linux" // a console font has no braille
	return t
}
