package rig

import (
	"fmt"
	"math"
	"math/cmplx"
	"sync"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// The parts of an apparatus of shape trace.Stations.
const (
	pairSource = iota
	pairStation1
	pairStation2
	pairWindow
)

// PairSetup is what the Bell tests have in common.
type PairSetup struct {
	Rule        unit.StationRule
	SourceAngle float64 // degrees; NaN for a random one
	Seed        int64
}

// pairs is a source between two observers.
type pairs struct {
	stream    random.Wide
	angle     float64
	observers [2]observer
	sent      int64
	point     int
}

// observer is one station with its own random streams and its own settings. Nothing in it
// refers to the other one.
type observer struct {
	station          unit.Station
	outcomes, delays random.Wide
	coins            random.Coins
	angles           []float64 // one setting, or two to pick from
}

// flight is a block of pairs on their way.
type flight struct {
	turns unit.Column
	at    [2]unit.Arrivals
	size  int
}

var flights = sync.Pool{New: func() any { return new(flight) }}

func newPairs(setup PairSetup, point int, settings [2][]float64) pairs {
	p := pairs{stream: random.NewWide(setup.Seed, point, pairSource), angle: setup.SourceAngle, point: point}
	for i, angles := range settings {
		p.observers[i] = observer{
			station: unit.NewStation(setup.Rule, [2]complex128{
				phase.Degrees(angles[0]), phase.Degrees(angles[len(angles)-1]),
			}),
			outcomes: random.NewWide(setup.Seed, point, 1+2*i), delays: random.NewWide(setup.Seed, point, 2+2*i),
			coins: random.NewCoins(setup.Seed, point, pairStation1+i), angles: angles,
		}
	}
	return p
}

// send has the stations measure pairs, and hands their finished records to compare, a block at a
// time. A watcher gets blocks of one.
func (p *pairs) send(count int64, w *trace.Watcher, compare func(*flight)) {
	f := flights.Get().(*flight)
	defer flights.Put(f)
	for ; count > 0; count -= int64(f.size) {
		f.size = int(min(count, unit.BlockSize))
		if w != nil {
			f.size = 1
		}
		p.emit(f)
		for i := range p.observers {
			p.observers[i].observe(&f.at[i], f.size)
			if w != nil {
				p.note(w, i, &f.at[i])
			}
		}
		compare(f)
	}
}

// emit sends φ to station 1 and φ + 90° to station 2.
func (p *pairs) emit(f *flight) {
	one, two, n := &f.at[0], &f.at[1], f.size
	p.sent += int64(n)
	padded := phase.Padded(n)
	if math.IsNaN(p.angle) {
		p.stream.Fill(f.turns[:n])
		phase.TurnsOf(f.turns[:padded], one.Cos[1:1+padded], one.Sin[1:1+padded])
	} else {
		phi := phase.Degrees(p.angle)
		for k := range n {
			one.Cos[1+k], one.Sin[1+k] = real(phi), imag(phi)
		}
	}
	copy(two.Sin[1:1+n], one.Cos[1:])
	unit.Negate((*unit.Column)(two.Cos[1:]), (*unit.Column)(one.Sin[1:]), n)
}

func (o *observer) observe(a *unit.Arrivals, n int) {
	a.Second = 0
	if len(o.angles) == 2 {
		a.Second = unit.Set(o.coins.Toss(n))
	}
	o.outcomes.Fill(a.UOutcome[:n])
	o.delays.Fill(a.UDelay[:n])
	o.station.Measure(a, n)
}

func (p *pairs) note(w *trace.Watcher, side int, a *unit.Arrivals) {
	o, outcome := &p.observers[side], 2*int(a.Plus)-1
	w.Click(trace.Click{
		Event: p.sent, Point: p.point, Detector: [2]string{"alice", "bob"}[side],
		Outcome: outcome, Setting: o.angles[a.Second], Delay: a.Delay[0],
	})
	if !w.Tracing {
		return
	}
	previous, psi := complex(a.Cos[0], a.Sin[0]), complex(a.Cos[1], a.Sin[1])
	if side == 0 {
		w.Hops = append(w.Hops, trace.Hop{
			Part: pairSource, Name: "source", Clock: math.NaN(), Polarization: degrees(psi),
			Outcome: fmt.Sprintf("sends %.1f° to station 1 and %.1f° to station 2",
				degrees(psi), degrees(phase.TimesI(psi))),
		})
	}
	hop := trace.Hop{
		Part: pairStation1 + side, Name: fmt.Sprintf("station %d", side+1), Counted: true,
		Clock: math.NaN(), Polarization: degrees(psi), Odds: trace.Either("+1", "−1", a.Odds[0]),
		Drawn: a.UOutcome[0], Exit: 1 - int(a.Plus),
		Outcome: fmt.Sprintf("outcome %+d at %.4g°; delay %s, second delay %s", outcome, o.angles[a.Second],
			trace.Nanoseconds(a.Delay[0]), trace.Nanoseconds(a.Local[0])),
	}
	if o.station.Memory {
		hop = trace.Remembering(hop, trace.Memory{Holds: trace.Polarization, Angle: degrees(previous)},
			trace.Memory{Holds: trace.Polarization, Angle: degrees(psi)})
		if a.Delay[0] > 0 {
			hop.After += fmt.Sprintf(" (z = %.3f)", a.Local[0]/a.Delay[0])
		}
	}
	w.Hops = append(w.Hops, hop)
}

func noteWindow(w *trace.Watcher, offset int, name, outcome string, kept bool) {
	w.Hops = append(w.Hops, trace.Hop{
		Part: pairWindow + offset, Exit: -1, Name: name, Outcome: outcome, Counted: kept,
		Clock: math.NaN(), Polarization: math.NaN(),
	})
}

func degrees(z complex128) float64 { return math.Mod(cmplx.Phase(z)*180/math.Pi+360, 360) }
