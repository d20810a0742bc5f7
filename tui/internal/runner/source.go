package runner

import (
	"context"
	"math"
	"time"

	"ebes/sim"
)

// Source is the handle of a source that stays on, in a goroutine of its own, while its apparatus is
// changed.
type Source struct {
	worker[Pulse]
	pending orders
	changes int
}

// orders are what a source has been told and has not done yet.
type orders struct {
	speed   float64 // 0 while paused
	changes []Change
	steps   int
}

// Change is a new apparatus for a source.
type Change struct {
	Apply func(*sim.Live) error
	Mark  string // names it in the history; the first has none
	// Frames is how many it should take to send as many particles as the devices remember.
	Frames float64
	// Learned is set if the devices should have learned before the first report.
	Learned bool
}

// Pulse is one report of a source. It holds all that is shown, so a lost one does no harm.
type Pulse struct {
	Changes int   // that have been made
	Sent    int64 // in all
	Pace    int64 // particles in a frame
	Stepped bool  // it answers a call of Step
	// Recent is the last second's particles, as far as they came after the last change.
	Recent  sim.Reading
	Clicks  []Click // the latest, behind doors
	History []Batch
	Marks   []Mark
}

// SwitchOn starts a source, paused and with no apparatus. Share is as in a Job.
func SwitchOn(ctx context.Context, share func(context.Context, func())) *Source {
	s := &Source{}
	l := sourceLoop{Source: s}
	s.start(ctx, share, l.run, func(err error) Pulse { return Pulse{Changes: l.changed, Recent: sim.Reading{Err: err}} })
	return s
}

// SetSpeed scales the pace. At 0 the source rests.
func (s *Source) SetSpeed(speed float64) { s.order(func() { s.pending.speed = speed }) }

// Step asks for one particle.
func (s *Source) Step() { s.order(func() { s.pending.steps++ }) }

// Change alters the apparatus between two particles, and returns how many changes there have been.
func (s *Source) Change(change Change) (changes int) {
	s.order(func() {
		s.pending.changes = append(s.pending.changes, change)
		s.changes++
		changes = s.changes
	})
	return changes
}

// take returns the orders, with one step at most.
func (s *Source) take() orders {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	taken := s.pending
	taken.steps = min(taken.steps, 1)
	s.pending.changes = nil
	s.pending.steps -= taken.steps
	return taken
}

// The fewest and the most particles in a frame, at normal speed.
const leastPace, mostPace = 25, 25_000

// sourceLoop is the state that only the source's goroutine touches.
type sourceLoop struct {
	*Source
	live    sim.Live
	changed int
	frames  float64
	pace    int64
	halted  bool // until the next change
	log     logbook
}

// run sends particles only as the clock ticks, so that the pace does not depend on the keys.
func (l *sourceLoop) run() error {
	for due := false; l.ctx.Err() == nil; {
		halfAFrame := time.Now().Add(Frame / 2)
		orders := l.take()
		for _, change := range orders.changes {
			l.inTurn(halfAFrame, func(context.Context) { l.apply(change) })
			if change.Learned {
				l.learn()
			}
		}
		running := orders.speed > 0 && !l.halted && l.changed > 0
		switch {
		case orders.steps > 0:
			l.inTurn(halfAFrame, func(ctx context.Context) { l.emit(ctx, 1) })
			l.report(true)
			continue
		case running && due:
			usual := min(max(l.live.Memory()/l.frames, leastPace), mostPace)
			l.pace = max(1, int64(math.Round(usual*orders.speed)))
			l.inTurn(halfAFrame, func(ctx context.Context) { l.emit(ctx, l.pace) })
			l.report(false)
		case !running && orders.changes != nil:
			l.report(false)
		}
		due = running && l.awaitFrame()
		if !running {
			l.rest()
		}
	}
	return nil
}

func (l *sourceLoop) apply(change Change) {
	err := change.Apply(&l.live)
	l.changed++
	l.frames, l.halted = change.Frames, err != nil
	l.log.mark(change.Mark)
	reading := l.live.Send(l.ctx, 0) // for the new theory, and the memories that were kept
	if err != nil {
		reading.Err = err
	}
	l.log.add(reading)
}

// learn sends particles that are not reported.
func (l *sourceLoop) learn() {
	const memories, most = 50, 200_000
	for left := int64(min(memories*l.live.Memory(), most)); left > 0 && !l.halted && l.ctx.Err() == nil; {
		l.inTurn(time.Now().Add(Frame/2), func(ctx context.Context) {
			reading := l.live.Send(ctx, left)
			left -= reading.Sent
			if reading.Err != nil || reading.Sent == 0 && ctx.Err() == nil {
				left = 0
			}
		})
	}
}

func (l *sourceLoop) emit(ctx context.Context, particles int64) {
	reading := l.live.Send(ctx, particles)
	l.halted = reading.Err != nil || reading.Sent == 0 && ctx.Err() == nil
	l.log.add(reading)
}

func (l *sourceLoop) report(stepped bool) {
	pulse := l.log.pulse()
	pulse.Changes, pulse.Pace, pulse.Stepped = l.changed, l.pace, stepped
	l.send(pulse)
}
