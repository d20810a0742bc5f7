package tui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
)

var quickYoung = sim.Values{"events": {Number: 2e5}, "points": {Number: 31}}

func TestHintsLeadToAWinOfOnesOwn(t *testing.T) {
	sit(t, open("young-game", quickYoung), func(u *user) {
		u.press("i")
		u.sees("Hint 1 of 4", "click = 1", "g put it in")
		u.golden("hint")
		u.press("g")
		u.sees("last = arrow(clock)", "Not won. The counts are 0.3")
		u.press("u")
		u.sees("click = 1", "Undone: put in the rule of a hint")
		u.press("i i g i")
		u.sees("Hint 4 of 4", "mean)/5", "Not won")
		if u.root.Solved("young-game") {
			u.Error("a hint has won")
		}
		u.press("up enter end 0")
		u.sees("Hint 4 of 4", "mean)/50", "Won. ")
		if !u.root.Solved("young-game") {
			u.Error("the player's win is not counted")
		}
		u.press("esc i")
		u.sees("Can detectors")
		u.press("i")
		u.sees("Hint 1 of 4")
		u.press("q")
		u.sees("Quit anyway?")
	})
}

func TestTheBooksRuleIsNotThePlayersWin(t *testing.T) {
	sit(t, open("young-game", quickYoung), func(u *user) {
		const borrowed = "Won by the book's rule, not by you."
		u.press("b")
		u.sees(borrowed)
		u.press("u enter clear clear clear clear clear")
		rule := "memory = { m = 0 }\nm = gamma*m + (1-gamma)*arrow(clock)\nodds = length(m)^2\nclick = random() < odds"
		u.send(tea.KeyMsg{Type: tea.KeyRunes, Paste: true, Runes: []rune(rule)})
		u.sees(borrowed, "odds = length(m)^2")
		u.press("esc .")
		u.sees("m = 1 at ")
		u.resize(140, 40)
		u.sees(borrowed)
		u.press("u")
		if u.root.Solved("young-game") {
			u.Error("it is counted")
		}
	})
}

func TestTheScoreStaysInSightWhileTyping(t *testing.T) {
	for game, score := range map[string]string{"young-game": "from the target", "eprb-game": "kept 100%"} {
		for _, size := range [][2]int{{60, 18}, {80, 18}, {80, 24}} {
			sit(t, open(game, fewEvents), func(u *user) {
				u.resize(size[0], size[1])
				u.press("i enter")
				for _, text := range []string{"\nx = 1", " + nothing"} {
					u.write(text)
					u.sees(score, strings.TrimSpace(text), "Hint 1")
				}
			})
		}
	}
}

func TestTheEPRBGameSaysWhatSIs(t *testing.T) {
	sit(t, open("eprb-game", fewEvents), func(u *user) {
		u.resize(80, 18)
		u.sees("S combines four", "S is 2 at", "so at most 2")
		u.resize(140, 40)
		u.sees("A correlation is", "6/kept")
	})
}
