// Package live keeps a source on while its apparatus is changed between two particles. Nothing that
// happens here is a result.
package live

import (
	"context"
	"math"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/grid"
	"ebes/sim/internal/result"
)

// Apparatus is a Table or a Screen.
type Apparatus interface {
	// Send sends particles until the context ends, and reads what they did. It traces the last.
	Send(ctx context.Context, particles int64) Reading
	// Memory returns for about how many particles the devices remember.
	Memory() float64
}

// Reading is what one batch of particles did.
type Reading struct {
	Sent  int64
	Rates []Rate
	Cases []Traffic // on a table
	Won   bool
	Err   error // why no more can be sent until the apparatus is changed

	// On a screen:
	Panel  *result.Panel
	Clicks []trace.Click
}

// Rate is the clicks of one series, beside its theory.
type Rate struct {
	Name, Label   string
	Piece         string
	Case          int
	Count, Trials int64
	Theory        float64
}

// Departs reports whether a rate is further from its theory than counting noise could put it, whatever the odds.
func (r Rate) Departs() bool {
	const errors, widestSpread = 4, .5
	trials := float64(r.Trials)
	return math.Abs(float64(r.Count)/trials-r.Theory) > errors*widestSpread/math.Sqrt(trials)
}

// Traffic is what went on in one case of a table.
type Traffic struct {
	Beams    map[grid.Ray]Flow
	Memories []trace.Memory // by part
	Journey  []trace.Hop    // of the last particle
}

// Flow is how many particles took a beam, and what the last one to take it carried.
type Flow struct {
	Count int64
	Last  trace.Hop
}
