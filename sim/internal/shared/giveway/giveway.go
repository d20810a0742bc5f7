// Package giveway lets long work that cannot be put down and taken up again, such as planning, share
// its processor and be given up.
package giveway

import "context"

// Patience is what such work consults between its steps. A nil one waits for ever.
type Patience struct {
	Ctx   context.Context
	Yield func() // nil unless the processor is shared
	Deaf  bool   // to the end of the context, for work that must be finished
}

// givingUp carries the reason out of the work, through formulas that return no error.
type givingUp struct{ error }

// Shared reports whether others wait for the processor, so that no step may be long.
func (p *Patience) Shared() bool { return p != nil && p.Yield != nil }

// Ended reports whether the work is no longer wanted.
func (p *Patience) Ended() bool { return p != nil && p.Ctx.Err() != nil }

// Pause lets others have their turn, and returns an error if the work should stop.
func (p *Patience) Pause() error {
	if p.Shared() {
		p.Yield()
	}
	if p.Ended() && !p.Deaf {
		return p.Ctx.Err()
	}
	return nil
}

// Tick is Pause for work that runs inside Try, which then returns the error.
func (p *Patience) Tick() {
	if err := p.Pause(); err != nil {
		panic(givingUp{err})
	}
}

// Ticking returns a function that ticks before each value.
func (p *Patience) Ticking(f func(x float64) float64) func(x float64) float64 {
	return func(x float64) float64 {
		p.Tick()
		return f(x)
	}
}

// Try does some work, unless a Tick gives it up.
func Try(work func()) (err error) {
	defer func() {
		if reason := recover(); reason != nil {
			given, ours := reason.(givingUp)
			if !ours {
				panic(reason)
			}
			err = given.error
		}
	}()
	work()
	return nil
}
