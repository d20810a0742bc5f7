package server

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"
)

const (
	// Turn is how long work holds a processor at a time.
	Turn = 4 * time.Millisecond
	// memory is how long an account's use of the processors counts against it.
	memory = time.Second
	// screenPrice makes keys and drawing cheaper than simulating, so that they go first.
	screenPrice = .2
	// overrun is when a screen stops waiting for work that cannot be divided, such as a figure.
	overrun = 15 * time.Millisecond
	// A screen's turn that lasts for forfeit is taken from it, and after frozenTime its guest is sent away.
	forfeit    = 500 * time.Millisecond
	frozenTime = 5 * time.Second
)

// processors gives out turns, always to the account that has lately used the least.
type processors struct {
	mutex            sync.Mutex
	count            int
	waiting, working []*claim
}

// account is one guest's screen, or their simulations.
type account struct {
	*processors
	screen bool
	used   float64 // seconds, as of a moment
	asOf   time.Time
}

type claim struct {
	*account
	granted chan struct{}
	began   time.Time
	alarms  []*time.Timer
}

func (a *account) usedBy(now time.Time) float64 {
	return a.used * math.Exp(-now.Sub(a.asOf).Seconds()/memory.Seconds())
}

// task is one line of an account's work, such as a run.
type task struct {
	*account
	ctx    context.Context // of the turn that it is having
	turn   *claim          // nil between turns
	frozen func()          // if set, it is called when a turn does not end
}

// share runs work on one of the processors when it is the account's turn, unless the context ends first.
func (t *task) share(ctx context.Context, work func()) {
	t.ctx = ctx
	defer t.rest()
	if t.await() {
		work()
	}
}

// yield ends a turn that has lasted its time, and waits for the next.
func (t *task) yield() {
	if t.turn != nil && time.Since(t.turn.began) >= Turn && t.ctx.Err() == nil {
		t.rest()
		t.await()
	}
}

func (t *task) rest() {
	if t.turn != nil {
		for _, alarm := range t.turn.alarms {
			alarm.Stop()
		}
		t.change(t.turn.end)
		t.turn = nil
	}
}

func (t *task) await() (granted bool) {
	t.turn = &claim{account: t.account, granted: make(chan struct{})}
	t.change(func() { t.waiting = append(t.waiting, t.turn) })
	var again <-chan time.Time
	if t.screen {
		again = time.Tick(overrun)
	}
	for {
		select {
		case <-t.turn.granted:
			t.watch(t.turn)
			return true
		case <-t.ctx.Done():
			t.rest()
			return false
		case <-again:
			t.change(func() {})
		}
	}
}

// watch keeps a turn that does not end from holding up the others.
func (t *task) watch(turn *claim) {
	if t.frozen != nil {
		turn.alarms = []*time.Timer{
			time.AfterFunc(forfeit, func() { t.change(turn.end) }),
			time.AfterFunc(frozenTime, t.frozen),
		}
	}
}

func (c *claim) end() {
	is := func(other *claim) bool { return other == c }
	c.waiting, c.working = slices.DeleteFunc(c.waiting, is), slices.DeleteFunc(c.working, is)
	now := time.Now()
	if !c.began.IsZero() {
		cost := now.Sub(c.began).Seconds()
		if c.screen {
			cost *= screenPrice
		}
		c.used, c.asOf = c.usedBy(now)+cost, now
	}
}

// change applies a change, and then grants what turns it can.
func (p *processors) change(apply func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	apply()
	for now := time.Now(); ; {
		prompt := 0
		for _, c := range p.working {
			if now.Sub(c.began) < overrun {
				prompt++
			}
		}
		var next *claim
		for _, c := range p.waiting {
			room := len(p.working) < p.count || c.screen && prompt < p.count && len(p.working) <= p.count
			if room && (next == nil || c.usedBy(now) < next.usedBy(now)) {
				next = c
			}
		}
		if next == nil {
			return
		}
		p.waiting = slices.DeleteFunc(p.waiting, func(c *claim) bool { return c == next })
		p.working = append(p.working, next)
		next.began = now
		close(next.granted)
	}
}
