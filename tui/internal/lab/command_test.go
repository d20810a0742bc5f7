package lab

import (
	"os/exec"
	"strings"
	"testing"

	"ebes/theme"
)

func TestAShellReadsAnyNameBackFromTheScreen(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("no bash on PATH")
	}
	ascii := theme.Environment{}.Theme(false, theme.Auto, true)
	for _, name := range []string{
		"plain.toml", "two  blanks", "it's", `$(false) "*" \ !x`, "γ → é.toml", "tab\tline\n\x1b[2J\xff", "~", "=x",
		strings.Repeat("long/", 40), strings.Repeat("a 'b' ", 30), strings.Repeat("δ'", 30),
	} {
		for _, width := range []int{60, 61, 62, 80} {
			lines := shellLines([]string{"printf %s/ " + shellQuote(name), "--seed 1"}, width)
			screen := ascii.Fold(strings.Join(lines, "\n"))
			if got, err := exec.Command("bash", "-c", screen).Output(); string(got) != name+"/--seed/1/" {
				t.Errorf("%q comes back as %q, %v, from\n%s", name, got, err, screen)
			}
			for _, line := range lines {
				if len(line) > width {
					t.Errorf("%q is wider than %d", line, width)
				}
			}
		}
	}
}
