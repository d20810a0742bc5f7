package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
)

func TestAKeyStudiesTheFocusedField(t *testing.T) {
	t.Chdir(t.TempDir())
	sit(t, open("mzi", sim.Values{"events": {Number: 2000}, "points": {Number: 9}}), func(u *user) {
		u.press(":study")
		u.sees("a study of gamma", "48 of 48 runs", "done")
		u.golden("study")
		u.press(":command")
		u.sees("ebes study mzi --vary gamma=0,0.1,", "--seeds 4", "--events 2000")
		u.press("esc w enter")
		u.sees("Saved mzi.json")
		u.press("esc")
		u.sees("Settings", "0.98")
		u.press("esc /open enter mzi enter")
		u.sees("saved study · 48 runs")
	})
}

func TestAMergedResultKeepsItsSeedsAndItsFile(t *testing.T) {
	data, _ := os.ReadFile(filepath.Join(testdata, "results", "format-1-merged.json"))
	t.Chdir(t.TempDir())
	os.WriteFile("-all.json", []byte(strings.Replace(string(data), "0.1.0", sim.Version, 1)), 0o600)
	os.Symlink("-all.json", "link.csv")
	subject, err := Load("-all.json")
	if err != nil {
		t.Fatal(err)
	}
	sit(t, Options{Open: &subject}, func(u *user) {
		u.press(":command")
		u.sees("ebes show ./-all.json", "add --rerun to run its 2 seeds")
		u.press("esc r e w link.csv enter")
		u.sees("that would replace -all.json")
	})
}

func TestTheCommandKnowsWhenItsBenchHasChanged(t *testing.T) {
	t.Chdir(t.TempDir())
	e, _ := sim.Find("bomb")
	os.WriteFile("mzi", []byte(e.Source()), 0o600)
	subject, _ := Load("mzi")
	sit(t, Options{Open: &subject}, func(u *user) {
		u.press("backtab e :command")
		u.sees("ebes run ./mzi --seed 1", "repeats what is on the screen")
		os.WriteFile("mzi", []byte(e.Source()+"\n# edited"), 0o600)
		u.press("esc :command")
		u.sees("the bench file has changed")
	})
}

func TestALongPasteChangesNothing(t *testing.T) {
	sit(t, open("walk", nil), func(u *user) {
		u.send(tea.KeyMsg{
			Type:  tea.KeyRunes,
			Paste: true,
			Runes: []rune("0." + strings.Repeat("5", LongestPaste) + "\n"),
		})
		u.sees("not pasted; allowed: up to 1000 characters", "0.98")
	})
}
