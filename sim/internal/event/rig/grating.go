package rig

import (
	"fmt"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// GratingLayout describes the slits and counters. Lengths are in wavelengths, angles in degrees.
type GratingLayout struct {
	Slits                             int
	Width, Pitch, Incidence, Distance float64
	Directions                        []float64
}

// Grating sends particles through a learning grating to plain counters.
type Grating struct {
	Counts []int64
	Sent   int64

	layout   GratingLayout
	material *unit.Grating
	stream   random.Stream
}

// NewGrating returns the apparatus with a blank grating.
func NewGrating(layout GratingLayout, gamma float64, seed int64) *Grating {
	return &Grating{
		Counts: make([]int64, len(layout.Directions)), layout: layout, stream: random.New(seed, 0, 0),
		material: unit.NewGrating(gamma, layout.Incidence, layout.Distance, layout.Directions),
	}
}

// Send sends particles one after another.
func (g *Grating) Send(particles int64, w *trace.Watcher) {
	slits := float64(g.layout.Slits)
	for range particles {
		slit := int(g.stream.Uniform() * slits)
		y := (float64(slit)-(slits-1)/2)*g.layout.Pitch + (g.stream.Uniform()-.5)*g.layout.Width
		var before []complex128
		for k := 0; w != nil && w.Tracing && k < len(g.Counts); k++ {
			before = append(before, g.material.Memory(k))
		}
		u := g.stream.Uniform()
		k, odds, lower := g.material.Cross(y, u)
		g.Counts[k]++
		g.Sent++
		if w != nil {
			w.Click(trace.Click{Event: g.Sent, Point: k, Detector: "counts"})
			if w.Tracing {
				g.note(w, slit, y, k, before[k], odds, lower, u)
			}
		}
	}
}

func (g *Grating) note(w *trace.Watcher, slit int, y float64, k int, before complex128, odds, lower, u float64) {
	direction := fmt.Sprintf("%.4g°", g.layout.Directions[k])
	clock := phase.Turns(y * imag(phase.Degrees(g.layout.Incidence)))
	w.Add(trace.Hop{Part: screenSource, Name: "source", Outcome: "sends one particle"}, 1)
	arrow := func(x complex128) trace.Memory { return trace.Memory{Holds: trace.Arrow, Of: direction, Arrow: x} }
	w.Add(trace.Remembering(trace.Hop{
		Part: screenOpenings, Name: "grating", Place: (float64(slit) + .5) / float64(g.layout.Slits),
		Odds: []trace.Chance{
			{Of: "lower", Odds: lower}, {Of: direction, Odds: odds}, {Of: "higher", Odds: max(0, 1-lower-odds)},
		},
		Drawn: u, Outcome: fmt.Sprintf("crosses slit %d at y = %.2f λ, leaves at %s", slit+1, y, direction),
	}, arrow(before), arrow(g.material.Memory(k))), clock)
	w.Add(trace.Hop{
		Part: screenDetectors, Exit: -1, Name: "counter " + direction, Outcome: "click", Counted: true,
		Place: (float64(k) + .5) / float64(len(g.Counts)),
	}, clock)
}
