package fit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/result"
)

var fringeOf = map[string]float64{"period": 2.1, "D2.visibility": .8}

// rowsOf writes 41 rows, each with its number, its x, and a way to count the fringe for some time.
func rowsOf(head string, row func(i int, x float64, count func(time float64) float64) string) string {
	source := seeded()
	for i, x := range result.Spread(0, 10, 41) {
		head += "\n" + row(i, x, func(time float64) float64 {
			return distuv.Poisson{Lambda: wavy(500, .8, 2.1)(x) * time, Src: source}.Rand()
		})
	}
	return head
}

type counter = func(time float64) float64

func TestAColumnThatTheCountsFollowIsAskedAbout(t *testing.T) {
	dice := rand.New(seeded())
	for what, time := range map[string]func(i int) float64{
		"mixed":       func(int) float64 { return []float64{.25, .5, 1}[dice.IntN(3)] },
		"stopped":     func(i int) float64 { return 1 - .8*float64(i/40) },
		"changed":     func(i int) float64 { return 1 + .5*float64(i/20) },
		"never twice": func(int) float64 { return .8 + .4*dice.Float64() },
	} {
		file := rowsOf("x,room,tau,counts", func(i int, x float64, count counter) string {
			tau := time(i)
			return fmt.Sprint(x, ",", 20+dice.Float64(), ",", 20*tau, ",", count(tau))
		})
		if _, err := quick(file, Options{X: "x"}); err == nil || !strings.Contains(err.Error(), "--time 3") {
			t.Errorf("%s: %v", what, err)
		}
		fit, err := quick(file, Options{X: "x", Time: "3"})
		agrees(t, what, fit.out, err, "counting time", fringeOf)
	}
	// These counts scatter more than counts do, and the other columns are worked out from them.
	fit, err := quick(rowsOf("x,counts,tenth,root,more", func(_ int, x float64, count counter) string {
		n := 3 * count(1)
		return fmt.Sprint(x, ",", n, ",", n/10, ",", 2*math.Sqrt(n), ",", n+900)
	}), Options{X: "x"})
	agrees(t, "derived columns", fit.out, err, "not used", fringeOf)
}

func TestFlawedScansAreStillFitted(t *testing.T) {
	dice := rand.New(seeded())
	beside := func(other func() float64) func(int, float64, counter) string {
		return func(_ int, x float64, count counter) string { return fmt.Sprint(x, ",", count(1), ",", other()) }
	}
	s18 := func(format string) func(int, float64, counter) string {
		return func(i int, x float64, count counter) string {
			n := count(1)
			return fmt.Sprintf(format, i+1, x, n, 2000-n+float64(dice.IntN(9)), 3776450768+27*i)
		}
	}
	for _, c := range []struct {
		says, head string
		row        func(int, float64, counter) string
	}{
		{result.Warning + "D3", "x,D2,D3", beside(func() float64 { return 0 })},
		{result.Warning + "D3", "x,D2,D3", beside(func() float64 { return 2269 })},
		{result.Warning + "D3", "x,D2,D3", beside(distuv.Poisson{Lambda: 30, Src: dice}.Rand)},
		{result.Warning + "D3", "x,D3,D2", func(_ int, x float64, count counter) string { return fmt.Sprint(x, ",7,", count(1)) }},
		{"divided by", "x,rate,error", func(i int, x float64, count counter) string {
			n := count(.012)
			return fmt.Sprintf("%g,%.2f,%.2f", x, n/5, math.Sqrt(n)/5)
		}},
		{result.Warning + "Errors of 0", "x,signal,error", func(_ int, x float64, count counter) string {
			n := count(1)
			return fmt.Sprintf("%g,%.4f,%.2f", x, n/3000, math.Sqrt(n)/3000)
		}},
		{"counting time", "x,duration,counts", func(i int, x float64, count counter) string {
			return fmt.Sprint(x, ",", []string{"0:00:30", "0:01:00"}[i%2], ",", count(float64(1+i%2)))
		}},
		{"9 rows with no reading", "x,counts", func(i int, x float64, count counter) string {
			return fmt.Sprint(x, ",", []string{fmt.Sprint(count(1)), ""}[i/32])
		}},
		{"x is column 2,", "* script file: a.cfg", s18("0\t%[2]g\t20\t%[3]g\t%[4]g\t%[5]d\t0")},
		{"x is column 7, which moves", "* script file: a.cfg", s18("%[1]d\t0\t20\t%[3]g\t%[4]g\t%[5]d\t%[2]g")},
		{"x is column 1 ", "# ps_pos exposure_time(s) O-Beam H-Beam time(s)", s18("%[2]g 20 %[3]g %[4]g %[5]d")},
		{"x is column 2,", "# ps_pos exposure_time(s) O-Beam H-Beam time(s)", s18("0 %[2]g 20 %[3]g %[4]g %[5]d")},
		{"never changes", "alpha,beta,N", s18("45,%[2]g,%[3]g")},
	} {
		fit, err := quick(rowsOf(c.head, c.row), Options{})
		agrees(t, c.head+": "+c.says, fit.out, err, c.says, fringeOf)
	}
}
