package giveway

import (
	"context"
	"errors"
	"testing"
)

func TestATickGivesUpWorkThatIsNoLongerWanted(t *testing.T) {
	for deaf, want := range map[bool]int{false: 3, true: 10} {
		ctx, cancel := context.WithCancel(t.Context())
		patience, steps := &Patience{Ctx: ctx, Deaf: deaf}, 0
		err := Try(func() {
			for range 10 {
				patience.Tick()
				steps++
				if steps == 3 {
					cancel()
				}
			}
		})
		cancel()
		if steps != want || errors.Is(err, context.Canceled) == deaf {
			t.Errorf("deaf %v: %d steps, and %v", deaf, steps, err)
		}
	}
}
