package grid

import "ebes/sim/internal/apparatus/wiring"

// Stand is where a piece is, and how it is turned.
type Stand struct {
	At     Cell
	Facing Heading // of a source
	Slant  Slant   // of a piece that has slants
}

// SlantsOf returns the names of the slants that a kind of piece can have.
func SlantsOf(kind *wiring.Kind) []string {
	switch {
	case kind == wiring.Mirror:
		return Slants
	case kind.Outputs == 2 && !kind.Emits:
		return Slants[:Upright]
	}
	return nil
}

// Placed is what the beams need to know of a piece.
type Placed struct {
	Stand
	Kind *wiring.Kind
}

// Device is one way through a piece. A splitter's joins the two inputs that share their outputs, and a
// counter has only one.
type Device struct {
	Piece   int
	In, Out [2]Heading     // of the beams at each input and output
	To      [2]wiring.Link // among the devices
	Dark    bool           // no beam reaches the piece, and this stands in for it
}

// Occupants finds the piece in a cell.
type Occupants map[Cell]int

// Ahead returns the next piece on a beam from a cell, or −1 if the beam leaves the table.
func (o Occupants) Ahead(from Cell, h Heading) int {
	for cell := from.Next(h); cell.OnTable(); cell = cell.Next(h) {
		if piece, taken := o[cell]; taken {
			return piece
		}
	}
	return -1
}

// Trace follows the beams of the one source, and returns the devices in the order of their pieces.
func Trace(pieces []Placed) []Device {
	t := tracer{pieces: pieces, occupants: Occupants{}, found: make([][]int, len(pieces))}
	for i, piece := range pieces {
		t.occupants[piece.At] = i
	}
	for i, piece := range pieces {
		if piece.Kind.Emits {
			t.open(i, piece.Facing)
		}
	}
	return t.inOrder()
}

type tracer struct {
	pieces    []Placed
	occupants Occupants
	devices   []Device
	found     [][]int // the devices of each piece
}

// open makes the device that a first beam meets at its input 0, and follows its outputs.
func (t *tracer) open(piece int, h Heading) (index int) {
	p := t.pieces[piece]
	turned := p.Slant.Reflect(h)
	d := Device{Piece: piece, In: [2]Heading{h, turned}, Out: [2]Heading{h, turned}}
	switch p.Kind {
	case wiring.Mirror:
		d.Out[0] = turned
	case wiring.PairSource:
		d.Out[1] = h.Back()
	}
	index = len(t.devices)
	t.devices = append(t.devices, d)
	t.found[piece] = append(t.found[piece], index)
	for exit, out := range d.Out[:p.Kind.Outputs] {
		link := t.arrive(t.occupants.Ahead(p.At, out), out)
		t.devices[index].To[exit] = link
	}
	return index
}

// arrive returns the input at which a beam meets a piece.
func (t *tracer) arrive(piece int, h Heading) wiring.Link {
	if piece < 0 {
		return wiring.Lost
	}
	p := t.pieces[piece]
	if p.Kind.Emits || p.Kind == wiring.Mirror && p.Slant.Reflect(h) == h {
		return wiring.Lost
	}
	for _, index := range t.found[piece] {
		for port, in := range t.devices[index].In[:p.Kind.Inputs] {
			if in == h || p.Kind == wiring.Counter {
				return wiring.Link{Unit: index, Port: port}
			}
		}
	}
	return wiring.Link{Unit: t.open(piece, h)}
}

func (t *tracer) inOrder() (sorted []Device) {
	position := make([]int, len(t.devices))
	for piece, own := range t.found {
		if own == nil {
			sorted = append(sorted, Device{Piece: piece, To: [2]wiring.Link{wiring.Lost, wiring.Lost}, Dark: true})
		}
		for _, index := range own {
			position[index] = len(sorted)
			sorted = append(sorted, t.devices[index])
		}
	}
	for i := range sorted {
		d := &sorted[i]
		for exit, link := range d.To[:t.pieces[d.Piece].Kind.Outputs] {
			if link != wiring.Lost {
				d.To[exit].Unit = position[link.Unit]
			}
		}
	}
	return sorted
}
