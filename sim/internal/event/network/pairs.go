package network

import (
	"cmp"
	"fmt"
	"math"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// Pairs is a pair source between two stations. Their records are compared only when both have finished.
type Pairs struct {
	_        [64]byte // keeps other workers' devices off these cache lines
	source   unit.PairSource
	stations [2]station
	window   float64
	sent     int64
	kept     wiring.Joint
	seats    []seat // of each unit of the wiring
	_        [64]byte
}

// seat is where a unit is among the stations' devices. One that no photon reaches has no station.
type seat struct {
	station *station
	index   int
}

func newPairs(w wiring.Wiring, setup Setup) *Pairs {
	arms := w.Arms()
	p := &Pairs{
		source: unit.NewPairSource(w.Units[0].Settings, random.NewWide(setup.Seed, setup.Lane, 0)),
		window: w.Window, kept: wiring.NewJoint(arms), seats: make([]seat, len(w.Units)),
	}
	for side, arm := range arms {
		p.stations[side] = newStation(arm, side, setup)
		for index, place := range arm.Places {
			p.seats[place] = seat{&p.stations[side], index}
		}
	}
	return p
}

// Send sends pairs.
func (p *Pairs) Send(pairs int64, w *trace.Watcher) {
	first, twin := blocks.Get().(*unit.Block), blocks.Get().(*unit.Block)
	defer blocks.Put(first)
	defer blocks.Put(twin)
	alice, bob := &p.stations[0], &p.stations[1]
	for pairs > 0 && p.Err() == nil {
		size := bob.blockSize(alice.blockSize(pairs, w), w)
		p.source.Emit(first, twin, int(size))
		both := alice.receive(first, size, w) & bob.receive(twin, size, w)
		if p.Err() != nil {
			return
		}
		kept := both & unit.Within(&first.Held, &twin.Held, p.window, int(size))
		for rest := kept; rest != 0; rest = rest.Rest() {
			k := rest.First()
			ends := p.kept.At(int(first.Setting[k]), int(twin.Setting[k]))
			ends[alice.counterOf(k)*p.kept.Counters[1]+bob.counterOf(k)]++
		}
		if w != nil && w.Tracing {
			w.Hops = append(w.Hops, p.verdict(both != 0, math.Abs(first.Held[0]-twin.Held[0])))
		}
		p.sent += size
		pairs -= size
	}
}

// verdict says what the window makes of a pair.
func (p *Pairs) verdict(bothClicked bool, apart float64) trace.Hop {
	hop := trace.Hop{Part: -1, Exit: -1, Name: "window", Clock: math.NaN(), Polarization: math.NaN()}
	switch {
	case !bothClicked:
		hop.Outcome = "a photon made no click, so the pair is dropped"
	case apart <= p.window:
		hop.Outcome = fmt.Sprintf("the clicks are %s apart, so the pair is kept", trace.Nanoseconds(apart))
	default:
		hop.Outcome = fmt.Sprintf("the clicks are %s apart, more than %s, so the pair is dropped",
			trace.Nanoseconds(apart), trace.Nanoseconds(p.window))
	}
	return hop
}

// Err returns why a station has stopped, or nil.
func (p *Pairs) Err() error { return cmp.Or(p.stations[0].err, p.stations[1].err) }

// Read returns what a series has counted, and what that is out of.
func (p *Pairs) Read(m wiring.Measure) (count, trials int64) {
	switch at := p.seats[m.Unit]; {
	case m.Windowed():
		part, whole := p.kept.Read(m)
		return int64(part), int64(whole)
	case m.Of == wiring.Kept:
		return int64(p.kept.Total()), p.sent
	case at.station != nil:
		return at.station.nodes[at.index].count[wiring.Closed], p.sent
	}
	return 0, p.sent
}

// Keep returns the memory of a device, if it has one.
func (p *Pairs) Keep(index int) (kept unit.Kept, remembers bool) {
	if at := p.seats[index]; at.station != nil {
		return at.station.Keep(at.index)
	}
	return kept, false
}

// Memory describes that memory.
func (p *Pairs) Memory(index int) trace.Memory {
	if at := p.seats[index]; at.station != nil {
		return at.station.Memory(at.index)
	}
	return trace.Memory{}
}

// Flows returns the meters of a device's outputs, with each last message as seen going east or south.
func (p *Pairs) Flows(index int) (flows [2]Flow) {
	switch at := p.seats[index]; {
	case index == 0:
		return [2]Flow{p.stations[0].flows(0)[0], p.stations[1].flows(0)[0]}
	case at.station != nil:
		return at.station.flows(at.index)
	}
	return flows
}

func (s *station) flows(index int) [2]Flow {
	flows := s.Flows(index)
	for exit, backward := range s.arm.Units[index].Backward {
		if backward {
			flows[exit].Last.V *= -1
		}
	}
	return flows
}

// Carrying returns a hop with the clock and the polarization of a message.
func (p *Pairs) Carrying(hop trace.Hop, m unit.Message) trace.Hop {
	return p.stations[0].Carrying(hop, m)
}
