package theme_test

import (
	"math"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"ebes/theme"
)

func TestShadesRunFromDarkToBrightOnEveryTerminal(t *testing.T) {
	levels := []float64{math.NaN(), -1, .3, .5, .7, 1, math.Inf(1)}
	for _, c := range []struct {
		term  string
		mode  theme.Mode
		ascii bool
		want  string
	}{
		{"xterm-256color", theme.Auto, false, "▄▄▄▄▄▄▄"},
		{"xterm-256color", theme.Mono, false, "  ░▒▓██"},
		{"linux", theme.Auto, false, "  ░▒▓██"},
		{"xterm-256color", theme.Auto, true, "  .*#@@"},
	} {
		line := theme.Environment{"TERM=" + c.term}.Theme(true, c.mode, c.ascii).Shades(levels, levels)
		if got := ansi.Strip(line); got != c.want {
			t.Errorf("%+v: %q", c, got)
		}
	}
}
