// Package text makes users' text safe to read and to show.
package text

import (
	"strconv"
	"strings"
	"unicode"
)

// Clean returns s as one line with nothing a terminal would act on: white space becomes
// plain spaces, and control and formatting characters are dropped.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return -1
		}
		return r
	}, s)
}

// WithoutControls drops the control characters of ASCII, but for tabs and line breaks.
func WithoutControls(s string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' || r == unicode.MaxASCII {
			return -1
		}
		return r
	}, s)
}

// Quote returns s cleaned, cut to a length that suits a message, and in double quotes.
func Quote(s string) string {
	runes := []rune(Clean(s))
	if len(runes) > 40 {
		runes = append(runes[:37], []rune("...")...)
	}
	return `"` + string(runes) + `"`
}

// OneLine joins the lines of a string, without their indentation.
func OneLine(s string) string {
	var lines []string
	for line := range strings.Lines(s) {
		line = strings.TrimSpace(Clean(line))
		if line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, " ")
}

// Count writes a number of things, whose name takes an s unless there is one.
func Count(n int64, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return strconv.FormatInt(n, 10) + " " + thing + "s"
}
