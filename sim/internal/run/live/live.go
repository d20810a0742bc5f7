// Package live keeps a source on while its apparatus is changed between two particles. Nothing that
// happens here is a result.
package live

import (
	"context"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/referee"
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
	Sent         int64
	Rates        []Rate
	Cases        []Traffic // on a table
	Correlations []Correlation
	Won          bool
	Err          error // why no more can be sent until the apparatus is changed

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

func (r Rate) Departs() bool { return referee.Departs(r.Count, r.Trials, r.Theory) }

// Correlation is a series over the pairs that have been kept since the last change.
type Correlation struct {
	Name, Label          string
	Case                 int
	Derived              bool
	Value, Error, Theory float64
	Kept                 float64
	Gap                  *result.Gap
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
