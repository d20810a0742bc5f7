package run

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/giveway"
)

// workPerChunk, in meetings with a unit, is about a third of a millisecond: the grain at
// which workers share lanes and notice cancellation.
const workPerChunk = 60_000

// Run is an experiment in progress. Its counts depend on the settings alone, however it is
// advanced. It is not safe for concurrent use.
type Run struct {
	definition Definition
	settings   Settings
	plan       Plan
	lanes      []Lane
	done       []int64        // events sent in each lane
	events     int64          // to send in each lane
	marks      *marks         // nil unless errors come from batches
	sealed     *result.Result // once extra events have been sent
	slow       bool           // its theory takes long
	controls   controls
	err        error
}

// NewRun builds fresh devices. It fails only if the definition's patience ends.
func NewRun(d Definition, settings Settings) (*Run, error) {
	if d.Patience != nil {
		own := *d.Patience
		d.Patience = &own
	}
	r, began := &Run{definition: d, settings: settings, events: int64(settings.Number("events"))}, time.Now()
	err := giveway.Try(func() {
		r.plan = d.plan(settings)
		r.slow = time.Since(began) > slowPlan
		r.lanes, r.done = make([]Lane, r.plan.lanes), make([]int64, r.plan.lanes)
		r.marks = newMarks(r.plan, r.events)
		for i := range r.lanes {
			d.Patience.Tick()
			r.lanes[i] = r.plan.NewLane(i)
		}
	})
	if err != nil {
		return nil, err
	}
	return r, nil
}

// slowPlan is how long a plan may take, for its gaps still to be explained promptly after an interruption.
const slowPlan = 50 * time.Millisecond

// Progress returns how many events have been sent and how many will be. The last counts as sent only
// when any controls are done.
func (r *Run) Progress() (sent, total int64) {
	sent, total = r.counted()
	if r.inControls() {
		sent--
	}
	return sent, total
}

func (r *Run) counted() (sent, total int64) {
	for _, n := range r.done {
		sent += n
	}
	return sent, r.events * int64(len(r.lanes))
}

// Solved returns the share that is done of the theory that takes long; 1 if there is none.
func (r *Run) Solved() float64 {
	if r.plan.Solver == nil {
		return 1
	}
	return r.plan.Solver.Progress()
}

func (r *Run) solve(ctx context.Context) {
	for r.Solved() < 1 && ctx.Err() == nil {
		r.plan.Solver.Step()
	}
}

// targets deals events out in turn, as cards are, passing over lanes that were stepped ahead.
// It returns what each lane will then have sent.
func (r *Run) targets(events int64) []int64 {
	sent, total := r.counted()
	events = max(0, min(events, total-sent))
	if r.sealed != nil || r.err != nil {
		events = 0
	}
	needed := func(level int64) (n int64) {
		for _, done := range r.done {
			n += max(0, level-done)
		}
		return n
	}
	level, high := int64(0), r.events // find the highest level that all lanes can reach
	for level < high {
		if middle := (level + high + 1) / 2; needed(middle) <= events {
			level = middle
		} else {
			high = middle - 1
		}
	}
	spare := events - needed(level)
	targets := make([]int64, len(r.done))
	for i, done := range r.done {
		targets[i] = max(done, level)
		if spare > 0 && done <= level {
			targets[i]++
			spare--
		}
	}
	return targets
}

