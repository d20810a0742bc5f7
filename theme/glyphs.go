package theme

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"
)

// spelled writes symbols out. It changes widths, so it comes before layout.
var spelled = strings.NewReplacer(
	"γ", "gamma", "κ", "kappa", "λ", "lambda", "θ", "theta", "φ", "phi", "ψ", "psi", "α", "alpha",
	"β", "beta", "ε", "epsilon", "η", "eta", "ⁿ", "^n", "ˣ", "^x", "δ", "delta", "σ", "sigma", "π", "pi",
	"χ", "chi", "²", "^2", "₀", "0", "2√2", "2*sqrt(2)", "√", "sqrt",
	"½", "1/2", "¼", "1/4", "±", "+/-", "≤", "<=", "≥", ">=", "°", " deg", "…", "...",
	"↑↓", "up/dn", "←→", "lt/rt", " ← ", " left ", "Hold →", "Hold right", "→", "->", "←", "<-", " · ", " | ",
)

// lookalikes stand in for one glyph each, so they can be applied after layout.
var lookalikes = func() map[rune]rune {
	m := map[rune]rune{}
	for ascii, glyphs := range map[rune]string{
		'-': "─╌╴╶−", '|': "│┤▏╎║", '+': "┼┬┴├└┘┌┐◆", '=': "━▄▅═", '#': "█▇▆▀┃┗┛┓▓■", '_': "▁▂▃",
		'.': "·░╭╮┈", '\'': "╰╯", '*': "•✓", 'o': "●", 'x': "×▲", 'v': "▼↓", '^': "↑▴", '>': "›►→", '<': "‹◄←",
		'/': "╱↗↙", '\\': "╲↘↖", ':': "┊∘", 'u': "µ", '@': "◉", ' ': "\u00a0", '~': "…", '"': "▔",
		'd': "δ", 'h': "½", 'q': "¼",
	} {
		for _, glyph := range glyphs {
			m[glyph] = ascii
		}
	}
	return m
}()

// Text readies words for layout: it drops control characters and, for an ASCII terminal,
// spells symbols out. Line breaks stay.
func (t *Theme) Text(s string) string {
	s = strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return -1
		}
		return r
	}, s)
	if !t.ascii {
		return s
	}
	return t.Fold(spelled.Replace(s))
}

// Fold readies a drawn screen: for an ASCII terminal it replaces every other character with
// ASCII of the same width. In an East Asian UTF-8 locale it replaces only the drawing, and
// leaves users' own words.
func (t *Theme) Fold(s string) string {
	if !t.ascii {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		if r <= unicode.MaxASCII {
			out.WriteByte(byte(r))
		} else if ascii, ok := lookalikes[r]; ok {
			out.WriteRune(ascii)
		} else if t.keepsText {
			out.WriteRune(r)
		} else if base := norm.NFD.String(string(r))[0]; base <= unicode.MaxASCII {
			out.WriteByte(base) // é is e
		} else {
			out.WriteString(strings.Repeat("?", ansi.StringWidth(string(r))))
		}
	}
	return out.String()
}
