package rig

import (
	"fmt"
	"math"

	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// Timing makes an HBT apparatus that of Ghosh and Mandel. The two particles of a pair always go to
// different detectors, and a click comes late by −T₀·(1 − |x|²)^d·ln u.
type Timing struct {
	Exponent, MaxDelay, Window float64
	Within                     int64 // coincidences whose clicks were within the window

	stream random.Stream
	apart  float64 // of the last coincidence
}

// Timed gives the apparatus a Timing, before it sends anything.
func (h *HBT) Timed(t Timing, seed int64, lane int) *HBT {
	t.stream = random.New(seed, lane, 2)
	h.Timing, h.timed = t, true
	return h
}

// parted sends each pair's second particle to the detector that its first does not go to.
func parted(second unit.Set, n int) unit.Set {
	return (second&firsts | (firsts&^second)<<1) & unit.FirstOf(n)
}

// compare takes the first particles of the pairs on which both detectors fired.
func (t *Timing) compare(both unit.Set, odds *unit.Column) {
	for ; both != 0; both = both.Rest() {
		p := both.First()
		t.apart = math.Abs(t.delay(odds[p]) - t.delay(odds[p|1]))
		t.Within += int64(unit.Bit(t.apart <= t.Window))
	}
}

func (t *Timing) delay(odds float64) float64 {
	power := max(0, 1-odds)
	if t.Exponent == 8 {
		power *= power
		power *= power
		power *= power
	} else {
		power = math.Pow(power, t.Exponent)
	}
	return -t.MaxDelay * power * math.Log(1-t.stream.Uniform())
}

func (t *Timing) verdict() string {
	return fmt.Sprintf(", %s apart: %s the window", trace.Nanoseconds(t.apart),
		map[bool]string{true: "within", false: "outside"}[t.apart <= t.Window])
}
