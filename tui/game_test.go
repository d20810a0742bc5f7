package tui

import (
	"os"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
)

// write types text, with Enter for each line break.
func (u *user) write(text string) {
	for _, char := range text {
		switch char {
		case '\n':
			u.press("enter")
		case ' ':
			u.press("space")
		default:
			u.press(string(char))
		}
	}
}

var fewEvents = sim.Values{"events": {Number: 20_000}}

func TestSlowEachGameOpensOnARuleThatLoses(t *testing.T) {
	for name, verdicts := range map[string][2]string{
		"young-game": {"Not won", "not by you"}, "neutron-game": {"Not won", "not by you"},
		"eprb-game": {"S does not pass 2", "the coincidence loophole"},
	} {
		sit(t, Options{}, func(u *user) {
			u.press("/" + name + " enter")
			u.sees("[Rule]", "Can ", "theory", verdicts[0])
			u.golden(name)
			u.press("b")
			u.sees(verdicts[1])
			u.resize(140, 40)
			u.press(". .")
			u.golden(name + "-book")
			u.press("q")
			if !u.quit {
				u.Error("it asked about a rule that is not the user's")
			}
		})
	}
}

func TestEditingARule(t *testing.T) {
	t.Chdir(t.TempDir())
	sit(t, open("young-game", fewEvents), func(u *user) {
		u.press("enter clear")
		u.write("click = random() < cos((clock - last)/2)^2")
		u.sees(`! click = random()`, `unknown name "last"`, "Not won")
		u.golden("rule-mistake")
		u.press("up up end left")
		u.write("last = 0 ")
		u.press("down down end")
		u.write("\nlast = clock")
		u.press("esc .")
		u.sees("It remembered", "last = ", "• The YOUNG game")
		if visibility := u.result().Summary["visibility"]; visibility.Value < .3 || visibility.Value > .37 {
			u.Errorf("comparing with the last walker gives %v, where it should give a third", visibility)
		}
		mine := u.saved("mine.toml")
		if !strings.Contains(mine, "memory = { last = 0 }") || !strings.Contains(mine, "events = 20000") {
			u.Errorf("saved as\n%s", mine)
		}
		u.press("u")
		u.sees("click = 1", "Undone: edited the rule")
		u.press("U b u")
		if again := u.saved("again.toml"); again != mine {
			u.Errorf("undone to\n%s", again)
		}
		u.press("tab w result enter result.json enter")
		if saved, _ := os.ReadFile("result.json"); !strings.Contains(string(saved), "last = clock") {
			u.Error("the result lacks its rule")
		}
	})
}

func TestAMistakeIsNeitherRunNorLost(t *testing.T) {
	t.Chdir(t.TempDir())
	sit(t, open("eprb-game", fewEvents), func(u *user) {
		good := u.result().Summary["S"]
		u.press("enter")
		u.write("\nhers = setting")
		u.press("tab")
		u.send(tea.KeyMsg{Type: tea.KeyRunes, Paste: true, Runes: []rune("\r\noutcome = sign(hers)")})
		u.sees(`Bob cannot know "hers"`, "[bob]!")
		u.press("esc left")
		u.sees("In bob's rule")
		if u.result().Summary["S"] != good {
			u.Error("the last good rule did not stay")
		}
		u.press("q")
		u.sees("Quit anyway?")
		u.press("w enter")
		u.sees("the file runs the last good one")
		u.press("n esc u")
		u.sees("hers = setting", "Back to the last good rule")
		u.press("enter")
		u.write("\ndelay = 1/setting")
		u.sees("The run stopped: delay is no finite number, with setting = 0", "! delay = 1/setting")
		u.press("esc u")
		u.sees("delay = 1\n")
	})
}

func TestSlowKnownRulesHaveCommands(t *testing.T) {
	sit(t, open("eprb-game", fewEvents), func(u *user) {
		u.press("b b b b :command")
		u.sees("Pearle", "ebes run eprb-pearle --seed 1")
	})
}

func TestTheWindowIsDrawnAndDialled(t *testing.T) {
	sit(t, open("eprb", sim.Values{"events": {Number: 5000}}), func(u *user) {
		u.press("e tab tab")
		u.sees("window ±1 ns", "kept", "lost")
		u.press("right right right right right right")
		u.sees("window ±100 ns")
		u.golden("window")
	})
	sit(t, open("chsh", sim.Values{"events": {Number: 400}}), func(u *user) {
		u.press("e tab tab " + strings.Repeat("right ", 10))
		u.wait(time.Second)
		kept := u.result().Find("kept").Count[10]
		u.sees("keeps " + sim.Value{Number: float64(kept)}.String() + " of the first 400")
	})
}

func TestAKeyShowsTheControlThatFailed(t *testing.T) {
	sit(t, open("young-game", sim.Values{"events": {Number: 2e5}, "points": {Number: 31}}), func(u *user) {
		u.press("enter clear clear clear clear clear")
		u.write("memory = { x = 0, y = 0, n = 0 }\nn = n + 1\nx = x + cos(clock)\ny = y + sin(clock)\n" +
			"click = random() < (x^2 + y^2)/n^2")
		u.press("esc")
		u.sees("Not won: a control failed. After a door has opened", "c see the control")
		u.press("c")
		u.golden("control")
	})
}
