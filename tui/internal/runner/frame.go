package runner

import (
	"context"
	"errors"
	"time"

	"ebes/sim"
)

var errEnoughClicks = errors.New("enough clicks for this frame")

// frame sends one frame's events, or as many of them as a frame has time for. The watched
// particle is among the last, so that it finds the devices as the report leaves them.
func (l *loop) frame(controls Controls, p *Progress) error {
	began := time.Now()
	defer func() { l.busy += time.Since(began) }()
	sent, total := l.run.Progress()
	target, clicks := l.pace.next(controls.Speed, sent, total)
	if controls.Watch.On && sent < target {
		particles := min(max((target-sent)/l.lanes, 1), l.patience())
		if clicks == unlimited {
			if err := l.expose(target-particles*l.lanes, clicks, began); err != nil {
				return err
			}
		}
		l.share(func() { l.watch(controls.Watch, particles, clicks, p) })
	}
	return l.expose(target, clicks, began)
}

func (l *loop) clicks() int64 {
	if l.plate == nil {
		return 0
	}
	return l.plate.seen
}

// expose sends events up to a target, or until the plate has so many clicks.
func (l *loop) expose(target, clicks int64, began time.Time) error {
	if l.plate == nil {
		return l.sendUntil(target, began.Add(Frame), l.advance)
	}
	if clicks == unlimited {
		if err := l.sendUntil(target-exposure, began.Add(Frame), l.advance); err != nil {
			return err
		}
		sent, _ := l.run.Progress()
		target = min(target, sent+exposure)
	}
	if l.clicks() >= clicks {
		return nil
	}
	err := l.sendUntil(target, time.Now().Add(Frame/2), func(ctx context.Context, events int64) error {
		return l.run.Record(ctx, events, func(c sim.Click) error {
			l.plate.add(c.Point, c.Event)
			if l.plate.seen >= clicks {
				return errEnoughClicks
			}
			return nil
		})
	})
	if err == errEnoughClicks {
		return nil
	}
	return err
}

// advance sends events unrecorded. The plate then starts anew, since clicks are missing from it.
func (l *loop) advance(ctx context.Context, events int64) error {
	if l.plate != nil {
		l.plate.clicks = nil
	}
	return l.run.Advance(ctx, events, l.job.Workers)
}

// sendUntil sends events until there have been so many or time is up, stopping for the history
// on the way.
func (l *loop) sendUntil(target int64, deadline time.Time, send func(context.Context, int64) error) (err error) {
	for err == nil && l.ctx.Err() == nil && time.Now().Before(deadline) {
		sent, total := l.run.Progress()
		if sent >= min(target, total) {
			break
		}
		l.inTurn(deadline, func(ctx context.Context) {
			err = send(ctx, min(target, l.history.due)-sent)
			l.history.note(l.run)
		})
	}
	return err
}
