package bell

import (
	"math"
	"strings"
	"testing"
)

func TestAStationsTimesAreChecked(t *testing.T) {
	sides := stations(3000, 1, 0)
	for want, change := range map[string]func(d detection) float64{
		"in a pause":   func(d detection) float64 { return d.time + math.Floor(d.time/.02) },
		"not steady":   func(d detection) float64 { return d.time + 4*max(0, d.time-.015) },
		"are rounded ": func(d detection) float64 { return float64(float32(d.time + .5)) },
	} {
		alice, bob := inSeconds(t, retimed(sides[0], change)), inSeconds(t, retimed(sides[1], change))
		r, err := tagsOf(t, alice, bob, TagOptions{Offset: "0"})
		if err != nil || strings.Count(strings.Join(r.Warnings(), " "), want) != 2 {
			t.Errorf("%s: %v, %v", want, err, r.Warnings())
		}
	}
}
