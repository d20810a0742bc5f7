package schematic

import (
	"slices"

	"ebes/sim"
)

// Wires run left to right in lanes, as in a circuit diagram. A part sits in the lane of its
// upper input. Its other input joins from below, and its second output leaves downwards.

// wire is one output of a part.
type wire struct {
	from, exit int
	to         int // −1 if lost
	lane       int
}

// routing gives every part and wire a lane. Lane 0 is the top one.
type routing struct {
	lanes    int
	partLane []int
	wires    []wire
}

// route works for any network whose wires lead to later parts.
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
		if below := slices.Index(order, lanes[0]) + 1; len(part.To) > len(lanes) {
			if below == len(order) || busy[order[below]] {
				newLane(below)
			}
			lanes = append(lanes, order[below])
		}
		exits := []int{0, 1}[:len(part.To)]
		if len(exits) == 2 && part.To[1] >= 0 && (part.To[0] < 0 || ranks[part.To[1]] < ranks[part.To[0]]) {
			slices.Reverse(exits)
		}
		for k, exit := range exits {
			to := part.To[exit]
			r.wires = append(r.wires, wire{i, exit, to, lanes[k]})
			if to >= 0 {
				inputs[to], busy[lanes[k]] = append(inputs[to], lanes[k]), true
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
	for i, w := range r.wires {
		r.wires[i].lane = row[w.lane]
	}
	r.lanes = len(order)
	return r
}

// rank gives each part the mean position of the ends it leads to. Sending the lower rank up
// keeps wires from crossing.
func rank(parts []sim.Part) []float64 {
	ranks := make([]float64, len(parts))
	for i, part := range slices.Backward(parts) {
		var sum, n float64
		for _, to := range part.To {
			if to >= 0 {
				sum, n = sum+ranks[to], n+1
			}
		}
		if ranks[i] = float64(i); n > 0 {
			ranks[i] = sum / n
		}
	}
	return ranks
}
