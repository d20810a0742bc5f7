package tui

import (
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/ui/uitest"
)

// monkey presses every key that there is, in a random order, with some usual ones between them.
type monkey struct {
	*user
	*rand.Rand
	usual []string
}

// anyAction stands among the usual keys for a pick from the list under ?.
const anyAction = "any"

func (m monkey) play(between func()) {
	keys := uitest.EveryKey()
	m.Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	for _, key := range keys {
		between()
		if usual := m.usual[m.IntN(len(m.usual))]; usual == anyAction {
			m.press("? " + strings.Repeat("down ", m.IntN(30)) + "enter")
		} else {
			m.press(usual)
		}
		m.send(key)
		if m.quit { // it goes on with the screens that a new session has
			m.quit = false
			m.root.Show(m.root.menu)
		}
		m.screen()
		if string(key.Runes) == "/" && m.root.actions().Typing() { // so that nothing is saved outside the test's folder
			m.send(tea.KeyMsg{Type: tea.KeyBackspace})
		}
	}
}

// guestOrOwner returns a guest for an even seed.
func guestOrOwner(seed int) *Guest {
	if seed%2 == 1 {
		return nil
	}
	return &Guest{MaxEvents: 3e6, MaxPoints: 300, Share: func(_ context.Context, work func()) { work() }}
}

// Random keys at random sizes, in mid-run, never panic or overflow.
func TestSlowAnyKeysAtAnySize(t *testing.T) {
	t.Chdir(t.TempDir())
	usual := slices.Concat(slices.Sorted(maps.Keys(namedKeys)),
		strings.Fields("tab tab esc right enter > v V [ ] z Z g d c u b m r x + - a h l 0 1 日"),
		strings.Fields(". , t U s i a am as ac w"), slices.Repeat([]string{anyAction}, 12))
	for seed, look := range []*theme.Theme{colour, noColour, asciiOnly, colour} {
		sit(t, Options{Theme: look, Guest: guestOrOwner(seed)}, func(u *user) {
			m := monkey{u, rand.New(rand.NewPCG(uint64(seed), 1)), usual}
			for range 2 {
				m.play(func() {
					if m.IntN(10) == 0 {
						u.resize([]int{0, 60, 61, 80, 131, 220}[m.IntN(6)], []int{0, 18, 19, 24, 70}[m.IntN(5)])
					}
					u.wait(time.Duration(m.IntN(200)) * time.Millisecond)
				})
			}
		})
	}
}

// The same holds in the games, whose editors take text.
func TestSlowAnyKeysInAGame(t *testing.T) {
	t.Chdir(t.TempDir())
	usual := strings.Fields("enter enter esc tab backtab up down left right end clear space " +
		". . u U b any any any x 1 = ( # 日 [ ] r")
	for seed, look := range []*theme.Theme{colour, noColour, asciiOnly} {
		options := open(sim.Games()[seed].Name(), sim.Values{"events": {Number: 500}})
		options.Theme, options.Guest = look, guestOrOwner(seed)
		sit(t, options, func(u *user) {
			m := monkey{u, rand.New(rand.NewPCG(uint64(seed), 2)), usual}
			m.play(func() {
				if u.root.current() == u.root.menu {
					u.press("enter")
				}
				if m.IntN(10) == 0 {
					u.resize([]int{60, 80, 120, 200}[m.IntN(4)], []int{18, 24, 36}[m.IntN(3)])
				}
			})
		})
	}
}
