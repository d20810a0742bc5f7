package server

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"
)

const (
	// memory is how long an account's use of the processors counts against it.
	memory = time.Second
	// screenPrice makes keys and drawing cheaper than simulating, so that they go first.
	screenPrice = .2
	// overrun is when a screen stops waiting for work that cannot be divided, such as a large plan.
	overrun = 15 * time.Millisecond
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
}

func (a *account) usedBy(now time.Time) float64 {
	return a.used * math.Exp(-now.Sub(a.asOf).Seconds()/memory.Seconds())
}

// share runs work on one of the processors when it is this account's turn, unless the context ends first.
func (a *account) share(ctx context.Context, work func()) {
	c := &claim{account: a, granted: make(chan struct{})}
	a.change(func() { a.waiting = append(a.waiting, c) })
	defer a.change(c.end)
	var again <-chan time.Time
	if a.screen {
		again = time.Tick(overrun)
	}
	for {
		select {
		case <-c.granted:
			work()
			return
		case <-ctx.Done():
			return
		case <-again:
			a.change(func() {})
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
