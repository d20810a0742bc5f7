package trace

import (
	"fmt"
	"math/cmplx"
)

// Holds says what kind of thing a device remembers.
type Holds uint8

// The kinds of memory, each with the fields of Memory that it uses.
const (
	Nothing      Holds = iota
	Arrow              // Arrow
	Inputs             // Rates and Clocks
	Polarization       // Angle
	Tally              // Count
	Named              // Words
)

// Memory is what a device remembers at one moment.
type Memory struct {
	Holds  Holds
	Of     string     // which of its memories this is, if the device has several
	Arrow  complex128 // a running average of clock hands
	Rates  [2]float64 // how often each input is used
	Clocks [2]float64 // the last hand seen at each, in turns
	Tally  float64    // that a splitter without dice keeps
	Angle  float64    // of the last polarization, in degrees
	Words  string     // the names that a rule remembers, with their values
	Count  int64      // of particles in the current block
}

// String describes the memory, or is empty if there is none.
func (m Memory) String() (words string) {
	switch m.Holds {
	case Arrow:
		words = fmt.Sprintf("length %.4f, at %.3f turns", cmplx.Abs(m.Arrow), turnsOf(m.Arrow))
	case Inputs:
		words = fmt.Sprintf("rates %.4f, %.4f; last clocks %.3f, %.3f",
			m.Rates[0], m.Rates[1], m.Clocks[0], m.Clocks[1])
	case Polarization:
		words = fmt.Sprintf("last polarization %.1f°", m.Angle)
	case Named:
		words = m.Words
	case Tally:
		words = fmt.Sprintf("%d sent in this block", m.Count)
	}
	if m.Of != "" {
		return "for " + m.Of + ": " + words
	}
	return words
}

// Remembering returns a hop with its device's memory on arrival and afterwards.
func Remembering(hop Hop, was, now Memory) Hop {
	hop.Was, hop.Now, hop.Before, hop.After = was, now, was.String(), now.String()
	return hop
}
