package tui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ebes/tui/internal/ui"
)

func TestAKeyMeansOneThing(t *testing.T) {
	meanings := map[string]string{}
	for _, key := range ui.Keys {
		for _, name := range key.Names() {
			if other, taken := meanings[name]; taken {
				t.Errorf("%s means both %q and %q", name, other, key.Meaning)
			}
			meanings[name] = key.Meaning
		}
	}
}

func TestTheListHasTheActionsOfTheViewAlone(t *testing.T) {
	sit(t, open("young", nil), func(u *user) {
		u.press("? piece")
		u.sees("Nothing here has those words")
		u.press("clear seed")
		u.sees("› Run with the next seed")
		u.press("enter")
		u.sees("seed 2")
	})
}

// places are where the actions for the manual are collected. The keys lead there from the menu.
var places = []struct{ heading, keys string }{
	{"The menu", "/puzzles enter"},
	{"In every view", "/mzi enter e backtab"},
	{"Plot", "/young enter"},
	{"Apparatus", "/eprb enter e tab"},
	{"Apparatus, on a table", "/build enter"},
	{"Apparatus, on a table", "/bomb enter tab"},
	{"Apparatus, on a table", "/puzzle-10 enter"},
	{"Rule", "/eprb-game enter"},
	{"Window", "/eprb enter e tab tab"},
	{"Numbers", "/young enter e tab tab"},
	{"About", "/young enter e backtab down"},
	{"Young's doors", "/young enter :doors"},
	{"A lesson", "enter > >"},
	{"A lesson", "enter > > > > >"},
	{"A lesson", "enter"},
	{"The tour", "/tour enter"},
}

const keysPage = `# Keys and actions

A key means the same thing wherever it works. Press ` + "`?`" + ` to list what can be done in the view that you are in.
Type a word to narrow that list, and press Enter to do what is chosen. That is how to reach an action that has no key.
An action is listed only while it applies.

This page is generated from the program, by ` + "`make golden`" + `.

| Key | Meaning |
|---|---|
`

func TestTheManualHasEveryKey(t *testing.T) {
	page := keysPage
	for _, key := range ui.Keys {
		page += fmt.Sprintf("| `%s` | %s |\n", key.Label, key.Meaning)
	}
	rows := map[string][]string{}
	var headings []string
	for _, place := range places {
		if !slices.Contains(headings, place.heading) {
			headings = append(headings, place.heading)
		}
		sit(t, Options{}, func(u *user) {
			u.press(place.keys)
			for _, action := range u.root.current().Actions() {
				row := "| | " + action.Name + " |"
				if action.Key != nil {
					row = "| `" + action.Key.Label + "` | " + action.Name + " |"
				}
				general := slices.Contains(rows["In every view"], row) || action.Key == ui.Save && place.heading != "In every view"
				ofAbout := place.heading == "In every view" && slices.Contains([]*ui.Key{ui.UpDown, ui.Enter, ui.Leap}, action.Key)
				if action.Name != "" && !general && !ofAbout && !slices.Contains(rows[place.heading], row) {
					rows[place.heading] = append(rows[place.heading], row)
				}
			}
		})
	}
	for _, heading := range headings {
		page += "\n## " + heading + "\n\n| Key | Action |\n|---|---|\n" + strings.Join(rows[heading], "\n") + "\n"
	}
	compareWithFile(t, filepath.Join(testdata, "..", "docs", "keys.md"), page)
}
