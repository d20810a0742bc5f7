// Package network builds the units of a wiring and sends particles through them.
package network

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/interpreter"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/text"
)

// MostHops is how many units a particle may meet before it counts as trapped.
const MostHops = 1_000_000

const hopsInATurn = 128

// Setup is what all devices of a network share.
type Setup struct {
	Gamma  float64
	NoDice bool
	Seed   int64
	Lane   int // with the seed, it picks the random streams
	// Clicked names a unit's clicks, and says at which point they are counted.
	Clicked func(unit, configuration int) (point int, detector string)
	// Handover is set for a network that takes the place of another while the source stays on.
	Handover *Handover
	// Patience is consulted while a particle goes round and round. It may be nil.
	Patience *giveway.Patience

	firstStream int // keeps the two arms of a pair's wiring apart
}

// Network is one set of devices, each with its own random stream.
type Network struct {
	_       [64]byte // keeps other workers' networks off this one's cache lines
	nodes   []node
	sent    [2]int64      // by configuration
	earlier int64         // particles that the source sent into other networks
	chosen  unit.Set      // the particles of the block whose delayed choice has fallen
	open    unit.Set      // and those for which it took the target out
	coin    random.Stream // of the delayed choice
	drawn   float64       // its last number
	loops   bool
	err     error
	wiring  wiring.Wiring
	setup   Setup
	_       [64]byte
}

// node is a device in its place.
type node struct {
	waiting [2]unit.Set // at each input
	device  unit.Device
	chance  random.Stream
	to      [2]wiring.Link
	count   [2]int64 // by configuration
	arrived unit.Set // the particles that it has counted, until a station clears it

	flows *[2]Flow // by output; nil unless there is a Handover

	counts, chooses, removable bool
}

// Devices are those of a wiring: a Network, or Pairs.
type Devices interface {
	Send(events int64, w *trace.Watcher)
	Err() error
	// Read returns what a series has counted, and what that is out of.
	Read(wiring.Measure) (count, trials int64)
	Keep(index int) (kept unit.Kept, remembers bool)
	Memory(index int) trace.Memory
	Flows(index int) [2]Flow
	Carrying(trace.Hop, unit.Message) trace.Hop
}

// New builds the devices, which are blank unless there is a Handover.
func New(w wiring.Wiring, setup Setup) Devices {
	if w.SendsPairs() {
		return newPairs(w, setup)
	}
	return newNetwork(w, setup)
}

func newNetwork(w wiring.Wiring, setup Setup) *Network {
	n := &Network{
		nodes: make([]node, len(w.Units), len(w.Units)+1), // the spare is padding
		loops: w.Returns() != nil, wiring: w, setup: setup,
	}
	streams := setup.firstStream // mirrors take none, so a table counts as the same wiring does without them
	readsMessage := func(to wiring.Link) bool { return to != wiring.Lost && w.Units[to.Unit].Kind != wiring.Counter }
	programs := map[float64]*interpreter.Program{} // by transmission
	for i, wired := range w.Wired() {
		u := &w.Units[i]
		own := unit.Setup{
			Settings: u.Settings,
			Wired:    wired,
			Last:     !slices.ContainsFunc(u.Links(), readsMessage),
			Gamma:    setup.Gamma,
			NoDice:   setup.NoDice,
			Kept:     setup.Handover.kept(i),
		}
		n.nodes[i] = node{
			chance: random.New(setup.Seed, setup.Lane, streams),
			to:     [2]wiring.Link{wiring.Lost, wiring.Lost}, counts: u.Kind.Counts, removable: w.Removable(i),
		}
		if w.Rule != nil && u.Kind == wiring.Splitter {
			if programs[u.Transmission] == nil {
				programs[u.Transmission] = compile(w, u.Transmission, setup.Gamma)
			}
			n.nodes[i].device = unit.NewRuled(programs[u.Transmission], own, n.nodes[i].chance)
		} else {
			n.nodes[i].device = unit.New(u.Kind, own)
		}
		copy(n.nodes[i].to[:], u.Links())
		if setup.Handover != nil {
			n.nodes[i].flows = new([2]Flow)
		}
		if u.Kind != wiring.Mirror {
			streams++
		}
	}
	n.coin = random.New(setup.Seed, setup.Lane, streams)
	if setup.Handover != nil {
		n.earlier = setup.Handover.Sent
	}
	if w.Choice != nil {
		n.nodes[w.Choice.After].chooses = true
	}
	return n
}

func compile(w wiring.Wiring, transmission, gamma float64) *interpreter.Program {
	values := maps.Clone(w.RuleValues)
	values["transmission"], values["gamma"] = transmission, gamma
	return interpreter.Compile(w.Rule, func(name string) float64 { return values[name] })
}

// Read returns how many particles a counter or tap has seen in a configuration, and how many went through.
func (n *Network) Read(m wiring.Measure) (count, trials int64) {
	return n.nodes[m.Unit].count[m.Configuration], n.sent[m.Configuration]
}

