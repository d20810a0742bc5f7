package runner

import (
	"context"
	"fmt"
	"math"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
)

// Source is the handle of a source that stays on, in a goroutine of its own, while its apparatus is
// changed. None of its methods ever waits for it.
type Source struct {
	pulses chan Pulse
	wake   chan struct{}
	stop   context.CancelFunc

	mutex   sync.Mutex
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
}

// Pulse is one report of a source. It holds all that is shown, so a lost one does no harm.
type Pulse struct {
	From    *Source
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
	ctx, stop := context.WithCancel(ctx)
	s := &Source{pulses: make(chan Pulse), wake: make(chan struct{}, 1), stop: stop}
	go func() {
		defer stop()
		defer close(s.pulses)
		l := sourceLoop{Source: s, ctx: ctx, share: share}
		defer func() {
			if p := recover(); p != nil {
				l.send(Pulse{Changes: l.changed, Recent: sim.Reading{Err: fmt.Errorf("the simulation failed: %v", p)}})
			}
		}()
		l.run()
	}()
	return s
}

// Await returns the command that waits for the next report. Issue it again after each.
func (s *Source) Await() tea.Cmd {
	return func() tea.Msg {
		if pulse, ok := <-s.pulses; ok {
			return pulse
		}
		return nil
	}
}

// Stop ends the source for good.
func (s *Source) Stop() { s.stop() }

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

func (s *Source) order(apply func()) {
	s.mutex.Lock()
	apply()
	s.mutex.Unlock()
	select {
	case s.wake <- struct{}{}:
	default:
	}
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
	ctx     context.Context
	share   func(context.Context, func())
	live    sim.Live
	changed int
	frames  float64
	pace    int64
	halted  bool // until the next change
	log     logbook
}

// run sends particles only as the clock ticks, so that the pace does not depend on the keys.
func (l *sourceLoop) run() {
	ticker := time.NewTicker(Frame)
	defer ticker.Stop()
	for due, wasRunning := false, true; l.ctx.Err() == nil; {
		orders := l.take()
		for _, change := range orders.changes {
			l.inTurn(func(context.Context) { l.apply(change) })
		}
		running := orders.speed > 0 && !l.halted && l.changed > 0
		switch {
		case orders.steps > 0:
			l.inTurn(func(ctx context.Context) { l.emit(ctx, 1) })
			l.report(true)
			continue
		case running && due:
			usual := min(max(l.live.Memory()/l.frames, leastPace), mostPace)
			l.pace = max(1, int64(math.Round(usual*orders.speed)))
			l.inTurn(func(ctx context.Context) { l.emit(ctx, l.pace) })
			l.report(false)
		case !running && orders.changes != nil:
			l.report(false)
		}
		if running && !wasRunning {
			ticker.Reset(Frame)
		} else if !running {
			ticker.Stop() // a resting source wakes for nothing
		}
		due, wasRunning = false, running
		select {
		case <-ticker.C:
			due = true
		case <-l.wake:
		case <-l.ctx.Done():
		}
	}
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

func (l *sourceLoop) emit(ctx context.Context, particles int64) {
	reading := l.live.Send(ctx, particles)
	l.halted = reading.Err != nil || reading.Sent == 0 && ctx.Err() == nil
	l.log.add(reading)
}

// inTurn gives some work half a frame, or one turn if the processors are shared.
func (l *sourceLoop) inTurn(work func(context.Context)) {
	within := func(limit time.Duration) {
		ctx, cancel := context.WithTimeout(l.ctx, limit)
		defer cancel()
		work(ctx)
	}
	if l.share == nil {
		within(Frame / 2)
	} else {
		l.share(l.ctx, func() { within(turn) })
	}
}

func (l *sourceLoop) report(stepped bool) {
	pulse := l.log.pulse()
	pulse.Changes, pulse.Pace, pulse.Stepped = l.changed, l.pace, stepped
	l.send(pulse)
}

func (l *sourceLoop) send(pulse Pulse) {
	pulse.From = l.Source
	select {
	case l.pulses <- pulse:
	case <-l.ctx.Done():
	}
}
