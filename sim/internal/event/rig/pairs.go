package rig

import (
	"fmt"
	"math"
	"math/cmplx"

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

// StreamsPerPoint is how many random streams a Bell test uses at each point.
const StreamsPerPoint = 3

// PairSetup is what the Bell tests have in common.
type PairSetup struct {
	Rule        unit.StationRule
	SourceAngle float64 // degrees; NaN for a random one
	Seed        int64
}

// pairs is a source between two observers.
type pairs struct {
	stream    random.Stream
	next      complex128
	fixed     bool
	observers [2]observer
	sent      int64
	point     int
}

// observer is one station with its own random stream and its own settings. Nothing in it
// refers to the other one.
type observer struct {
	station unit.Station
	stream  random.Stream
	axes    [2]complex128
	angles  []float64 // one setting, or two to pick from
	index   int
}

func newPairs(setup PairSetup, point int, settings [2][]float64) pairs {
	p := pairs{stream: random.New(setup.Seed, StreamsPerPoint*point, 0), point: point}
	if p.fixed = !math.IsNaN(setup.SourceAngle); p.fixed {
		p.next = phase.Degrees(setup.SourceAngle)
	} else {
		p.next = phase.Turns(p.stream.Uniform())
	}
	for i, angles := range settings {
		o := &p.observers[i]
		*o = observer{station: unit.NewStation(setup.Rule), stream: random.New(setup.Seed, StreamsPerPoint*point+1+i, 0), angles: angles, index: i}
		for k, angle := range angles {
			o.axes[k] = phase.Degrees(angle)
		}
	}
	return p
}

// emit returns the direction φ of the first particle. The second gets φ + 90°.
func (p *pairs) emit() (phi complex128) {
	p.sent++
	if phi = p.next; !p.fixed {
		p.next = phase.Turns(p.stream.Uniform()) // ready ahead of time, so the stations never wait for it
	}
	return phi
}

func (p *pairs) observe(o *observer, setting int, psi complex128, w *trace.Watcher) unit.Reading {
	previous, u := o.station.Previous, o.stream.Uniform()
	reading := o.station.Measure(psi, o.axes[setting&1], u, o.stream.Uniform())
	if w != nil {
		p.note(w, o, setting, psi, previous, reading, u)
	}
	return reading
}

func (p *pairs) note(w *trace.Watcher, o *observer, setting int, psi, previous complex128, r unit.Reading, u float64) {
	outcome := 2*r.Plus - 1
	w.Click(trace.Click{
		Event: p.sent, Point: p.point, Detector: [2]string{"alice", "bob"}[o.index],
		Outcome: outcome, Setting: o.angles[setting], Delay: r.Delay,
	})
	if !w.Tracing {
		return
	}
	if o.index == 0 {
		w.Hops = append(w.Hops, trace.Hop{
			Part: pairSource, Name: "source", Clock: math.NaN(), Polarization: degrees(psi),
			Outcome: fmt.Sprintf("sends %.1f° to station 1 and %.1f° to station 2", degrees(psi), degrees(phase.TimesI(psi))),
		})
	}
	hop := trace.Hop{
		Part: pairStation1 + o.index, Name: fmt.Sprintf("station %d", o.index+1), Counted: true,
		Clock: math.NaN(), Polarization: degrees(psi), Odds: trace.Either("+1", "−1", r.Odds), Drawn: u, Exit: 1 - r.Plus,
		Outcome: fmt.Sprintf("outcome %+d at %.4g°; delay %s, local %s", outcome, o.angles[setting], nanoseconds(r.Delay), nanoseconds(r.Local())),
	}
	if o.station.Memory {
		hop = trace.Remembering(hop, trace.Memory{Holds: trace.Polarization, Angle: degrees(previous)}, trace.Memory{Holds: trace.Polarization, Angle: degrees(psi)})
		hop.After += fmt.Sprintf(" (z = %.3f)", r.Z)
	}
	w.Hops = append(w.Hops, hop)
}

func noteWindow(w *trace.Watcher, offset int, name, outcome string, kept bool) {
	w.Hops = append(w.Hops, trace.Hop{
		Part: pairWindow + offset, Exit: -1, Name: name, Outcome: outcome, Counted: kept,
		Clock: math.NaN(), Polarization: math.NaN(),
	})
}

func nanoseconds(t float64) string {
	if t >= 100 {
		return fmt.Sprintf("%.0f ns", t)
	}
	return fmt.Sprintf("%.3g ns", t)
}

func degrees(z complex128) float64 { return math.Mod(cmplx.Phase(z)*180/math.Pi+360, 360) }