// Err returns why the network has stopped sending, or nil.
func (n *Network) Err() error { return n.err }

var blocks = sync.Pool{New: func() any { return new(unit.Block) }}

// Send sends particles. In a loop, a particle could overtake the one before it, and a watcher
// wants their stories apart; there, each goes to its end before the next starts.
func (n *Network) Send(particles int64, w *trace.Watcher) {
	b := blocks.Get().(*unit.Block)
	defer blocks.Put(b)
	for particles > 0 && n.err == nil {
		size := n.blockSize(particles, w)
		n.pass(b, size, w)
		particles -= size
	}
}

// blockSize returns how many of some particles can go together.
func (n *Network) blockSize(particles int64, w *trace.Watcher) int64 {
	if n.loops || w != nil {
		return 1
	}
	return min(particles, unit.BlockSize)
}

// pass sends one block.
func (n *Network) pass(b *unit.Block, size int64, w *trace.Watcher) {
	b.Watched = w != nil || n.setup.Handover != nil
	b.Sent, n.chosen, n.open = n.earlier+n.sent[wiring.Closed]+n.sent[wiring.Open], 0, 0
	if n.loops || w != nil {
		n.follow(b, w)
	} else {
		n.sweep(b, unit.FirstOf(int(size)))
	}
	if b.Err != nil {
		n.err, b.Err = b.Err, nil
	}
	if n.err == nil {
		n.sent[wiring.Open] += n.open.Size()
		n.sent[wiring.Closed] += size - n.open.Size()
	}
}

// sweep takes a block of particles past each device in turn.
func (n *Network) sweep(b *unit.Block, all unit.Set) {
	nodes := n.nodes
	nodes[0].waiting[0] = all
	for i := range nodes {
		d := &nodes[i]
		in0, in1 := d.waiting[0], d.waiting[1]
		if in0|in1 == 0 {
			continue
		}
		d.waiting = [2]unit.Set{}
		out0, out1 := n.meet(d, b, in0, in1)
		if to := d.to[0]; to.Unit >= 0 {
			nodes[to.Unit].waiting[to.Port&1] |= out0
		}
		if to := d.to[1]; to.Unit >= 0 {
			nodes[to.Unit].waiting[to.Port&1] |= out1
		}
	}
}

// follow takes a block of one particle wherever it goes.
func (n *Network) follow(b *unit.Block, w *trace.Watcher) {
	for at, hops := (wiring.Link{}), 0; at != wiring.Lost; hops++ {
		if hops == MostHops {
			n.err = fmt.Errorf("particle %d is trapped in the loop through unit %s: it has met %d units, "+
				"the limit, and not got out; give the loop a wider way out, or lower gamma",
				b.Sent+1, text.Quote(n.wiring.Units[at.Unit].ID), MostHops)
			return
		}
		if hops%hopsInATurn == hopsInATurn-1 {
			n.err = n.setup.Patience.Pause()
			if n.err != nil {
				return
			}
		}
		var story story
		if w != nil {
			story = n.begin(w, b, at)
		}
		d := &n.nodes[at.Unit]
		out0, out1 := n.meet(d, b, unit.Set(1-at.Port), unit.Set(at.Port))
		exit := int(out1)
		at = d.to[exit&1]
		if out0|out1 == 0 {
			exit, at = -1, wiring.Lost
		}
		if w != nil && b.Err == nil {
			story.finish(exit)
		}
	}
}

// meet has a device apply its rule, and keeps the books around it.
func (n *Network) meet(d *node, b *unit.Block, in0, in1 unit.Set) (out0, out1 unit.Set) {
	if d.removable { // a device that is out of the way neither sees nor learns
		out0, out1, in0, in1 = in0&n.open, in1&n.open, in0&^n.open, in1&^n.open
	}
	if in0|in1 != 0 {
		left0, left1 := d.device.Meet(b, in0, in1, &d.chance)
		out0, out1 = out0|left0, out1|left1
	}
	if d.counts {
		d.arrived |= in0 | in1
		d.count[wiring.Closed] += ((in0 | in1) &^ n.open).Size()
		d.count[wiring.Open] += ((in0 | in1) & n.open).Size()
	}
	if d.flows != nil {
		d.flows[0].add(b, out0)
		d.flows[1].add(b, out1)
	}
	if d.chooses {
		n.choose(b, (in0|in1)&^n.chosen)
	}
	return out0, out1
}

// choose lets the delayed choice fall for some particles.
func (n *Network) choose(b *unit.Block, some unit.Set) {
	choice := n.wiring.Choice
	n.chosen |= some
	if some != 0 && choice.Block == 0 { // all have the same odds
		n.open |= unit.Set(n.coin.Sieve(uint64(some), choice.Removal))
		n.drawn = n.coin.Last()
		return
	}
	for rest := some; rest != 0; rest = rest.Rest() {
		p := rest.First()
		n.drawn = n.coin.Uniform()
		n.open |= unit.Only(p, unit.Bit(n.drawn < choice.Odds(b.Sent+int64(p))))
	}
}
