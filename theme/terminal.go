package theme

import (
	"cmp"
	"io"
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
	locale := strings.ToLower(cmp.Or(e.Getenv("LC_ALL"), e.Getenv("LC_CTYPE"), e.Getenv("LANG")))
	if locale == "" {
		return e.Getenv("OS") != "Windows_NT" // Windows has no such variables and speaks Unicode
	}
	language, _, _ := strings.Cut(strings.ReplaceAll(locale, ".", "_"), "_")
	eastAsian := slices.Contains([]string{"zh", "ja", "ko"}, language) && !strings.HasSuffix(locale, "@cjk_narrow")
	return eastAsian || !strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8")
}

// Theme returns the theme for output with this environment. What is not a terminal gets no
// escape codes. It never asks the terminal anything, so it cannot be kept waiting.
func (e Environment) Theme(isTerminal bool, mode Mode, ascii bool) *Theme {
	renderer := lipgloss.NewRenderer(io.Discard, termenv.WithEnvironment(e), termenv.WithTTY(true))
	if !isTerminal {
		renderer.SetColorProfile(termenv.Ascii)
	}
	if colours := e.Getenv("COLORFGBG"); mode == Auto && e.Getenv("TMUX") == "" { // stale inside tmux
		switch colours[strings.LastIndex(colours, ";")+1:] {
		case "0":
			mode = Dark
		case "15":
			mode = Light
		}
	}
	return New(renderer, mode, ascii)
}
