package canvas

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ebes/theme"
)

// Measure returns the width of words on a terminal.
func Measure(t *theme.Theme, s string) int { return ansi.StringWidth(t.Text(s)) }

// Clip returns words cut to a width, with a mark if any were lost.
func Clip(t *theme.Theme, s string, width int) string {
	return ansi.Truncate(t.Text(s), max(0, width), "…")
}

// Pad returns a painted line cut or filled to exactly a width.
func Pad(line string, width int) string {
	spare := width - ansi.StringWidth(line)
	if spare < 0 {
		return Pad(ansi.Truncate(line, max(0, width), ""), max(0, width))
	}
	return line + strings.Repeat(" ", spare)
}

// Wrap breaks words into painted lines.
func Wrap(t *theme.Theme, role theme.Role, s string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(t.Text(s), "\n") {
		for _, line := range Flow(strings.Fields(paragraph), " ", width) {
			for piece := range strings.SplitSeq(ansi.Hardwrap(line, max(1, width), true), "\n") {
				lines = append(lines, t.Paint(role, piece))
			}
		}
	}
	return lines
}

// Flow sets whole items side by side, starting a new line when the next does not fit.
func Flow(items []string, separator string, width int) []string {
	var lines []string
	used := 0
	for _, item := range items {
		size := ansi.StringWidth(separator + item)
		if len(lines) > 0 && used+size <= width {
			lines[len(lines)-1] += separator + item
			used += size
		} else {
			lines, used = append(lines, item), ansi.StringWidth(item)
		}
	}
	return lines
}

// Fill returns exactly so many lines, cutting or adding blank ones at the end.
func Fill(lines []string, height int) []string {
	filled := make([]string, max(0, height))
	copy(filled, lines)
	return filled
}

// Beside sets a block to the right of another of a given width, with a rule between.
func Beside(t *theme.Theme, left []string, width int, right []string) []string {
	lines := Fill(left, len(right))
	for i := range lines {
		lines[i] = Pad(lines[i], width) + t.Paint(theme.Muted, "│") + right[i]
	}
	return lines
}

// Indent moves lines one column to the right.
func Indent(lines []string) []string {
	moved := make([]string, len(lines))
	for i, line := range lines {
		moved[i] = " " + line
	}
	return moved
}

// Decimal writes out a number such as 1e-05, so that a column has one notation. Other text stays as it
// is, and so does a number with too many zeros to count.
func Decimal(number string) string {
	const longest = 16
	x, err := strconv.ParseFloat(number, 64)
	plain := strconv.FormatFloat(x, 'f', -1, 64)
	if err != nil || !strings.Contains(number, "e") || len(plain) > longest {
		return number
	}
	return plain
}

// Count writes a count in at most five characters.
func Count(n int64) string {
	if n < 1e5 {
		return strconv.FormatInt(n, 10)
	}
	x, prefixes := float64(n)/1e3, "kMGTPE"
	for x >= 999.5 {
		x, prefixes = x/1e3, prefixes[1:]
	}
	return fmt.Sprintf("%.3g%c", x, prefixes[0])
}
