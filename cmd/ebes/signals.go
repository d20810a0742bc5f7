package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"ebes/sim"
)

// untilSignal returns a context that the first signal ends. Later ones do nothing, so saving always
// finishes. In return, all work that cannot watch the context must go through abandonable.
func untilSignal() (context.Context, context.CancelFunc) {
	endings := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // a dropped connection saves a run too, unless under nohup
		endings = append(endings, syscall.SIGHUP)
	}
	return signal.NotifyContext(context.Background(), endings...)
}

// abandonable does work that writes no file, and leaves it behind if the context ends. If it lasts,
// it shows how much it has read.
func (a *app) abandonable(ctx context.Context, doing string, work func(context.Context) error) error {
	if a.guest != nil { // the server outlives the command, so nothing may be left running
		return a.inTurn(ctx, func() error { return work(ctx) })
	}
	var read, size atomic.Int64
	done, began, m := make(chan error, 1), time.Now(), a.newMeter()
	defer m.clear()
	go func() {
		done <- work(sim.WithReadProgress(ctx, func(bytes, of int64) { read.Store(bytes); size.Store(of) }))
	}()
	for ticks := time.Tick(meterTime); ; {
		select {
		case err := <-done:
			return err
		case <-ctx.Done():
			return ctx.Err()
		case <-ticks:
		}
		switch bytes, of := float64(read.Load()), float64(size.Load()); {
		case bytes < of:
			m.show(fmt.Sprintf("%5.1f%%  read %.0f of %.0f MB", 100*bytes/of, bytes/1e6, of/1e6))
		case of == 0 && bytes > 1e6:
			m.show(fmt.Sprintf("read %.0f MB, %s", bytes/1e6, time.Since(began).Round(time.Second)))
		default:
			m.show(fmt.Sprintf("%s, %s", doing, time.Since(began).Round(time.Second)))
		}
	}
}
