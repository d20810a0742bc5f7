package chart

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
)

var plain = theme.Environment{}.Theme(false, theme.Auto, false)

func sceneOf(values []float64, bars bool) sim.Scene {
	x := make([]float64, len(values))
	for i := range x {
		x[i] = float64(i)
	}
	return sim.Scene{
		Panel: sim.Panel{X: sim.Axis{Name: "x", Values: x}, Series: []sim.Series{{Name: "y", Value: values, Error: values, Theory: values}}},
		View:  sim.View{Label: "y", Series: []string{"y"}, Bars: bars},
	}
}

func TestAnyDataKeepsThePlotsSize(t *testing.T) {
	nan := math.NaN()
	for _, values := range [][]float64{{nan, nan}, {0, 0, 0}, {.5, .5}, {.3}, {nan, 1, nan}, {1e-6, 3e-6}, {-1, 1}, {1e90, -1e90}, {1e9, 1e9 + 1}} {
		for _, bars := range []bool{false, true} {
			for _, o := range []Options{{Width: 54, Height: 18}, {Width: 36, Height: 9, Residual: true, Cursor: 1}} {
				lines := Draw(plain, sceneOf(values, bars), o)
				axis := slices.IndexFunc(lines, func(line string) bool { return strings.ContainsAny(line, "└┼") })
				tooWide := slices.ContainsFunc(lines, func(line string) bool { return ansi.StringWidth(line) > o.Width })
				if len(lines) != o.Height || tooWide || axis < o.Height-3 || ansi.StringWidth(lines[axis]) != o.Width {
					t.Errorf("%v, bars %v:\n%s", values, bars, strings.Join(lines, "\n"))
				}
			}
		}
	}
}

func TestBinningKeepsEveryPeakAndDip(t *testing.T) {
	x := scale{from: 0, to: 999, cells: 47}
	for at := 0; at < 1000; at += 7 {
		values := make([]float64, 1000)
		for i := range values {
			values[i] = float64(i) / 4000 // a peak on a slope is the easiest to lose
		}
		values[at] = 1
		if got := binned(trace{sceneOf(values, true).Panel.X.Values, values}, x); slices.Max(got) != 1 {
			t.Fatalf("the peak at %d is lost", at)
		}
	}
	fringes := make([]float64, 1000)
	for i := range fringes {
		fringes[i] = math.Abs(float64(i%100)/50 - 1)
	}
	got := binned(trace{sceneOf(fringes, true).Panel.X.Values, fringes}, x)
	if dips := len(slices.DeleteFunc(got, func(y float64) bool { return y != 0 })); dips != 10 {
		t.Errorf("%d of 10 dips reach zero", dips)
	}
}

func TestFineFringesAreOwnedUpTo(t *testing.T) {
	axis := sceneOf(make([]float64, 1001), true).Panel.X
	for _, c := range []struct {
		period float64
		to     int
		want   string
	}{{100, 0, ""}, {10, 0, "at this width"}, {10, 100, ""}, {1.5, 0, "raise points"}} {
		axis.Period = c.period
		if got := Caution(axis, Options{Width: 54, To: c.to}); (got == "") != (c.want == "") || !strings.HasSuffix(got, c.want) {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}
