// Package circuit builds quantum circuits of splitters and delays, and reads their counts.
package circuit

import (
	"fmt"
	"maps"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
)

// Outcomes is the number of outcomes of the three qubits that are read.
const Outcomes = 8

// gate acts on a particle that is in one of 2ⁿ paths. Bit q of a path's number is qubit q.
type gate struct {
	name, symbol      string
	targets, controls []int
	hadamard          bool
	turns             func(path int) float64 // of a phase gate
	reroute           func(path int) int     // of a permutation
}

func hadamards(qubits ...int) (gates []gate) {
	for _, q := range qubits {
		gates = append(gates, gate{name: fmt.Sprintf("H on %d", q), symbol: "H", targets: []int{q}, hadamard: true})
	}
	return gates
}

func cnot(control, target int) gate {
	return gate{
		name: fmt.Sprintf("CNOT %d→%d", control, target), symbol: "X", targets: []int{target}, controls: []int{control},
		reroute: func(path int) int { return path ^ path>>control&1<<target },
	}
}

// controlledPhase delays the paths in which two qubits are set, by one part of a turn.
func controlledPhase(parts, control, target int) gate {
	return gate{
		name: fmt.Sprintf("1/%d turn", parts), symbol: fmt.Sprintf("1/%d", parts),
		targets: []int{target}, controls: []int{control},
		turns: func(path int) float64 { return float64(path>>control&(path>>target)&1) / float64(parts) },
	}
}

// flip gives one path of three qubits half a turn.
func flip(marked int) gate {
	return gate{name: fmt.Sprintf("flip %d", marked), symbol: fmt.Sprint(marked),
		targets: []int{0, 1, 2}, turns: func(path int) float64 {
			if path == marked {
				return .5
			}
			return 0
		}}
}

// circuit is an algorithm.
type circuit struct {
	qubits, start int
	gates         []gate
	outcome       func(path int) int
}

// Size returns the numbers of qubits and of gates.
func (c circuit) Size() (qubits, gates int) { return c.qubits, len(c.gates) }

func ghz() circuit {
	return circuit{
		qubits:  3,
		gates:   append(hadamards(0), cnot(0, 1), cnot(1, 2)),
		outcome: func(path int) int { return path },
	}
}

func grover(marked int) circuit {
	all := hadamards(0, 1, 2)
	round := slices.Concat([]gate{flip(marked)}, all, []gate{flip(0)}, all)
	return circuit{qubits: 3, gates: slices.Concat(all, round, round), outcome: func(path int) int { return path }}
}

// shor holds x in qubits 0 to 2, and y in 3 to 6. After y ← y·baseˣ mod 15 comes the Fourier transform of x.
func shor(base int) circuit {
	multiply := gate{
		name: fmt.Sprintf("×%d^x mod 15", base), symbol: fmt.Sprintf("×%d^x", base),
		targets: []int{3, 4, 5, 6}, controls: []int{0, 1, 2},
		reroute: func(path int) int { return path&7 | path>>3*powerMod15(base, path&7)%15<<3 },
	}
	return circuit{qubits: 7, start: 1 << 3, outcome: func(path int) int { return path&1<<2 | path&2 | path>>2&1 },
		gates: slices.Concat(
			hadamards(0, 1, 2), []gate{multiply}, hadamards(2), []gate{
				controlledPhase(4, 1, 2), controlledPhase(8, 0, 2),
			},
			hadamards(1), []gate{controlledPhase(4, 0, 1)}, hadamards(0),
		)}
}

func powerMod15(base, exponent int) int {
	power := 1
	for range exponent {
		power = power * base % 15
	}
	return power
}

// Wire builds what the source can reach, with the counters last. A Hadamard gate is a splitter for
// each pair of paths, with a quarter turn taken from its input 1 and its output 1.
func (c circuit) Wire() wiring.Wiring {
	units := []wiring.Unit{{ID: "source", Kind: wiring.Source}}
	type end struct{ unit, exit int }
	ends := map[int]end{c.start: {}} // the loose output on each path
	add := func(u wiring.Unit, paths ...int) {
		u.To = [2]wiring.Link{wiring.Lost, wiring.Lost}
		for port, path := range paths {
			if from, reached := ends[path]; reached {
				units[from.unit].To[from.exit] = wiring.Link{Unit: len(units), Port: port}
			}
			ends[path] = end{len(units), port}
		}
		units = append(units, u)
	}
	delay := func(path int, turns float64) {
		if _, reached := ends[path]; reached && turns != 0 {
			add(wiring.Unit{ID: "delay", Kind: wiring.Delay, Settings: wiring.Settings{Turns: turns}}, path)
		}
	}
	for _, g := range c.gates {
		before := maps.Clone(ends)
		if g.reroute != nil {
			clear(ends)
		}
		for _, path := range slices.Sorted(maps.Keys(before)) {
			bit := 1 << g.targets[0]
			_, partnered := before[path&^bit]
			switch {
			case g.reroute != nil:
				ends[g.reroute(path)] = before[path]
			case g.turns != nil:
				delay(path, g.turns(path))
			case path&bit == 0 || !partnered:
				delay(path|bit, -.25)
				add(wiring.Unit{
					ID:       g.name,
					Kind:     wiring.Splitter,
					Settings: wiring.Settings{Transmission: .5, Vertical: .5},
				}, path&^bit, path|bit)
				delay(path|bit, -.25)
			}
		}
	}
	for path, from := range ends {
		units[from.unit].To[from.exit] = wiring.Link{Unit: len(units) + c.outcome(path)}
	}
	for outcome := range Outcomes {
		units = append(units, wiring.Unit{ID: fmt.Sprint("outcome ", outcome), Kind: wiring.Counter})
	}
	return wiring.Wiring{Units: units}
}
