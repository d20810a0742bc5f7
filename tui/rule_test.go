package tui

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

const youngFile = "format = 3\ngame = 'young'\nevents = 2000\n[detector]\nrule = '''\nclick = 1\n'''\n"

// openFile writes a file in a folder of the test's own, and opens it.
func openFile(t *testing.T, name, text string) Options {
	t.Chdir(t.TempDir())
	os.WriteFile(name, []byte(text), 0o600)
	subject, err := Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return Options{Open: &subject}
}

func TestTextAfterAMistakeComesBack(t *testing.T) {
	for _, mistake := range []string{"x = (", "x = 1/0*clock"} { // one does not parse, and one stops its run
		sit(t, openFile(t, "mine.toml", youngFile), func(u *user) {
			u.press("enter")
			u.write("\n" + mistake + "\nlater = 2")
			u.press("esc")
			for _, keys := range [][2]string{{"u", "U"}, {"u u", "U U"}, {":defaults", "u"}, {":reload", "u"}, {"b", "u"}} {
				u.press(keys[0])
				if strings.Contains(u.screen(), "later = 2") {
					t.Errorf("%s leaves the text", keys[0])
				}
				u.press(keys[1])
				u.sees("! "+mistake, "later = 2")
			}
			u.press("w enter y")
			u.sees("Saved mine.toml")
			if works := UnsavedWork(u.root); works != nil {
				t.Errorf("still unsaved: %v", works)
			}
		})
		subject, _ := Load("mine.toml")
		sit(t, Options{Open: &subject}, func(u *user) {
			u.sees(mistake, "later = 2", "! ")
			u.press("u w enter")
			u.sees("Saved mine.toml")
		})
		if saved, _ := os.ReadFile("mine.toml"); strings.Contains(string(saved), "later") {
			t.Errorf("the mistake outlives its mending:\n%s", saved)
		}
	}
}

func TestSavingKeepsCommentsBytesAndLineEnds(t *testing.T) {
	const cyrillic, japanese = "# \xd3\xe3\xee\xeb", "# \x8a\x70\x93\x78\x81\x42" // Windows-1251, Shift-JIS
	file := strings.ReplaceAll(cyrillic+"\n"+strings.Replace(youngFile, "'''\nclick = 1\n'''",
		"\"\"\"\n\t"+japanese+"\nclick = 1\n\"\"\"\nmemory = { a = 1 }  "+japanese, 1), "\n", "\r\n")
	sit(t, openFile(t, "mine.toml", file), func(u *user) {
		u.press("enter")
		u.write(" + 0")
		u.press("esc")
		if got, want := u.saved("copy.toml"), strings.Replace(file, "click = 1", "click = 1 + 0", 1); got != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
		u.press("enter")
		u.write(" # угол")
		u.press("esc w enter")
		u.sees("not in UTF-8", "line 8")
	})
	sit(t, open("young-game", fewEvents), func(u *user) {
		u.press("up up enter")
		u.write(" # none yet")
		u.press("esc")
		if saved := u.saved("remark.toml"); !strings.Contains(saved, "memory = { } # none yet\n") {
			t.Errorf("saved as\n%s", saved)
		}
	})
	subject, _ := Load("remark.toml")
	sit(t, Options{Open: &subject}, func(u *user) { u.sees("memory = { } # none yet") })
}

// longestRule has as many lines and steps as a rule may, and long comments.
func longestRule() string {
	var lines []string
	for i := range 197 {
		lines = append(lines, fmt.Sprintf("\tx%d = 1 + 2*clock - 3*gamma # %s", i, strings.Repeat("γ is why ", 130)))
	}
	return "\r" + strings.Join(lines, "\r") + "\rclick = x196 > 0"
}

func TestSlowTheLongestRuleCanBePasted(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, marked := range []bool{true, false} {
		sit(t, open("young-game", fewEvents), func(u *user) {
			u.press("enter")
			u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(longestRule()), Paste: marked})
			u.sees("click = x196 > 0")
			u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(longestRule()), Paste: marked})
			u.sees("not put in: the editor holds up to 250000 characters")
			u.press("esc")
			if saved := u.saved(fmt.Sprint(marked, ".toml")); strings.Count(saved, "γ is why") != 197*130 {
				t.Errorf("only %d bytes were saved", len(saved))
			}
		})
	}
}
