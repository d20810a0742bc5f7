// Package rule reads the rules that players write for devices, and refuses those that are not local.
// Package interpreter runs them.
package rule

import (
	"fmt"
	"slices"

	"ebes/sim/internal/apparatus/formula"
)

// The limits of a rule.
const (
	MostLines    = 200
	MostSteps    = 2000 // numbers, names, operators and functions
	MostMemories = 32
)

// Rule is the lines that one kind of device runs at each arrival.
type Rule struct {
	Role   *Role
	Text   string
	Remark string // the comment after its memory
	// Names has every name by its place: the Inputs first, then the Params, then the memory, then the rest.
	Names          []string
	Inputs, Params int
	Starts         []float64      // of the memory
	Arrows         formula.Arrows // which names hold one before the first line
	Lines          []Line
}

// Line sets the name at a place.
type Line struct {
	Number, InFile int // from 1
	Place          int
	Value          *formula.Tree
}

// Memory returns the names that last from one arrival to the next.
func (r *Rule) Memory() []string { return r.Names[r.Inputs+r.Params:][:len(r.Starts)] }

// Place returns that of a name, or −1.
func (r *Rule) Place(name string) int { return slices.Index(r.Names, name) }

// LastSetting returns the last line that sets a name, if any does.
func (r *Rule) LastSetting(name string) (line Line, sets bool) {
	for _, line := range slices.Backward(r.Lines) {
		if r.Names[line.Place] == name {
			return line, true
		}
	}
	return line, false
}

// Sets returns the names that its lines set. For a source, that is its message.
func (r *Rule) Sets() (names []string) {
	for _, line := range r.Lines {
		if name := r.Names[line.Place]; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// Reads reports whether any line reads a name.
func (r *Rule) Reads(name string) bool {
	place := r.Place(name)
	return slices.ContainsFunc(r.Lines, func(line Line) bool { return slices.Contains(line.Value.Uses(), place) })
}

// Steps returns its size.
func (r *Rule) Steps() (n int) {
	for _, line := range r.Lines {
		line.Value.Walk(func(*formula.Tree) { n++ })
	}
	return n
}

// Fault is what is wrong with a Line of the rule for a Device, or with its memory if Line is 0.
type Fault struct {
	Device       string
	Line, InFile int
	Cause        string
}

func (f *Fault) Error() string { return fmt.Sprintf("line %d: %s: %s", f.InFile, f.Device, f.Cause) }

// Fault returns the fault of a line.
func (r *Rule) Fault(line Line, cause string) *Fault {
	return &Fault{r.Role.Device, line.Number, line.InFile, cause}
}
