package circuit

import (
	"fmt"
	"math"
	"strings"

	"ebes/sim/internal/event/trace"
)

// Apparatus has a part for each gate, between the source and the counters, where the wiring has many.
func (c circuit) Apparatus() trace.Apparatus {
	parts := []trace.Part{{Name: "source", Kind: "source", To: []int{1}}}
	spread := 0 // the qubits that may have either value by now
	for _, g := range c.gates {
		parts = append(parts, trace.Part{
			Name: g.name, Kind: "gate", Setting: g.symbol, To: []int{len(parts) + 1},
			Targets: g.targets, Controls: g.controls, Learns: g.hadamard && spread>>g.targets[0]&1 == 1,
		})
		if g.hadamard {
			spread |= 1 << g.targets[0]
		}
	}
	parts = append(parts, trace.Part{Name: "counters", Kind: "counters", Series: []string{"counts"}, Point: -1})
	return trace.Apparatus{Shape: trace.Gates, Qubits: c.qubits, Start: c.start, Parts: parts}
}

// Retell turns one particle's hops through the wiring into one for each gate.
func (c circuit) Retell(hops []trace.Hop) []trace.Hop {
	path, latest := c.start, hops[0]
	bits := func(path int) string { return fmt.Sprintf("%0*b", c.qubits, path) }
	next := func() trace.Hop {
		hops = hops[1:]
		latest = hops[0]
		return latest
	}
	told := []trace.Hop{latest}
	told[0].Polarization = math.NaN() // it plays no part
	told[0].Path, told[0].Outcome = path, "sends one particle down path "+bits(path)
	for i, g := range c.gates {
		hop, from := trace.Hop{Outcome: "leaves path " + bits(path) + " as it is"}, path
		bit := 1 << g.targets[0]
		switch {
		case g.hadamard:
			if path&bit != 0 {
				next()
			}
			hop = next()
			if hop.Exit == 1 {
				next()
			}
			path = path&^bit | hop.Exit*bit
			_, tally, _ := strings.Cut(hop.Outcome, ";")
			hop.Outcome = strings.TrimSuffix(fmt.Sprintf("in by path %s, out by %s;%s", bits(from), bits(path), tally),
				";")
			for k := range hop.Odds {
				hop.Odds[k].Of = bits(from&^bit | k*bit)
			}
		case g.turns != nil && g.turns(path) != 0:
			hop = next()
		case g.reroute != nil && g.reroute(path) != path:
			path = g.reroute(path)
			hop.Outcome = "reroutes " + bits(from) + " to " + bits(path)
		}
		hop.Part, hop.Name, hop.Exit, hop.Path = 1+i, g.name, 0, path
		hop.Clock, hop.Polarization = latest.Clock, math.NaN()
		told = append(told, hop)
	}
	counter := next()
	counter.Part, counter.Path, counter.Place = len(told), path, (float64(c.outcome(path))+.5)/Outcomes
	counter.Polarization = math.NaN()
	return append(told, counter)
}
