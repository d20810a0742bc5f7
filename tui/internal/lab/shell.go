package lab

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

var plainWord = regexp.MustCompile(`^[\w./,:+-][\w./,:+=-]*$`)

// shellQuote writes a word in printable ASCII, which every terminal shows as it is and gives back
// unchanged. Other bytes take the $'...' form of bash, zsh, ksh and the 2024 POSIX shell.
func shellQuote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	if !strings.ContainsFunc(word, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsPrint(r) }) {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	quoted := "$'"
	for _, b := range []byte(word) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' {
			quoted += fmt.Sprintf(`\%03o`, b)
		} else {
			quoted += string(rune(b))
		}
	}
	return quoted + "'"
}

// shellLines sets the words of a command in lines that a shell joins again.
func shellLines(words []string, width int) (lines []string) {
	for _, word := range words {
		last := len(lines) - 1
		if last >= 0 && ansi.StringWidth(lines[last]+word)+3 <= width {
			lines[last] += " " + word
			continue
		}
		if last >= 0 {
			lines[last] += ` \`
		}
		lines = append(lines, breakWord(" "+word, width)...)
	}
	return lines
}

// breakWord goes on with a long word in the next line, as a shell reads it: any quote is closed, the
// line ends in a backslash, and the next opens the quote again, in the first column.
func breakWord(word string, width int) (lines []string) {
	line, quote := "", ""
	for len(word) > 0 {
		n := 1
		switch {
		case quote == "$'" && word[0] == '\\':
			n = len(`\000`)
		case quote == "" && (word[0] == '\\' || strings.HasPrefix(word, "$'")):
			n = 2
		}
		if len(line)+n+len(`' \`) > width {
			lines, line = append(lines, line+"'"[:min(1, len(quote))]+`\`), quote
		}
		piece := word[:n]
		switch {
		case quote == "" && (piece == "'" || piece == "$'"):
			quote = piece
		case piece == "'":
			quote = ""
		}
		line, word = line+word[:n], word[n:]
	}
	return append(lines, line)
}
