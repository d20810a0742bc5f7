package tui

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/ui"
)

// visit opens a built-in experiment, with few events.
func visit(t *testing.T, name string, th *theme.Theme, session func(*user)) {
	options := open(name, sim.Values{"events": {Number: 500}})
	options.Theme = th
	sit(t, options, func(u *user) {
		u.wait(time.Second)
		session(u)
	})
}

var styleCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// seesIn looks for a text that starts in a role's colour.
func (u *user) seesIn(role theme.Role, text string) {
	u.Helper()
	screen := u.screen()
	code, _, _ := strings.Cut(u.root.Theme.Paint(role, "|"), "|")
	for _, rest := range strings.Split(screen, code)[1:] {
		painted := styleCode.Split(rest, 2)[0]
		if at := strings.Index(ansi.Strip(rest), text); at >= 0 && at < len(painted) {
			return
		}
	}
	u.Fatalf("no %q in colour %q on\n%s", text, code, ansi.Strip(screen))
}

func TestACounterHasOneColourInEveryView(t *testing.T) {
	for name, places := range map[string]map[string]int{"neutron": {"H": 0, "O": 1}, "mzi": {"D2": 2, "D3": 3}} {
		visit(t, name, colour, func(u *user) {
			u.resize(140, 40)
			u.press("e")
			u.wait(5 * time.Second)
			marks := []string{"⠿⠇ ", "⠺⠂ ", "⠶ "}
			for i, counter := range u.result().Views[0].Series {
				if name == "mzi" { // its points are too close for markers
					i = 2
				}
				u.seesIn(theme.Series(places[counter]), marks[i]+counter) // the legend
				u.seesIn(theme.Series(places[counter]), counter+" ")      // the drawing
			}
			u.press("tab")
			u.wait(2 * time.Second)
			for counter, place := range places {
				u.seesIn(theme.Series(place), counter+" ")  // the table
				u.seesIn(theme.Series(place), "⠶ "+counter) // its strip
			}
			u.press("tab")
			for counter, place := range places {
				u.seesIn(theme.Series(place), counter+" ") // the numbers
			}
		})
	}
}

func TestEachTheoryHasItsOwnName(t *testing.T) {
	visit(t, "eprb", noColour, func(u *user) {
		u.sees("⠿⠇ kept pairs  ⠺⠂ all pairs", "⠒⠒ quantum theory  ⠒⠐ classical theory")
		if screen := u.screen(); strings.Contains(screen, "local") {
			u.Errorf("a series is called local on\n%s", screen)
		}
	})
	visit(t, "ghosh-mandel", noColour, func(u *user) { u.sees("⠒⠒ quantum theory", "⠒⠐ classical theory") })
}

func TestAPortHasOneNameAndAClockItsUnit(t *testing.T) {
	visit(t, "mzi", noColour, func(u *user) {
		u.resize(140, 40)
		u.press("e")
		u.wait(5 * time.Second)
		u.sees("port 0 port 1", "0.00 turns 0.25 turns", "random number 0.", "D2 visibility over the run")
		u.press("tab")
		u.wait(2 * time.Second)
		u.sees("port 0 ↓ port 1 →", "0.00 turns 0.25 turns")
	})
}

func TestTheOpenDoorIsDrawnWhereItsNameIs(t *testing.T) {
	for _, door := range []string{"lower", "upper"} {
		sit(t, open("young", sim.Values{"doors": {Word: door}}), func(u *user) {
			u.press("tab")
			u.wait(time.Second)
			u.sees("up is →")
			lines := strings.Split(u.screen(), "\n")
			at := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "[doors]") })
			names, below := []rune(lines[at-1]), []rune(lines[at])
			gap := 1 + slices.Index(below[1:], ' ')
			if beside := string(names[gap-11 : min(len(names), gap+12)]); !strings.Contains(beside, door+" door") {
				u.Errorf("the gap is not beside %q on\n%s", door, u.screen())
			}
		})
	}
}

func TestNoNameOnATableIsCutShort(t *testing.T) {
	for _, e := range slices.Concat(sim.Experiments(), sim.Examples(), sim.Puzzles()) {
		table, is := e.Table()
		if !is {
			continue
		}
		visit(t, e.Name(), noColour, func(u *user) {
			whole := func() {
				u.wait(200 * time.Millisecond)
				if _, body, _ := strings.Cut(u.screen(), "\n"); strings.Contains(body, "…") {
					u.Fatalf("%s has a name cut short on\n%s", e.Name(), u.screen())
				}
			}
			if !strings.Contains(u.screen(), "[Apparatus]") {
				u.press("tab")
			}
			u.press(strings.Repeat("left up ", 20) + "a")
			whole()
			if strings.Contains(u.screen(), "add it") {
				u.press("esc")
			}
			var at sim.Cell
			for _, piece := range table.Apparatus(0).Layout.Pieces {
				right, down := piece.At.Column-at.Column, piece.At.Row-at.Row
				for key, times := range map[string]int{"right ": right, "left ": -right, "down ": down, "up ": -down} {
					u.press(strings.Repeat(key, max(0, times)))
				}
				at = piece.At
				whole()
			}
		})
	}
}

func TestAColumnOfNumbersHasOneNotation(t *testing.T) {
	values := sim.Values{"events": {Number: 2e4}, "from": {Number: 1e-5}, "to": {Number: 1e7}, "points": {Number: 13}}
	sit(t, open("chsh", values), func(u *user) {
		u.press("e")
		u.wait(5 * time.Second)
		u.press("tab tab tab")
		u.sees("[Numbers]", " 0.00001 ", " 0.0001 ", " 10000000 ")
		if screen := u.screen(); regexp.MustCompile(`\de[-+]`).MatchString(screen) {
			u.Errorf("an exponent on\n%s", screen)
		}
	})
	if got := sim.Percent(2.5e-7); got != "0.000025%" {
		t.Errorf("a small share is written as %s", got)
	}
}

func TestTextsNameOnlyKeysThatDoWhatTheySay(t *testing.T) {
	named := regexp.MustCompile(`\b(\pL) (turns|reloads|tests|stands|runs|shows|pins|steps|plots) `)
	known := map[string]*ui.Key{"t turns": ui.Turn, "t stands": ui.Turn, "v turns": ui.Series, "g runs": ui.Try}
	for _, e := range slices.Concat(sim.Experiments(), sim.Examples(), sim.Games(), sim.Puzzles()) {
		about := e.About()
		words := strings.Join(append([]string{e.Source(), about.Happens, about.LookFor}, about.Try...), " ")
		for _, match := range named.FindAllStringSubmatch(words, -1) {
			key := known[match[1]+" "+match[2]]
			if key == nil || !slices.Contains(key.Names(), match[1]) {
				t.Errorf("%s says %q", e.Name(), match[0])
			}
		}
	}
}
