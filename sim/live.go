package sim

import (
	"context"
	"errors"

	"ebes/sim/internal/run"
	"ebes/sim/internal/run/live"
)

// Live is a source that stays on while its apparatus is changed. Every device that remains keeps its
// memory, so theory jumps at a change and the counts have to learn. The zero value has no apparatus yet.
// It is not safe for concurrent use.
type Live struct {
	table     live.Table
	screen    live.Screen
	apparatus live.Apparatus
}

// SetTable puts a table in place of the last one, between two particles.
func (l *Live) SetTable(t Table) {
	l.table.Set(t.table)
	l.apparatus = &l.table
}

// SetDoors does the same for an experiment that [Experiment.HasDoors].
func (l *Live) SetDoors(e Experiment, changes Values) error {
	if !e.HasDoors() {
		return errors.New(e.Name() + " has no doors")
	}
	settings, err := run.Resolve(e.definition, changes)
	if err != nil {
		return err
	}
	l.screen.Set(e.definition, settings)
	l.apparatus = &l.screen
	return nil
}

// HasDoors reports whether the parameter "doors" opens and shuts paths to a row of detectors.
func (e Experiment) HasDoors() bool { return e.Source() == "" && e.Defaults()["doors"].Word != "" }

// Send sends up to so many particles, fewer if the context ends, and returns what they did.
func (l *Live) Send(ctx context.Context, particles int64) Reading {
	if l.apparatus == nil {
		return Reading{}
	}
	return l.apparatus.Send(ctx, particles)
}

// Memory returns for about how many particles the devices remember.
func (l *Live) Memory() float64 {
	if l.apparatus == nil {
		return 0
	}
	return l.apparatus.Memory()
}

// Reading is what the particles of one call of [Live.Send] did.
//
//   - Sent is their number, and Rates has their clicks.
//   - On a table, Cases has the traffic of each case, and Won is set once the counts have won its puzzle.
//   - With a pair source, Correlations has what all pairs since the last change have given.
//   - Behind doors, Panel has the counts and trials of each detector, and Clicks lists the clicks.
//   - Err says why no more can be sent until something is changed.
type Reading = live.Reading

// Rate is the Count of a series in so many Trials, beside its Theory. It has the series' Name and Label, and
// on a table the Case and the name of the Piece that counts.
type Rate = live.Rate

// Correlation is a series of a Case that is taken over the pairs kept, with its Name, Label, Value, Error and
// Theory, and the share Kept. It is a mean product of outcomes or, if Derived is set, a formula such as S.
// Gap, if not nil, compares it with its theory.
type Correlation = live.Correlation

// Traffic is one case of a table: the flow on its Beams, the Memories of its parts, and the Journey of
// the last particle.
type Traffic = live.Traffic

// Flow is the Count of particles on a beam. If there were any, Last has the clock, and the polarization or
// spin, of the last.
type Flow = live.Flow