// Advance sends up to so many events, spread evenly over the lanes. A context that ends stops
// it early, with the counts intact. The only error is a lane's failure, which ends the run.
func (r *Run) Advance(ctx context.Context, events int64, workers int) error {
	r.solve(ctx)
	targets := r.targets(events)
	chunk := max(1, workPerChunk/int64(r.plan.Cost))
	if chunk > unit.BlockSize {
		chunk -= chunk % unit.BlockSize
	}
	// A lane is in the queue or with one worker, never both, so lanes need no locks.
	queue := make(chan int, len(r.lanes))
	laggard := slices.Index(r.done, slices.Min(r.done)) // goes first, so deadlines starve no lane
	for k := range targets {
		if i := (laggard + k) % len(targets); r.done[i] < targets[i] {
			queue <- i
		}
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var once sync.Once
	fail := func(err error) {
		once.Do(func() { r.err = err })
		stop()
	}
	work := func() {
		defer func() {
			if p := recover(); p != nil {
				fail(fmt.Errorf("the simulation failed: %v", p))
			}
		}()
		for ctx.Err() == nil {
			select {
			case i := <-queue:
				if err := r.send(i, min(chunk, targets[i]-r.done[i]), nil); err != nil {
					fail(err)
				} else if r.done[i] < targets[i] {
					queue <- i
				}
			default: // every unfinished lane has a worker, who will see it through
				return
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(workers, len(queue)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	if r.definition.Patience.Ended() && errors.Is(r.err, r.definition.Patience.Ctx.Err()) {
		return nil // a particle was left on its way round a loop
	}
	r.control(ctx, workers)
	return r.err
}

// send sends events in one lane, and counts them as sent unless the lane fails.
func (r *Run) send(lane int, events int64, w *trace.Watcher) error {
	for end := r.done[lane] + events; r.done[lane] < end; {
		mark := int64(math.MaxInt64)
		if r.marks != nil {
			mark = r.marks.next(r.done[lane])
		}
		r.lanes[lane].Send(min(end, mark)-r.done[lane], w)
		if l, can := r.lanes[lane].(fallible); can && l.Err() != nil {
			return l.Err()
		}
		r.done[lane] = min(end, mark)
		if mark <= end {
			r.marks.note(r.lanes[lane], mark)
		}
	}
	return nil
}

// Err returns why the run cannot go on, or nil.
func (r *Run) Err() error { return r.err }

// Record is Advance on one worker, reporting every detection: event 1 at each point, then
// event 2, and so on.
func (r *Run) Record(ctx context.Context, events int64, onClick func(trace.Click)) {
	r.solve(ctx)
	targets, watcher := r.targets(events), &trace.Watcher{OnClick: onClick}
	for level, busy := slices.Min(r.done), true; busy && ctx.Err() == nil; level++ {
		busy = false
		for i := range r.lanes {
			if r.done[i] == level && level < targets[i] {
				r.err = r.send(i, 1, watcher)
				if r.err != nil {
					return
				}
			}
			busy = busy || r.done[i] < targets[i]
		}
	}
	r.control(ctx, 1)
}

// Step sends the next event at a point and returns its number there and what happened. It
// returns no hops if the point has had all its events.
func (r *Run) Step(point int) (event int64, hops []trace.Hop) {
	i := min(max(point, 0), len(r.lanes)-1)
	defer r.stepControls()
	if r.done[i] == r.events || r.sealed != nil || r.err != nil {
		return 0, nil
	}
	r.solve(context.Background())
	watcher := trace.Watcher{Tracing: true}
	r.err = r.send(i, 1, &watcher)
	return r.done[i], watcher.Hops
}

// ClicksAt sends up to so many more events at one point, and returns their detections.
func (r *Run) ClicksAt(point int, events int64) (clicks []trace.Click) {
	i := min(max(point, 0), len(r.lanes)-1)
	defer r.stepControls()
	if r.sealed == nil && r.err == nil {
		watcher := trace.Watcher{OnClick: func(c trace.Click) { clicks = append(clicks, c) }}
		r.err = r.send(i, min(events, r.events-r.done[i]), &watcher)
	}
	return clicks
}

// Extra ends the run where it stands, and sends one more event that no result counts.
func (r *Run) Extra(point int) []trace.Hop {
	if r.sealed == nil {
		snapshot := r.Snapshot()
		r.sealed = &snapshot
	}
	watcher := trace.Watcher{Tracing: true}
	r.lanes[min(max(point, 0), len(r.lanes)-1)].Send(1, &watcher)
	return watcher.Hops
}

// Apparatus returns the devices as they are set at a point. It reads nothing that changes.
func (r *Run) Apparatus(point int) trace.Apparatus { return r.Drawings()(point) }

// Drawings returns Apparatus as a function that holds no lane.
func (r *Run) Drawings() func(point int) trace.Apparatus {
	at, last := r.plan.Apparatus, max(len(r.plan.Panel.X.Values), r.plan.lanes)-1
	return func(point int) trace.Apparatus { return at(min(max(point, 0), last)) }
}

// TagReach returns that of the definition, and whether the run has time tags at all.
func (r *Run) TagReach() (reach float64, has bool) {
	if r.definition.TagReach == nil {
		return 0, false
	}
	return r.definition.TagReach(r.settings), true
}
