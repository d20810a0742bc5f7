package trace

import "ebes/sim/internal/apparatus/grid"

// Shape says how an apparatus is best drawn.
type Shape uint8

// The shapes of apparatus.
const (
	Network  Shape = iota // parts joined by wires
	Screen                // a source, openings and a row of detectors, in that order
	Stations              // a source, two stations and the windows, in that order
	Gates                 // a source, the gates of a circuit and the counters, in that order
)

// Apparatus is what a schematic needs to know.
type Apparatus struct {
	Shape    Shape
	Parts    []Part // every wire leads to a later part, but for one in each loop
	Openings []bool // of a Screen, from the bottom: open or shut
	// Cases names the arrangements that each have their own devices at every point, if there are
	// several, and Case says which of them this is.
	Cases []string
	Case  int
	Pairs bool // an event is a pair of particles
	// Gates have so many qubits, and the particle starts in the path with this number.
	Qubits, Start int
	Layout        *grid.Layout // of a Network that stands on a table; else nil
}

// Part is one device in a schematic.
type Part struct {
	Name      string
	Kind      string // such as "splitter"
	Glyph     rune   // that stands for its kind; 0 if it has none
	Setting   string // such as "T = 0.5"; empty if it has none
	To        []int  // the part that each output feeds, or −1 if it is lost
	Removable bool   // by a delayed choice
	Learns    bool   // it has a memory
	// Series names the series whose counts add up to this part's. They are read at the point
	// on show, or at Point if that is not negative.
	Series []string
	Point  int
	// A gate acts on some qubits, if others are set.
	Targets, Controls []int
}
