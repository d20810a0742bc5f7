package chart

import (
	"slices"
	"strings"
	"testing"

	"ebes/sim"
	"ebes/theme"
)

var coloured = theme.Environment{"TERM=xterm-256color"}.Theme(true, theme.Auto, false)

// counters has six series at one point.
func counters(shown ...string) sim.Scene {
	scene := sim.Scene{Panel: sim.Panel{X: sim.Axis{Values: []float64{0}}}, View: sim.View{Series: shown}}
	for _, name := range strings.Fields("a b c d e f") {
		scene.Panel.Series = append(scene.Panel.Series, sim.Series{
			Name: name, Kind: sim.KindRate, Count: []int64{1}, Trials: []int64{2},
			Value: []float64{.5}, Error: undefined(1), Theory: undefined(1),
		})
	}
	return scene
}

func TestBarsHaveTheColoursOfTheirCounters(t *testing.T) {
	drawn := strings.Join(New(coloured, counters("d", "b"), Options{Width: 40}).Draw(12), "\n")
	for place, want := range []bool{false, true, false, true, false} {
		code, _, _ := strings.Cut(coloured.Paint(theme.Series(place), "|"), "|")
		if strings.Contains(drawn, code+"█") != want {
			t.Errorf("a bar in colour %d: want %v\n%s", place, want, drawn)
		}
	}
}

func TestTwoSeriesInOnePlotNeverShareAColour(t *testing.T) {
	scene := counters("a", "f", "c")
	scene.Panel.X.Name = "x"
	var roles []theme.Role
	for _, l := range New(coloured, scene, Options{Width: 40}).layers {
		roles = append(roles, l.role)
	}
	if want := []theme.Role{theme.Series(0), theme.Series(1), theme.Series(2)}; !slices.Equal(roles, want) {
		t.Errorf("got %v, want %v", roles, want)
	}
}

func TestAGuidesLabelAndThePointsKeepClearOfEachOther(t *testing.T) {
	for _, values := range [][]float64{
		{2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2}, {2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 2, 2}, {3, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1},
	} {
		for _, th := range []*theme.Theme{braille, lines} {
			scene := sceneOf(values, false)
			scene.View.Guides = []sim.Guide{{Label: "Bell's bound", Value: 2}}
			drawn := strings.Join(New(th, scene, Options{Width: 50}).Draw(14)[1:], "\n")
			if !strings.Contains(drawn, "Bell's bound") || !th.Braille() && strings.Count(drawn, "●") != len(values) {
				t.Errorf("the label or a point is hidden:\n%s", drawn)
			}
		}
	}
}

func TestABarsNameTakesASecondLine(t *testing.T) {
	scene := counters("a", "b", "c", "d")
	for i := range scene.Panel.Series {
		scene.Panel.Series[i].Label = "found, live"
	}
	drawn := New(braille, scene, Options{Width: 48}).Draw(12)
	if len(drawn) != 12 || strings.Count(drawn[9], "found,") != 4 || strings.Count(drawn[10], "live") != 4 {
		t.Errorf("names are cut short:\n%s", strings.Join(drawn, "\n"))
	}
}
