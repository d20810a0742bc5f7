package sim

import "ebes/sim/internal/event/trace"

// Apparatus is what a drawing needs to know of an experiment.
//
//   - Parts are its devices, and Shape says how they are best laid out.
//   - Openings says which doors or slits of a screen are open, from the bottom.
//   - Cases names the arrangements that have devices of their own, and Case says which this is.
//   - Pairs is set if an event is a pair of particles.
//   - A circuit has so many Qubits, and its particle takes the path Start.
//   - An optical table has a Layout.
type Apparatus = trace.Apparatus

// Shape says how an [Apparatus] is best drawn.
type Shape = trace.Shape

// The shapes of an Apparatus.
const (
	ShapeNetwork  = trace.Network
	ShapeScreen   = trace.Screen
	ShapeStations = trace.Stations
	ShapeGates    = trace.Gates
)

// Part is one device of an [Apparatus].
//
//   - Name, Kind, Glyph and Setting describe it.
//   - To has the part that each output feeds, or −1.
//   - Learns is set if it has a memory, and Removable if a delayed choice may take it out.
//   - Its count is the sum of the Series named, at the point on show, or at Point if that is not negative.
//   - A gate acts on the qubits Targets, if those in Controls are set.
type Part = trace.Part

// Hop is one particle's meeting with one [Part].
//
//   - Part is that part's index, or −1, and Name its name. Exit is the output taken, or −1.
//   - Was and Now are its memory on arrival and afterwards; Before and After say so in words.
//   - Odds lists what could happen, and Drawn is the random number that decided. Outcome says what did.
//   - Counted is set if the part's count rose, and Removed if a delayed choice has taken its target out.
//   - Clock is the particle's hand as it leaves, in turns. Polarization is in degrees, Circularity runs
//     from −1 to 1, and Spin is (x, y, z). Each is NaN or nil for a particle without it.
//   - Place is where it crosses or lands, from 0 to 1, and Path the path by which it leaves a gate.
//   - Rule names the [Rule] that the part follows, if any, and Values has what that read and set.
type Hop = trace.Hop

// LineValue is the Number that a Line of a rule gave a Name. What the device was given has Line 0.
// For an arrow, Number is its length, and String gives its angle too.
type LineValue = trace.Value

// Chance is the Odds of the outcome that Of names.
type Chance = trace.Chance

// Memory is what a [Part] remembers at one moment. Holds says which of the other fields count.
//
//   - Arrow is a running average of clock hands. Of says which, if the device has several.
//   - Rates and Clocks are how often each input is used, and the last hand seen there. Tally is what
//     a splitter without dice keeps.
//   - Angle is the last polarization.
//   - Count is how many particles the current block has had.
//   - Words has the names that a rule remembers, with their values.
type Memory = trace.Memory

// Holds says what kind of thing a [Memory] is.
type Holds = trace.Holds

// What a Memory holds.
const (
	HoldsNothing      = trace.Nothing
	HoldsArrow        = trace.Arrow
	HoldsInputs       = trace.Inputs
	HoldsPolarization = trace.Polarization
	HoldsCount        = trace.Tally
	HoldsNames        = trace.Named
)

// Click is one detection: the number of its Event at its Point, from 1, and the name of its Detector.
// In a Bell test, that is "alice" or "bob", with an Outcome of ±1, a Setting in degrees and a Delay in
// nanoseconds. With a pair source the detector is a counter, and Station has one of those two names.
type Click = trace.Click
