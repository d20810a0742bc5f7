package tui

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"ebes/sim"
	"ebes/theme"
)

func withFoil(look *theme.Theme) Options {
	options := open("young", sim.Values{"maxwell": {Word: "on"}, "separation": {Number: 6}, "events": {Number: 500}})
	options.Theme = look
	return options
}

func TestTheWaveFitsEveryTerminal(t *testing.T) {
	for name, look := range map[string]*theme.Theme{"wave": noColour, "ascii-wave": asciiOnly, "": colour} {
		sit(t, withFoil(look), func(u *user) {
			u.press("tab tab")
			if look == colour {
				u.sees("▄", "\x1b[48;5;229m", "\x1b[48;5;16m")
			} else {
				u.golden(name)
			}
			for _, size := range [][2]int{{60, 18}, {81, 25}, {220, 70}} {
				u.resize(size[0], size[1])
				u.sees("Theory, not clicks", "foil", "in wavelengths", "of incoming", "just mathematics.")
			}
		})
	}
}

func TestTheWaveFollowsTheSettings(t *testing.T) {
	slits := func(u *user) int {
		_, rest, _ := strings.Cut(u.screen(), "\n foil")
		foil, _, _ := strings.Cut(rest, "\n")
		return len(strings.Fields(foil)) - 1
	}
	sit(t, withFoil(noColour), func(u *user) {
		u.press("down down right tab tab")
		if got := slits(u); got != 1 {
			u.Errorf("%d slits with one door:\n%s", got, u.screen())
		}
		u.press("u")
		if got := slits(u); got != 2 {
			u.Errorf("%d slits with both doors:\n%s", got, u.screen())
		}
		u.press(":defaults")
		if strings.Contains(u.screen(), "Wave") {
			u.Errorf("the view stays with maxwell off:\n%s", u.screen())
		}
	})
}

func TestAGuestsWaveWaitsForMemoryWhileKeysWork(t *testing.T) {
	sit(t, withFoil(noColour), func(u *user) {
		answers := make(chan error)
		var held int64
		u.press("e")
		u.wait(time.Second)
		u.root.Guest = &Guest{
			MaxEvents: 1e6, MaxPoints: 300, Share: func(_ context.Context, work func()) { work() },
			Reserve: func(ctx context.Context, bytes int64) (release func(int64), err error) {
				select {
				case err = <-answers:
				case <-ctx.Done():
					err = ctx.Err()
				}
				if err == nil {
					held += bytes
				}
				return func(some int64) { held -= some }, err
			},
		}
		answer := func(err error) {
			answers <- err
			u.wait(time.Second)
		}
		u.press("tab tab")
		u.sees("Working out the wave")
		u.press("tab")
		u.sees("[Numbers]")
		u.press("backtab")
		answer(errors.New("the server is short of memory"))
		u.sees("! the server is short of memory")
		u.press("tab backtab")
		answer(nil)
		u.sees("Theory, not clicks")
		if held != 0 {
			u.Errorf("%d bytes are not given back", held)
		}
	})
}
