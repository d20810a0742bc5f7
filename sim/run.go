package sim

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/records"
)

// Run is an experiment in progress. However it is advanced, stepped or paused, it ends with
// the same counts. It is not safe for concurrent use.
type Run struct{ run *run.Run }

// Advance sends up to so many events, spread evenly over the points, on so many workers
// (0 for all cores). If the context ends first it stops early, and that is no error.
func (r *Run) Advance(ctx context.Context, events int64, workers int) error {
	return r.run.Advance(ctx, events, cores(workers))
}

func cores(workers int) int {
	if workers <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return workers
}

// Record is Advance on one worker, passing every detection to record in order. It stops at
// the first error from record and returns it.
func (r *Run) Record(ctx context.Context, events int64, record func(Click) error) (err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	r.run.Record(ctx, events, func(c Click) {
		if err != nil {
			return
		}
		if err = record(c); err != nil {
			stop()
		}
	})
	return cmp.Or(err, r.run.Err())
}

// Step sends the next event at a point of the sweep and returns its number there and what
// happened to it. It returns no hops if that point has had all its events. If the experiment has
// cases, the points of the second follow those of the first, and so on; the same holds for Extra
// and Apparatus.
func (r *Run) Step(point int) (event int64, hops []Hop) { return r.run.Step(point) }

// ClicksAt sends up to so many more events at one point, and returns their detections.
func (r *Run) ClicksAt(point int, events int64) []Click { return r.run.ClicksAt(point, events) }

// Extra sends one more event through the devices at a point, as they have been trained so far,
// and returns what happened to it. The first call ends the run: its Result stays as it is, and
// Advance, Record and Step send nothing more.
func (r *Run) Extra(point int) []Hop { return r.run.Extra(point) }

// Drawings returns [Run.Apparatus] as a function that does not keep the run's devices in memory.
func (r *Run) Drawings() func(point int) Apparatus { return r.run.Drawings() }

// Err returns why the run cannot go on, such as a particle that is trapped in a loop, or nil.
// Advance and Record return it too.
func (r *Run) Err() error { return r.run.Err() }

// Progress returns how many events have been sent, over all points, and how many will be. Where
// the referee of a game runs controls after the last event, that event counts as sent once they are done.
func (r *Run) Progress() (sent, total int64) { return r.run.Progress() }

// Solved returns the share that is done of any theory that takes long, such as Maxwell's equations,
// and 1 if there is none. Advance and Record work on that first, even when asked for no events.
func (r *Run) Solved() float64 { return r.run.Solved() }

// Result returns a snapshot of the run so far.
func (r *Run) Result() Result { return r.run.Snapshot() }

// Apparatus returns the devices as they are set at a point. Unlike the other methods, it may
// be called at any time from any goroutine.
func (r *Run) Apparatus(point int) Apparatus { return r.run.Apparatus(point) }

// ClickWriter writes a CSV header and returns a function for Record that adds one row for
// each detection.
func (r *Run) ClickWriter(w io.Writer) func(Click) error {
	apparatus := r.Apparatus(0)
	bell := apparatus.Shape == ShapeStations || apparatus.Parts[0].Kind == wiring.PairSource.Name
	return records.Clicks(w, r.Result().X, bell)
}

// TagWriter writes two CSV headers and returns a function for Record that adds the stations'
// time tags, if the experiment [Experiment.HasTags].
func (r *Run) TagWriter(alice, bob io.Writer) (func(Click) error, error) {
	reach, has := r.run.TagReach()
	if !has {
		return nil, ErrNoTags
	}
	return records.Tags(alice, bob, reach, r.Result().Seed), nil
}

// ErrNoTags is the error for time tags of an experiment that has none.
var ErrNoTags = errors.New("only a Bell test with random settings has time tags: chsh, or a bench with a pair source " +
	"and two counters a side, and with no sweep or cases")
