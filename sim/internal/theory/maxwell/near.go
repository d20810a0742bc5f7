package maxwell

import "sort"

// nearField is H on the grid itself, within the absorbing layers.
type nearField struct {
	x, y  []float64     // of the nodes; x is 0 at the back of the foil
	field [][]complex64 // for each y, along x
}

// places returns those of the nodes from a start up to the next absorbing layer.
func places(start float64, cells []cell) []float64 {
	nodes := []float64{start}
	for i := 0; imag(cells[i].size) == 0; i++ {
		nodes = append(nodes, nodes[i]+real(cells[i].size))
	}
	return nodes
}

func (s *Solver) keepNear() *nearField {
	near := &nearField{x: places(-s.foil.Thickness-air, s.along[s.lamp:]), y: places(0, s.aside)}
	for j := range near.y {
		solved := s.equations.right[j*(len(s.along)+1)+s.lamp:]
		column := make([]complex64, len(near.x))
		for i := range column {
			column[i] = complex64(solved[i])
		}
		near.field = append(near.field, column)
	}
	return near
}

// between returns the cell that holds a place, and the share of it that lies before that place.
func between(nodes []float64, place float64) (cell int, share complex128, inside bool) {
	cell = max(0, sort.SearchFloat64s(nodes, place)-1)
	if place < nodes[0] || cell == len(nodes)-1 {
		return 0, 0, false
	}
	return cell, complex((place-nodes[cell])/(nodes[cell+1]-nodes[cell]), 0), true
}

// at interpolates H, if the grid reaches so far.
func (n *nearField) at(x, y float64) (h complex128, inside bool) {
	i, along, insideX := between(n.x, x)
	j, aside, insideY := between(n.y, y)
	if !insideX || !insideY {
		return 0, false
	}
	in := func(column []complex64) complex128 {
		return (1-along)*complex128(column[i]) + along*complex128(column[i+1])
	}
	return (1-aside)*in(n.field[j]) + aside*in(n.field[j+1]), true
}
