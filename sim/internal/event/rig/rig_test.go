package rig

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

var malus = PairSetup{
	Rule:        unit.StationRule{Malus: true, Memory: true, Exponent: 4, MaxDelay: 5000},
	SourceAngle: math.NaN(),
	Seed:        1,
}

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
	for _, kappa := range []float64{.995, 1} {
		compareYoung(t, kappa, -25, 25)
		compareYoung(t, kappa, 25)
	}
}

func compareYoung(t *testing.T, kappa float64, doors ...float64) {
	const gamma, walkers = .9, 20000
	layout := YoungLayout{Doors: doors, Detectors: []float64{-60, -20, 0, 35, 50}, Distance: 5000}
	tuned := NewYoung(layout, gamma, kappa, 3)
	routes, odds, u := tuned.routes, tuned.clicks, []float64{0}
	tuned.Send(walkers, nil)

	var x [5]complex128
	var clicks [5]int64
	for range walkers {
		for k := range x {
			x[k] *= complex(kappa, 0)
		}
		routes.Fill(u)
		door, k := layout.Doors[int(10*u[0])%len(doors)], int(5*u[0])
		x[k] = gamma*x[k] + (1-gamma)*cmplx.Rect(1, 2*math.Pi*math.Hypot(5000, layout.Detectors[k]-door))
		odds.Fill(u)
		if u[0] < math.Pow(cmplx.Abs(x[k]), 2) {
			clicks[k]++
		}
	}
	for k, post := range tuned.Posts {
		if post.Clicks != clicks[k] || post.Clicks == 0 {
			t.Errorf("detector %d has %d clicks, want %d", k, post.Clicks, clicks[k])
		}
	}
}

func TestEPRBWindowsMatchAPlainCount(t *testing.T) {
	blocks := NewEPRB(malus, 30, 200, 0)
	blocks.Send(5000, nil)
	var all, coincident Outcomes
	clicks := records(NewEPRB(malus, 30, 200, 0).Send)
	for n, a := range clicks["alice"] {
		b := clicks["bob"][n]
		all[(a.Outcome+1)/2][(b.Outcome+1)/2]++
		coincident[(a.Outcome+1)/2][(b.Outcome+1)/2] += int64(unit.Bit(math.Abs(a.Delay-b.Delay) <= 200))
	}
	if blocks.All != all || blocks.Coincidence != coincident {
		t.Errorf("blocks count %v and %v, want %v and %v", blocks.All, blocks.Coincidence, all, coincident)
	}
}

func TestHBTMatchesTheLiteralRule(t *testing.T) {
	const delay, gamma, hold, pairs = .3, .9, 70, 5000
	tuned := NewHBT(delay, gamma, hold, 3, 0)
	literal := *tuned // for its random streams
	tuned.Send(pairs, nil)
	var x [2]complex128
	var phases [2]float64
	var want [3]int64
	for n := range pairs {
		if n%hold == 0 {
			phases = [2]float64{literal.stream.Uniform(), literal.stream.Uniform()}
		}
		var fired [2]bool
		for source, turns := range phases {
			k, u := int(literal.paths.Toss(1)), []float64{0}
			x[k] = gamma*x[k] + (1-gamma)*cmplx.Rect(1, 2*math.Pi*(turns+delay*float64(source*k)))
			literal.clicks.Fill(u)
			if u[0] < math.Pow(cmplx.Abs(x[k]), 2) {
				fired[k], want[k] = true, want[k]+1
			}
		}
		want[2] += int64(unit.Bit(fired[0] && fired[1]))
	}
	if tuned.Counts != want {
		t.Errorf("counts %v, want %v", tuned.Counts, want)
	}
}
