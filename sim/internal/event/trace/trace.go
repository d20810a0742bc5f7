// Package trace is the record that the counting code leaves when someone is watching.
package trace

import (
	"fmt"
	"math"
	"math/cmplx"

	"ebes/sim/internal/event/phase"
)

// Hop is one particle's meeting with one part of the apparatus.
type Hop struct {
	Part     int    // index in Apparatus.Parts, or −1 for none
	Exit     int    // the output taken, or −1 if the particle went no further
	Name     string // of the part
	Was, Now Memory // the part's, on arrival and afterwards
	Before   string // Was in words; empty if the part has no memory
	After    string
	Odds     []Chance // the first is chosen if Drawn is below its odds
	Drawn    float64  // meaningful when there are Odds
	Outcome  string
	Counted  bool // the part's count went up by one
	Removed  bool // a delayed choice has taken its target out
	// Place is where the particle crosses or lands, from 0 (bottom) to 1 (top), in an
	// apparatus with a screen.
	Place float64
	// Clock is the hand of the particle's clock as it leaves, in turns. Polarization is its
	// direction in degrees, and Circularity runs from −1 to 1, with 0 for linear. Each is NaN
	// for a particle that has no such thing.
	Clock, Polarization, Circularity float64
	// Spin is the direction (x, y, z) of the particle's spin, or nil if it has none.
	Spin []float64
	// Path is the number of the path that it leaves a gate by. Bit q is qubit q.
	Path int
	// Rule names the rule that the part follows, if it follows one, and Values has what that read and set.
	Rule   string
	Values []Value
}

// Value is the Number that a Line of a rule gave a Name. What the device was given has Line 0.
type Value struct {
	Line   int
	Name   string
	Number float64
	arrow  bool // then Number is its length
	angle  float64
}

// ArrowValue returns the value of the arrow x + iy.
func ArrowValue(x, y float64) Value {
	return Value{Number: math.Hypot(x, y), arrow: true, angle: math.Atan2(y+0, x+0) * 180 / math.Pi}
}

// String gives a number in four digits, and an arrow as its length and angle.
func (v Value) String() string {
	if v.arrow {
		return fmt.Sprintf("%.4g at %g°", v.Number, math.Round(v.angle)+0)
	}
	return fmt.Sprintf("%.4g", v.Number+0)
}

// Chance is one possible outcome and its probability.
type Chance struct {
	Of   string
	Odds float64
}

// Click is one detection.
type Click struct {
	Event    int64   // the particle's or pair's number at its point, from 1
	Point    int     // index on the x axis
	Detector string  // its name; "alice" or "bob" in a Bell test
	Station  string  // "alice" or "bob" for a counter on a table with pairs, which keeps its own name
	Outcome  int     // ±1 in a Bell test, else 0
	Setting  float64 // in a Bell test, degrees
	Delay    float64 // in a Bell test, nanoseconds
}

// Sides names the two sides of a Bell test.
var Sides = [2]string{"alice", "bob"}

// Nanoseconds writes a delay with its unit.
func Nanoseconds(t float64) string {
	if t >= 100 {
		return fmt.Sprintf("%.0f ns", t)
	}
	return fmt.Sprintf("%.3g ns", t)
}

// Watcher receives what happens to particles. The counting code takes nil when nobody watches.
type Watcher struct {
	Tracing bool
	Hops    []Hop
	OnClick func(Click)
}

// Click reports a detection to whoever asked for them.
func (w *Watcher) Click(c Click) {
	if w.OnClick != nil {
		w.OnClick(c)
	}
}

// Add appends the hop of a particle that has a clock and no polarization.
func (w *Watcher) Add(hop Hop, clock complex128) {
	hop.Clock, hop.Polarization, hop.Circularity = turnsOf(clock), math.NaN(), math.NaN()
	w.Hops = append(w.Hops, hop)
}

// AddPolarized appends the hop of a particle with the message (h, v).
func (w *Watcher) AddPolarized(hop Hop, h, v complex128) {
	cross := 2 * cmplx.Conj(h) * v
	angle := math.Atan2(real(cross), phase.Norm(h)-phase.Norm(v)) / 2
	if angle < -1e-9 {
		angle += math.Pi
	}
	sin, cos := math.Sincos(angle)
	hop.Clock = turnsOf(phase.Scale(cos, h) + phase.Scale(sin, v))
	hop.Polarization, hop.Circularity = math.Abs(angle)*180/math.Pi, imag(cross)
	w.Hops = append(w.Hops, hop)
}

// AddSpinning appends the hop of a particle whose message is a spin, up and down along z.
func (w *Watcher) AddSpinning(hop Hop, up, down complex128) {
	cross := 2 * cmplx.Conj(up) * down
	hop.Spin = []float64{real(cross), imag(cross), phase.Norm(up) - phase.Norm(down)}
	hop.Clock, hop.Polarization, hop.Circularity = ClockOf(up, down), math.NaN(), math.NaN()
	w.Hops = append(w.Hops, hop)
}

// Either returns two outcomes, the first with the given odds.
func Either(first, second string, odds float64) []Chance {
	odds = min(1, odds)
	return []Chance{{first, odds}, {second, 1 - odds}}
}

// ClockOf returns where the clock of the message (h, v) stands, in turns.
func ClockOf(h, v complex128) float64 {
	var w Watcher
	w.AddPolarized(Hop{}, h, v)
	return w.Hops[0].Clock
}

func turnsOf(z complex128) float64 {
	return math.Mod(cmplx.Phase(z)/(2*math.Pi)+1+1e-12, 1)
}
