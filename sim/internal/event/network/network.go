// Package network is the network engine: it builds the units of a wiring and sends particles
// through them one at a time.
package network

import (
	"math/rand/v2"

	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// The two configurations of a delayed choice. A network without one is always Closed.
const (
	Closed = 0
	Open   = 1
)

// Network is one set of devices with its own random stream.
type Network struct {
	_        [64]byte // keeps other workers' networks off this one's cache lines
	stream   random.Stream
	sent     [2]int64 // by configuration
	devices  []device
	emitted  unit.Message
	switcher unit.Switch
	normal   *rand.Rand // draws from stream
	wiring   wiring.Wiring
	point    int
	_        [64]byte
}

type device struct {
	kind      wiring.Kind
	single    bool // a plain splitter with one wired input
	chooses   bool // the delayed choice falls as a particle leaves this device
	removable bool
	to        [2]wiring.Link
	count     [2]int64 // by configuration
	value     float64
	turn      complex128
	axis      unit.Axis
	splitter  unit.Splitter
}

// particle is the one particle in the network.
type particle struct {
	message       unit.Message
	frequency     float64
	configuration int
}

// New builds fresh devices for one point of a run.
func New(w wiring.Wiring, gamma float64, seed int64, point int) *Network {
	n := &Network{
		stream: random.New(seed, point), wiring: w, point: point,
		devices: make([]device, len(w.Units), len(w.Units)+1), // the spare is padding
		emitted: unit.Polarized(w.Units[0].Value),
	}
	n.normal = rand.New(&n.stream)
	for i, inputs := range w.Wired() {
		u, first := w.Units[i], unit.Bit(!inputs[0])
		d := device{kind: u.Kind, to: u.To, value: u.Value}
		switch u.Kind {
		case wiring.Splitter:
			d.splitter, d.single = unit.NewSplitter(gamma, u.Value, u.Value, first), inputs[0] != inputs[1]
		case wiring.PolarizingSplitter:
			d.splitter = unit.NewSplitter(gamma, 1, 0, first)
		case wiring.Delay:
			d.turn = phase.Turns(u.Value)
		case wiring.HalfWave, wiring.QuarterWave, wiring.Polarizer:
			d.axis = unit.NewAxis(u.Value)
		case wiring.Switch:
			n.switcher = unit.Switch{Probability: u.Value, Block: w.Block}
		}
		for exit := u.Kind.Outputs(); exit < 2; exit++ {
			d.to[exit] = wiring.Lost // where counted and absorbed particles go
		}
		n.devices[i] = d
	}
	if w.Choice != nil {
		n.devices[w.Choice.After].chooses = true
		n.devices[w.Choice.Target].removable = true
	}
	return n
}

// Count returns how many particles a counter or tap has seen in a configuration.
func (n *Network) Count(index, configuration int) int64 { return n.devices[index].count[configuration] }

// Sent returns how many particles went through in a configuration.
func (n *Network) Sent(configuration int) int64 { return n.sent[configuration] }

// Send sends particles one after another, each to its end before the next starts.
func (n *Network) Send(particles int64, w *trace.Watcher) {
	devices := n.devices
	for range particles {
		p := particle{message: n.emitted, frequency: 1}
		if n.wiring.Sigma > 0 {
			p.frequency += n.wiring.Sigma * n.normal.NormFloat64()
		}
		if w != nil {
			n.noteEmission(w, &p)
		}
		for at := devices[0].to[0]; at.Unit >= 0; {
			d := &devices[at.Unit]
			if w != nil {
				n.noteArrival(w, at)
			}
			var exit int
			var odds, u float64
			switch {
			case d.removable && p.configuration == Open:
				exit = at.Port
			case d.single:
				u = n.stream.Uniform()
				exit, odds = d.splitter.RouteSingle(at.Port, &p.message, u)
			case d.kind.Splits():
				u = n.stream.Uniform()
				exit, odds = d.splitter.Route(at.Port, &p.message, u)
			case d.kind.Counts():
				d.count[p.configuration&1]++
			case d.kind == wiring.Delay && p.frequency == 1:
				p.message = p.message.Turned(d.turn)
			default:
				exit, odds, u = n.meet(d, &p)
			}
			if w != nil {
				n.noteDeparture(w, at, &p, exit, odds, u)
			}
			if d.chooses {
				n.choose(w, &p)
			}
			at = d.to[exit&1]
		}
		n.sent[p.configuration&1]++
	}
}

// meet applies the rules of the rarer devices, which would only slow Send's loop.
func (n *Network) meet(d *device, p *particle) (exit int, odds, u float64) {
	switch d.kind {
	case wiring.Delay:
		p.message = p.message.Turned(phase.Turns(d.value * p.frequency))
	case wiring.HalfWave:
		d.axis.HalfWave(&p.message)
	case wiring.QuarterWave:
		d.axis.QuarterWave(&p.message)
	case wiring.Polarizer:
		u = n.stream.Uniform()
		passed, odds := d.axis.Polarize(&p.message, u)
		return unit.Bit(!passed), odds, u
	case wiring.Absorber:
		u = n.stream.Uniform()
		return unit.Bit(u >= d.value), d.value, u
	case wiring.Switch:
		u = n.stream.Uniform()
		exit, odds = n.switcher.Route(&p.message, u)
	}
	return exit, odds, u
}

func (n *Network) choose(w *trace.Watcher, p *particle) {
	u := n.stream.Uniform()
	p.configuration = unit.Bit(u < n.wiring.Choice.Removal)
	if w != nil {
		n.noteChoice(w, p, u)
	}
}
