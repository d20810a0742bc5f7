package rig

import (
	"fmt"
	"math"
	"math/rand/v2"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
)

// MagnetLayout is the Stern-Gerlach apparatus. Its counters are evenly spaced from −Reach to Reach.
type MagnetLayout struct {
	Tilt      float64 // of the spins from the field, in degrees; NaN for any direction
	Alignment float64 // the chance that the magnet turns a spin
	Spread    float64 // of the beam
	Counters  int
}

// Reach is where the row of counters ends. A spin along the field lands at 1.
const Reach = 2

// Spacing returns the width of a counter.
func (l MagnetLayout) Spacing() float64 { return 2 * Reach / float64(max(1, l.Counters-1)) }

// Magnet deflects each particle by its spin's part z along the field.
type Magnet struct {
	Counts []int64
	Sent   int64

	layout MagnetLayout
	chance *rand.Rand
}

// NewMagnet returns the apparatus.
func NewMagnet(layout MagnetLayout, seed int64) *Magnet {
	stream := random.New(seed, 0, 0)
	return &Magnet{Counts: make([]int64, layout.Counters), layout: layout, chance: rand.New(&stream)}
}

// deflection is what happened to one particle.
type deflection struct {
	before, after float64 // z
	u, landing    float64
	counter       int // may lie beyond the row
}

// Send sends particles one after another. With the odds of alignment, the magnet turns z to +1,
// with odds (1 + z)/2, or else to −1. The particle lands at z + spread·(a standard normal).
func (m *Magnet) Send(particles int64, w *trace.Watcher) {
	l := m.layout
	for range particles {
		m.Sent++
		d := deflection{before: 2*m.chance.Float64() - 1, u: m.chance.Float64()}
		if !math.IsNaN(l.Tilt) {
			d.before = real(phase.Degrees(l.Tilt))
		}
		d.after = d.before
		switch {
		case d.u < l.Alignment*(1+d.before)/2:
			d.after = 1
		case d.u < l.Alignment:
			d.after = -1
		}
		d.landing = d.after + l.Spread*m.chance.NormFloat64()
		d.counter = int(math.Floor(d.landing/l.Spacing() + float64(l.Counters)/2))
		if m.inRow(d.counter) {
			m.Counts[d.counter]++
		}
		if w != nil {
			m.note(w, d)
		}
	}
}

func (m *Magnet) inRow(counter int) bool { return 0 <= counter && counter < len(m.Counts) }

func (m *Magnet) note(w *trace.Watcher, d deflection) {
	if m.inRow(d.counter) {
		w.Click(trace.Click{Event: m.Sent, Point: d.counter, Detector: "counts"})
	}
	if !w.Tracing {
		return
	}
	add := func(hop trace.Hop, z float64) {
		hop.Spin, hop.Clock, hop.Polarization = []float64{math.Sqrt(max(0, 1-z*z)), 0, z}, math.NaN(), math.NaN()
		w.Hops = append(w.Hops, hop)
	}
	add(trace.Hop{
		Part:    screenSource,
		Name:    "source",
		Outcome: fmt.Sprintf("sends a spin whose part along the field is %.2f", d.before),
	}, d.before)
	turning, up := m.layout.Alignment, (1+d.before)/2
	magnet := trace.Hop{
		Part:  screenOpenings,
		Name:  "magnet",
		Place: .5,
		Odds:  []trace.Chance{{Of: "up", Odds: turning * up}, {Of: "down", Odds: turning * (1 - up)}},
		Drawn: d.u,
	}
	if turning < 1 {
		magnet.Odds = append(magnet.Odds, trace.Chance{Of: "as it is", Odds: 1 - turning})
	}
	magnet.Outcome = "leaves the spin as it is"
	if d.u < turning {
		magnet.Outcome = "turns the spin " + map[bool]string{true: "up", false: "down"}[d.after > 0]
	}
	add(magnet, d.after)
	nearest := min(max(d.counter, 0), len(m.Counts)-1)
	landing := trace.Hop{
		Part:    screenDetectors,
		Exit:    -1,
		Name:    "screen",
		Place:   (float64(nearest) + .5) / float64(len(m.Counts)),
		Outcome: fmt.Sprintf("lands at %.2f, past the end: lost", d.landing),
	}
	if m.inRow(d.counter) {
		landing.Name = fmt.Sprintf("counter %d", d.counter+1)
		landing.Counted = true
		landing.Outcome = fmt.Sprintf("click, at %.2f", d.landing)
	}
	add(landing, d.after)
}
