package theme

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

// luminance is WCAG's relative luminance of one of xterm's 256 colours.
func luminance(number string) float64 {
	n, _ := strconv.Atoi(number)
	levels := []float64{0, 95, 135, 175, 215, 255}
	grey := float64(8 + 10*(n-232))
	rgb := [3]float64{grey, grey, grey}
	n -= 16
	if n < 216 {
		rgb = [3]float64{levels[n/36], levels[n/6%6], levels[n%6]}
	}
	sum := 0.0
	for i, weight := range []float64{.2126, .7152, .0722} {
		if rgb[i] > 0 {
			sum += weight * math.Pow((rgb[i]/255+.055)/1.055, 2.4)
		}
	}
	return sum
}

// WCAG asks for a contrast of 3 for graphics and 4.5 for text.
func TestPalettesReadOnTheirBackgrounds(t *testing.T) {
	for mode, backgrounds := range map[Mode][]float64{Auto: {0, 1}, Dark: {0}, Light: {1}} {
		for _, background := range backgrounds {
			check := func(s shade, least float64) {
				l := luminance(s.of256)
				if contrast := (max(l, background) + .05) / (min(l, background) + .05); contrast < least {
					t.Errorf("%s: colour %s has contrast %.1f on luminance %v", mode, s.of256, contrast, background)
				}
			}
			check(palettes[mode].muted, 4.5)
			for _, s := range palettes[mode].series {
				check(s, 3)
			}
		}
	}
}

func TestColoursFollowTheEnvironment(t *testing.T) {
	for _, c := range []struct {
		variables string
		terminal  bool
		mode      Mode
		want      string
	}{
		{"TERM=xterm-256color CI=true", true, Auto, "\x1b[38;5;32mx\x1b[0m"},
		{"TERM=xterm-256color COLORFGBG=0;15", true, Auto, "\x1b[38;5;25mx\x1b[0m"},
		{"TERM=tmux-256color COLORFGBG=0;15 TMUX=1", true, Auto, "\x1b[38;5;32mx\x1b[0m"},
		{"TERM=xterm", true, Dark, "\x1b[96mx\x1b[0m"},
		{"TERM=screen", true, Dark, "\x1b[96mx\x1b[0m"},
		{"TERM=rxvt-unicode", true, Dark, "\x1b[96mx\x1b[0m"},
		{"TERM=never-heard-of", true, Dark, "\x1b[96mx\x1b[0m"},
		{"TERM=tmux", true, Auto, "\x1b[38;5;32mx\x1b[0m"},
		{"TERM=foot", true, Auto, "\x1b[38;5;32mx\x1b[0m"},
		{"TERM=xterm-direct", true, Auto, "\x1b[38;5;32mx\x1b[0m"},
		{"TERM=foot NO_COLOR=1", true, Dark, "x"},
		{"TERM=vt220", true, Dark, "x"},
		{"TERM=xterm-mono", true, Dark, "x"},
		{"TERM=dumb", true, Dark, "x"},
		{"", true, Dark, "x"},
		{"TERM=xterm-256color", true, Mono, "x"},
		{"TERM=xterm-256color NO_COLOR=1", true, Dark, "x"},
		{"TERM=xterm-256color", false, Dark, "x"},
	} {
		got := Environment(strings.Fields(c.variables)).Theme(c.terminal, c.mode, false).Paint(Series(0), "x")
		if got != c.want {
			t.Errorf("%+v paints %q", c, got)
		}
	}
}

func TestLocalesThatNeedASCII(t *testing.T) {
	for variables, want := range map[string]bool{
		"LANG=C": true, "": true, "LANG=de_DE.ISO-8859-1": true,
		"LANG=en_US.UTF-8 LC_ALL=POSIX": true, "LANG=ja_JP.UTF-8": true,
		"LANG=C.utf8": false, "LANG=C LC_CTYPE=UTF-8": false, "LANG=kok_IN.UTF-8": false, "OS=Windows_NT": false,
	} {
		if got := Environment(strings.Fields(variables)).NeedsASCII(); got != want {
			t.Errorf("%q: %v", variables, got)
		}
	}
}

func TestEastAsianLocalesKeepUsersText(t *testing.T) {
	const title = "二重スリット 이중 슬릿 Щель"
	for locale, keeps := range map[string]bool{
		"ja_JP.UTF-8": true,
		"zh_CN.utf8":  true,
		"ko_KR.UTF-8": true,
		"ja_JP.eucJP": false,
		"C":           false,
	} {
		look := Environment{"LANG=" + locale}.Theme(true, Auto, true)
		if got := look.Fold("│" + look.Text(title+" ±")); (got == "|"+title+" +/-") != keeps {
			t.Errorf("%s gives %q", locale, got)
		}
	}
}

func TestTextIsSafeAndFoldKeepsWidths(t *testing.T) {
	ascii := Environment{}.Theme(false, Auto, true)
	if got := ascii.Text("γ ± 1\x1b[2J\u009b"); got != "gamma +/- 1[2J" {
		t.Errorf("Text gives %q", got)
	}
	if got := ascii.Fold("│é日█"); got != "|e??#" {
		t.Errorf("Fold gives %q", got)
	}
}
