package wiring

import (
	"fmt"
	"math"
	"slices"
)

const (
	// MostSettings is how many a modulator can have.
	MostSettings = 4
	// BooksExponent is the one with which a narrow window gives the quantum correlation.
	BooksExponent = 4
)

// Outlet is where a photon of a pair enters its Arm. It is no kind that a file can name.
var Outlet = &Kind{Name: "outlet", Outputs: 1}

// RandomPolarization reports whether a pair source draws one for each pair.
func (s Settings) RandomPolarization() bool { return math.IsNaN(s.Polarization) }

// AngleAt returns a modulator's angle at a setting, from 0.
func (s Settings) AngleAt(setting int) float64 {
	return s.Angle + float64(setting)*s.Step + 0 // adding 0 turns −0 into 0
}

func pairCaption(s Settings) string {
	if s.RandomPolarization() {
		return ""
	}
	return fmt.Sprintf("%.4g°", s.Polarization)
}

func modulatorCaption(s Settings) string {
	first, last := s.AngleAt(0), s.AngleAt(int(s.Choices)-1)
	switch s.Choices {
	case 1:
		return fmt.Sprintf("%.4g°", first)
	case 2:
		return fmt.Sprintf("%.4g/%.4g°", first, last)
	}
	return fmt.Sprintf("%.4g to %.4g°", first, last)
}

// SendsPairs reports whether the source is a pair source.
func (w Wiring) SendsPairs() bool { return w.Units[0].Kind == PairSource }

// Arm is all that one photon of a pair can reach, as a wiring of its own that starts at an Outlet.
type Arm struct {
	Wiring
	Places   []int // of its units, in the whole wiring
	Counters []int // among its units
}

// Arms returns that of the first photon, and that of its twin.
func (w Wiring) Arms() [2]Arm { return [2]Arm{w.arm(0), w.arm(1)} }

func (w Wiring) arm(side int) (a Arm) {
	source := w.Units[0]
	outlet := Unit{ID: source.ID, Kind: Outlet, To: [2]Link{source.To[side], Lost}}
	outlet.Flips = source.Backward[side] // into the frame of its own beam
	outlet.Backward[0] = source.Backward[side]
	a.Units, a.Places = []Unit{outlet}, []int{0}

	position := make([]int, len(w.Units))
	for i, reached := range w.Beyond(source.To[side]) {
		if reached {
			position[i] = len(a.Units)
			a.Units, a.Places = append(a.Units, w.Units[i]), append(a.Places, i)
		}
	}
	for i := range a.Units {
		for exit, link := range a.Units[i].Links() {
			if link != Lost {
				a.Units[i].To[exit].Unit = position[link.Unit]
			}
		}
	}
	a.Counters = a.All(Counter)
	return a
}

// Beyond reports which units a particle can reach from an input.
func (w Wiring) Beyond(start Link) []bool {
	reached := make([]bool, len(w.Units))
	var follow func(Link)
	follow = func(link Link) {
		if link == Lost || reached[link.Unit] {
			return
		}
		reached[link.Unit] = true
		for _, next := range w.Units[link.Unit].Links() {
			follow(next)
		}
	}
	follow(start)
	return reached
}

// Choosers returns the positions of the modulators that have several settings.
func (w Wiring) Choosers() []int { return w.Where(func(u *Unit) bool { return u.Choices > 1 }) }

// Choices returns how many settings the arm has, which is at least one.
func (a Arm) Choices() int {
	if choosers := a.Choosers(); choosers != nil {
		return int(a.Units[choosers[0]].Choices)
	}
	return 1
}

// At returns the arm's wiring with its modulator held at one setting.
func (a Arm) At(setting int) Wiring {
	w := a.Wiring
	w.Units = slices.Clone(w.Units)
	for _, i := range a.Choosers() {
		w.Units[i].Angle, w.Units[i].Choices = w.Units[i].AngleAt(setting), 1
	}
	return w
}

// Degrees returns the angle of a setting as the file gives it, or 0 if the arm has no modulator.
func (a Arm) Degrees(setting int) float64 {
	modulators := append(a.Choosers(), a.All(Modulator)...)
	if modulators == nil {
		return 0
	}
	return a.Units[modulators[0]].Degrees(setting)
}

// Degrees is AngleAt as the file gives it, whichever way the beam goes.
func (s Settings) Degrees(setting int) float64 {
	if s.Backward[0] {
		return 0 - s.AngleAt(setting)
	}
	return s.AngleAt(setting)
}

// Alone returns the first photon's arm (0) or its twin's (1) with a plain source, at the first setting.
// Where the polarization is random, one that leans to neither axis nor diagonal stands in for it.
func (w Wiring) Alone(side int) Wiring {
	const leaning = 30
	alone, polarization := w.arm(side).At(0), w.Units[0].Polarization
	if w.Units[0].RandomPolarization() {
		polarization = leaning
	}
	source := &alone.Units[0]
	source.Kind, source.Polarization = Source, polarization+90*float64(side)
	if source.Flips {
		source.Polarization *= -1
	}
	return alone
}
