package runner

import (
	"context"
	"fmt"
	"sync"
	"time"
)

// turn is how long work holds a shared processor at a time.
const turn = 4 * time.Millisecond

// worker is the goroutine of a run or of a live source. It takes orders, keeps to the frames, and sends
// reports. None of the methods that the interface calls ever waits for it, but Await.
type worker[Report Progress | Pulse | Picture] struct {
	ctx     context.Context
	stop    context.CancelFunc
	reports chan Report
	wake    chan struct{}
	mutex   sync.Mutex // of the orders

	// Only the goroutine touches these.
	turns  func(ctx context.Context, work func()) // nil unless the processors are shared
	ticker *time.Ticker                           // nil while it rests
	queued time.Duration                          // spent waiting for turns
}

// start runs some work, and reports its error or its panic.
func (w *worker[Report]) start(
	ctx context.Context, turns func(context.Context, func()), work func() error, failure func(error) Report,
) {
	w.ctx, w.stop = context.WithCancel(ctx)
	w.reports, w.wake, w.turns = make(chan Report), make(chan struct{}, 1), turns
	go func() {
		defer w.stop()
		defer close(w.reports)
		defer func() {
			if p := recover(); p != nil {
				w.send(failure(fmt.Errorf("the simulation failed: %v", p)))
			}
		}()
		if err := work(); err != nil {
			w.send(failure(err))
		}
	}()
}

// Await waits for the next report. There is none once the work has ended.
func (w *worker[Report]) Await() (report Report, came bool) {
	report, came = <-w.reports
	return report, came
}

// Stop ends the work for good.
func (w *worker[Report]) Stop() { w.stop() }

// order changes the orders, and wakes the goroutine.
func (w *worker[Report]) order(change func()) {
	w.mutex.Lock()
	change()
	w.mutex.Unlock()
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

func (w *worker[Report]) send(report Report) {
	if w.ctx.Err() != nil {
		return
	}
	select {
	case w.reports <- report:
	case <-w.ctx.Done():
	}
}

// keepTime starts the clock of the frames, unless it is going.
func (w *worker[Report]) keepTime() {
	if w.ticker == nil {
		w.ticker = time.NewTicker(Frame)
	}
}

// awaitFrame waits for the next frame or the next order, and reports which came.
func (w *worker[Report]) awaitFrame() (due bool) {
	w.keepTime()
	select {
	case <-w.ticker.C:
		return true
	case <-w.wake:
	case <-w.ctx.Done():
	}
	return false
}

// rest waits for the next order. Nothing else wakes it.
func (w *worker[Report]) rest() {
	w.ticker = nil
	select {
	case <-w.wake:
	case <-w.ctx.Done():
	}
}

// share does some work at once, or when it is its turn.
func (w *worker[Report]) share(work func()) {
	if w.turns == nil {
		work()
		return
	}
	asked := time.Now()
	w.turns(w.ctx, func() {
		w.queued += time.Since(asked)
		work()
	})
}

// inTurn gives some work until a deadline, or one turn if the processors are shared.
func (w *worker[Report]) inTurn(deadline time.Time, work func(context.Context)) {
	w.share(func() {
		slice := max(time.Until(deadline), turn)
		if w.turns != nil {
			slice = turn
		}
		ctx, cancel := context.WithTimeout(w.ctx, slice)
		defer cancel()
		work(ctx)
	})
}
