package rule

import (
	"errors"
	"strings"
	"testing"
)

func TestARuleIsRefusedAtTheLineOfItsFault(t *testing.T) {
	for text, says := range map[string]string{
		"x = 1\nclick = door": "not even the way that it came",
		"x = 1\nclick = y":    `"y"`,
		"x = 1\nclick = (x":   "",
	} {
		_, err := Parse(Draft{Role: Detector, Text: text, InFile: func(line int) int { return line + 10 }})
		fault, is := errors.AsType[*Fault](err)
		if !is || fault.Line != 2 || fault.InFile != 12 || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: %v", text, err)
		}
	}
}
