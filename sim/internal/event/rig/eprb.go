package rig

import (
	"fmt"
	"math"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// Outcomes counts pairs by the two stations' results, with index 1 for +1 and 0 for −1.
type Outcomes [2][2]int64

// Total returns the number of pairs.
func (o Outcomes) Total() int64 { return o[0][0] + o[0][1] + o[1][0] + o[1][1] }

// Equal returns the number of pairs whose product is +1.
func (o Outcomes) Equal() int64 { return o[0][0] + o[1][1] }

// Plus returns how often station 0 or 1 saw +1.
func (o Outcomes) Plus(station int) int64 { return o[1][1] + o[1-station][station] }

// add counts some pairs of a block, given those with +1 at each station.
func (o *Outcomes) add(pairs, one, two unit.Set) {
	o[0][0] += (pairs &^ one &^ two).Size()
	o[0][1] += (pairs &^ one & two).Size()
	o[1][0] += (pairs & one &^ two).Size()
	o[1][1] += (pairs & one & two).Size()
}

// EPRB measures pairs with station 1 at 0° and station 2 at a fixed angle.
type EPRB struct {
	_                       [64]byte // keeps other workers' rigs off this one's cache lines
	All, Coincidence, Local Outcomes

	pairs
	window float64
	_      [64]byte
}

// NewEPRB returns the apparatus for one angle of station 2, in degrees.
func NewEPRB(setup PairSetup, angle, window float64, point int) *EPRB {
	return &EPRB{pairs: newPairs(setup, point, [2][]float64{{0}, {angle}}), window: window}
}

// Send sends pairs one after another. The windows see only the two finished records.
func (e *EPRB) Send(pairs int64, w *trace.Watcher) {
	e.send(pairs, w, func(f *flight) {
		one, two := &f.at[0], &f.at[1]
		e.All.add(unit.FirstOf(f.size), one.Plus, two.Plus)
		e.Coincidence.add(unit.Within(&one.Delay, &two.Delay, e.window, f.size), one.Plus, two.Plus)
		e.Local.add(f.prompt(e.window), one.Plus, two.Plus)
		if w != nil && w.Tracing {
			noteVerdict(w, 0, "coincidence", "delays differ by", math.Abs(one.Delay[0]-two.Delay[0]), e.window)
			noteLocalWindow(w, 1, f, e.window)
		}
	})
}

// prompt returns the pairs whose local delays are both within a window.
func (f *flight) prompt(window float64) unit.Set {
	return unit.BothWithin(&f.at[0].Local, &f.at[1].Local, window, f.size)
}

func noteLocalWindow(w *trace.Watcher, offset int, f *flight, window float64) {
	noteVerdict(w, offset, "prompt", "longer second delay", max(f.at[0].Local[0], f.at[1].Local[0]), window)
}

func noteVerdict(w *trace.Watcher, offset int, name, measure string, delay, window float64) {
	verdict := "pair dropped, %s %.4g ns > %.4g ns"
	if delay <= window {
		verdict = "pair kept, %s %.4g ns ≤ %.4g ns"
	}
	noteWindow(w, offset, name, fmt.Sprintf(verdict, measure, delay, window), delay <= window)
}
