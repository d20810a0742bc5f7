package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"ebes/cmd/ebes/internal/server"
)

// task is a run or a study.
type task interface {
	Progress() (sent, total int64)
}

// meter keeps one line of progress on standard error, if that is a terminal.
type meter struct {
	to    io.Writer // nil for none
	shown int
}

const meterTime = 500 * time.Millisecond

func (a *app) newMeter() *meter {
	if a.guest != nil && a.guest.Terminal || a.guest == nil && isTerminal(os.Stderr) {
		return &meter{to: a.stderr}
	}
	return &meter{}
}

func (m *meter) show(line string) {
	if m.to != nil {
		m.shown = max(m.shown, len(line))
		fmt.Fprintf(m.to, "\r%-*s", m.shown, line)
	}
}

func (m *meter) clear() {
	if m.shown > 0 {
		fmt.Fprint(m.to, "\r"+strings.Repeat(" ", m.shown)+"\r")
	}
}

// finish advances a task to its end, or until the context ends. One that lasts shows its progress.
func (a *app) finish(ctx context.Context, t task, advance func(context.Context) error) (err error) {
	began, shown, length, m := time.Now(), time.Now(), meterTime, a.newMeter()
	defer m.clear()
	if a.guest != nil {
		length = server.Turn
	}
	for sent, total := t.Progress(); sent < total && err == nil && ctx.Err() == nil; {
		a.inTurn(ctx, func() error {
			slice, cancel := context.WithTimeout(ctx, length)
			defer cancel()
			err = advance(slice)
			return nil
		})
		sent, _ = t.Progress()
		if time.Since(shown) < meterTime {
			continue
		}
		shown = time.Now()
		if run, solves := t.(interface{ Solved() float64 }); solves && run.Solved() < 1 {
			m.show(fmt.Sprintf("%5.1f%%  solving Maxwell's equations", 100*run.Solved()))
		} else if sent < total {
			share := float64(max(1, sent)) / float64(total)
			left := time.Duration(min(float64(time.Since(began))*(1-share)/share, 1e18)).Round(time.Second)
			m.show(fmt.Sprintf("%5.1f%%  %.3g of %.3g events  %s left", 100*share, float64(sent), float64(total), left))
		}
	}
	return err
}
