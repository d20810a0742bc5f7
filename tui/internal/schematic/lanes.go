package schematic

import (
	"slices"

	"ebes/sim"
)

// Wires run left to right in lanes, as in a circuit diagram. A part sits in the lane of its
// upper input. Its other inputs join from below, and its second output leaves downwards. A wire
// that closes a loop runs back in a lane of its own, beneath all others.

// wire is one output of a part.
type wire struct {
	from, exit int
	to         int // −1 if lost
	lane       int
	second     bool // it leaves downwards
}

// returns reports whether the wire closes a loop.
func (w wire) returns() bool { return w.to >= 0 && w.to <= w.from }

// routing gives every part and wire a lane. Lane 0 is the top one.
type routing struct {
	lanes    int
	partLane []int
	wires    []wire
}

func route(parts []sim.Part) routing {
	r := routing{partLane: make([]int, len(parts))}
	var order []int // lane ids, top to bottom
	var busy []bool // by lane id
	newLane := func(position int) int {
		order, busy = slices.Insert(order, position, len(busy)), append(busy, false)
		return len(busy) - 1
	}
	inputs, ranks := make([][]int, len(parts)), rank(parts)
	for i, part := range parts {
		lanes := inputs[i]
		slices.SortFunc(lanes, func(a, b int) int { return slices.Index(order, a) - slices.Index(order, b) })
		if len(lanes) == 0 {
			lanes = []int{newLane(len(order))}
		}
		for _, lane := range lanes {
			busy[lane] = false
		}
		r.partLane[i] = lanes[0]
		exits := exitsFromTop(parts, i, ranks)
		for k, exit := range exits {
			w := wire{from: i, exit: exit, to: part.To[exit], second: k == 1}
			below := slices.Index(order, lanes[0]) + 1
			if k == len(lanes) && !w.returns() {
				if below == len(order) || busy[order[below]] {
					newLane(below)
				}
				lanes = append(lanes, order[below])
			}
			if !w.returns() {
				w.lane = lanes[k]
			}
			r.wires = append(r.wires, w)
			if w.to > i {
				inputs[w.to], busy[w.lane] = append(inputs[w.to], w.lane), true
			}
		}
	}
	row := make([]int, len(order))
	for position, lane := range order {
		row[lane] = position
	}
	for i, lane := range r.partLane {
		r.partLane[i] = row[lane]
	}
	r.lanes = len(order)
	for i, w := range r.wires {
		r.wires[i].lane = row[w.lane]
		if w.returns() {
			r.wires[i].lane = r.lanes
			r.lanes++
		}
	}
	return r
}

// exitsFromTop puts a wire that goes on above one that is lost, and that above one that returns.
func exitsFromTop(parts []sim.Part, i int, ranks []float64) []int {
	height := func(exit int) float64 {
		to := parts[i].To[exit]
		switch {
		case to > i:
			return ranks[to]
		case to < 0:
			return float64(len(parts))
		}
		return float64(len(parts) + 1)
	}
	exits := []int{0, 1}[:len(parts[i].To)]
	if len(exits) == 2 && height(1) < height(0) {
		slices.Reverse(exits)
	}
	return exits
}

// rank gives each part the mean position of the ends it leads to. Sending the lower rank up
// keeps wires from crossing.
func rank(parts []sim.Part) []float64 {
	ranks := make([]float64, len(parts))
	for i, part := range slices.Backward(parts) {
		var sum, n float64
		for _, to := range part.To {
			if to > i {
				sum, n = sum+ranks[to], n+1
			}
		}
		ranks[i] = float64(i)
		if n > 0 {
			ranks[i] = sum / n
		}
	}
	return ranks
}
