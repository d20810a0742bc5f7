package draft

import (
	"regexp"
	"strings"
)

// Quote writes a string, which must have no control characters, as TOML.
func Quote(word string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(word) + `"`
}

// Verse writes lines, which must have no other control characters, as one TOML string.
func Verse(lines string) string {
	if strings.Contains(lines, "'''") {
		return `"""` + "\n" + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(lines) + `"""`
	}
	quotes := `"""`
	if strings.Contains(lines, `\`) || strings.Contains(lines, quotes) {
		quotes = "'''"
	}
	return quotes + "\n" + lines + quotes
}

var bareKey = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

// Key writes a key as TOML, in quotes only if it needs them.
func Key(name string) string {
	if bareKey.MatchString(name) {
		return name
	}
	return Quote(name)
}
