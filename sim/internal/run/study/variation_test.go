package study

import (
	"fmt"
	"testing"

	"ebes/sim/internal/shared/param"
)

func TestVariationsAreSpreadAsTheyAreTyped(t *testing.T) {
	params := []param.Param{{Name: "n", Min: 1, Max: 1000, Whole: true}}
	for typed, want := range map[string]string{
		"n=1:7:3": "[1 4 7]", "n=1:100:3:log": "[1 10 100]", "n=2,5": "[2 5]", "n=0:7:3": "refused", "m=1,2": "refused",
	} {
		v, err := Parse(params, typed)
		got := fmt.Sprint(v.Values)
		if err != nil {
			got = "refused"
		}
		if got != want {
			t.Errorf("%s gives %s (%v), want %s", typed, got, err, want)
		}
	}
}
