package rig

import (
	"fmt"
	"math"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// Extended is the EPRB experiment with a second polarizer in each station. Outcomes 0 and 1 are
// those of the stations' first polarizers, and 2 and 3 those of their second ones.
type Extended struct {
	_     [64]byte // keeps other workers' rigs off this one's cache lines
	Kept  int64
	Equal [4][4]int64 // kept pairs on which two outcomes agree, with the lower number first
	pairs
	seconds [2]secondPolarizer
	window  float64
	_       [64]byte
}

// secondPolarizer is turned by an angle c from the first. A photon left that one along it or
// across it, so by Malus' law its outcome repeats if u < cos²c.
type secondPolarizer struct {
	stream  random.Wide
	angle   float64
	u, odds unit.Column
}

// NewExtended returns the apparatus for one angle of station 2, and those of the second polarizers.
func NewExtended(setup PairSetup, angle float64, seconds [2]float64, window float64, point int) *Extended {
	e := &Extended{pairs: newPairs(setup, point, [2][]float64{{0}, {angle}}), window: window}
	for side, turned := range seconds {
		second := &e.seconds[side]
		second.stream, second.angle = random.NewWide(setup.Seed, point, 5+side), turned
		for p := range second.odds {
			second.odds[p] = math.Pow(real(phase.Degrees(turned)), 2)
		}
	}
	return e
}

// Sent returns the number of pairs sent.
func (e *Extended) Sent() int64 { return e.sent }

// Send sends pairs one after another. The local window sees only the first polarizers' delays.
func (e *Extended) Send(pairs int64, w *trace.Watcher) {
	e.send(pairs, w, func(f *flight) {
		plus := [4]unit.Set{f.at[0].Plus, f.at[1].Plus}
		for side := range e.seconds {
			second := &e.seconds[side]
			second.stream.Fill(second.u[:f.size])
			plus[2+side] = ^(plus[side] ^ unit.Below(&second.u, &second.odds, f.size))
			if w != nil && w.Tracing {
				e.noteSecond(w, side, plus[side].Has(0), plus[2+side].Has(0))
			}
		}
		kept := f.prompt(e.window)
		e.Kept += kept.Size()
		for i := 0; i < len(plus) && kept != 0; i++ {
			for j := i + 1; j < len(plus); j++ {
				e.Equal[i][j] += (kept &^ (plus[i] ^ plus[j])).Size()
			}
		}
		if w != nil && w.Tracing {
			noteLocalWindow(w, len(e.seconds), f, e.window)
		}
	})
}

func (e *Extended) noteSecond(w *trace.Watcher, side, first, plus int) {
	second := &e.seconds[side]
	w.Hops = append(w.Hops, trace.Hop{
		Part: pairWindow + side, Name: fmt.Sprintf("second %d", side+1), Clock: math.NaN(),
		Polarization: math.Mod(e.observers[side].angles[0]+second.angle+float64(90*(1-plus))+720, 180),
		Odds:         trace.Either("the same", "the other", second.odds[0]), Drawn: second.u[0],
		Outcome: fmt.Sprintf("outcome %d is %+d, after %+d", 3+side, 2*plus-1, 2*first-1),
	})
}
