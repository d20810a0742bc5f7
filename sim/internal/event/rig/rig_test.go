package rig

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

var malus = PairSetup{Rule: unit.StationRule{Malus: true, Memory: true, Exponent: 4, MaxDelay: 5000}, SourceAngle: math.NaN(), Seed: 1}

func records(send func(int64, *trace.Watcher)) map[string][]trace.Click {
	clicks := map[string][]trace.Click{}
	send(5000, &trace.Watcher{OnClick: func(c trace.Click) { clicks[c.Detector] = append(clicks[c.Detector], c) }})
	return clicks
}

func TestStation1IgnoresStation2sSetting(t *testing.T) {
	first, second := records(NewEPRB(malus, 22.5, 1, 0).Send), records(NewEPRB(malus, 70, 1, 0).Send)
	if len(first["alice"]) != 5000 || !slices.Equal(first["alice"], second["alice"]) {
		t.Error("station 1's record changed with station 2's setting")
	}
	if slices.EqualFunc(first["bob"], second["bob"], func(a, b trace.Click) bool { return a.Outcome == b.Outcome }) {
		t.Error("station 2's outcomes did not change with its own setting")
	}
}

func TestWindowsMatchAPlainCount(t *testing.T) {
	for _, windows := range [][]float64{{3}, {1000, 1, 30}, {5, 5, 50, 500, 5000}} {
		c := NewCHSH(malus, windows)
		clicks := records(c.Send)
		for i, got := range c.Kept(windows) {
			var want [4]Agreement
			for n, a := range clicks["alice"] {
				if b := clicks["bob"][n]; math.Abs(a.Delay-b.Delay) <= windows[i] {
					k := 2*slices.Index(CHSHSettings[0], a.Setting) + slices.Index(CHSHSettings[1], b.Setting)
					want[k].Pairs++
					want[k].Equal += int64(unit.Bit(a.Outcome == b.Outcome))
				}
			}
			if got != want {
				t.Errorf("window %v keeps %v, want %v", windows[i], got, want)
			}
		}
	}
}

// The rig computes messages once and shrinks a memory only when it is next needed.
func TestYoungMatchesTheLiteralRule(t *testing.T) {
	const gamma, kappa, walkers = .9, .995, 20000
	layout := YoungLayout{Doors: []float64{-25, 25}, Detectors: []float64{-60, -20, 0, 35, 50}, Distance: 5000}
	tuned := NewYoung(layout, gamma, kappa, 3)
	tuned.Send(walkers, nil)

	stream := random.New(3, 0, 0)
	var x [5]complex128
	var clicks [5]int64
	for range walkers {
		for k := range x {
			x[k] *= kappa
		}
		door, k := layout.Doors[int(2*stream.Uniform())], int(5*stream.Uniform())
		x[k] = gamma*x[k] + (1-gamma)*cmplx.Rect(1, 2*math.Pi*math.Hypot(5000, layout.Detectors[k]-door))
		if stream.Uniform() < math.Pow(cmplx.Abs(x[k]), 2) {
			clicks[k]++
		}
	}
	for k, post := range tuned.Posts {
		if post.Clicks != clicks[k] || post.Clicks == 0 {
			t.Errorf("detector %d has %d clicks, want %d", k, post.Clicks, clicks[k])
		}
	}
}
