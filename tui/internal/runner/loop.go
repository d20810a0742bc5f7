package runner

import (
	"context"
	"time"

	"ebes/sim"
)

// turn is how long a run holds a shared processor at a time.
const turn = 4 * time.Millisecond

// loop is the state that only the run's goroutine touches.
type loop struct {
	*Runner
	job    Job
	ctx    context.Context
	run    *sim.Run
	frames float64       // of paced playback so far
	busy   time.Duration // spent sending events, or waiting for a turn to
	queued time.Duration // spent waiting for turns since the last report
}

func (l *loop) carryOut() (err error) {
	l.share(func() { l.run, err = l.job.Experiment.Start(l.job.Values) })
	if l.run == nil {
		return err
	}
	ticker := time.NewTicker(Frame)
	defer ticker.Stop()
	for reported := false; l.ctx.Err() == nil; reported = true {
		controls, point := l.orders()
		var step *Step
		switch {
		case point >= 0:
			step = &Step{}
			step.Event, step.Hops = l.run.Step(point)
		case controls.Paused && reported:
			ticker.Stop() // an idle run wakes for nothing
			l.wait(nil)
			ticker.Reset(Frame)
			continue
		case !controls.Paused:
			if err := l.advance(controls.Speed); err != nil {
				return err
			}
		}
		if done := l.report(controls.Speed, step); done {
			return nil
		}
		if step == nil && controls.Speed > 0 {
			l.wait(ticker.C)
		}
	}
	return nil
}

func (l *loop) wait(tick <-chan time.Time) {
	select {
	case <-tick:
	case <-l.wake:
	case <-l.ctx.Done():
	}
}

func (l *loop) share(work func()) {
	if l.job.Share == nil {
		work()
		return
	}
	asked := time.Now()
	l.job.Share(l.ctx, func() {
		l.queued += time.Since(asked)
		work()
	})
}

// advance sends one frame's events, or as many of them as a frame has time for.
func (l *loop) advance(speed float64) (err error) {
	sent, target := l.run.Progress()
	if speed > 0 {
		l.frames += speed
		target = paced(l.frames, target)
	}
	slice, start := Frame, time.Now()
	if l.job.Share != nil {
		slice = turn
	}
	for sent < target && err == nil && l.ctx.Err() == nil && time.Since(start) < Frame {
		l.share(func() {
			ctx, cancel := context.WithTimeout(l.ctx, slice)
			defer cancel()
			err = l.run.Advance(ctx, target-sent, l.job.Workers)
		})
		sent, _ = l.run.Progress()
	}
	l.busy += time.Since(start)
	return err
}

func (l *loop) report(speed float64, step *Step) (done bool) {
	sent, total := l.run.Progress()
	p := Progress{Total: total, Apparatus: l.run.Apparatus, Step: step, Done: sent == total}
	l.share(func() { p.Result = l.run.Result() })
	p.Crowded, l.queued = l.queued > Frame/3, 0
	if l.busy > Frame { // before that, the rate is mostly overhead
		p.Left = time.Duration(min(float64(l.busy)*float64(total-sent)/float64(max(1, sent)), 1e18))
	}
	if speed > 0 {
		p.Left = max(p.Left, time.Duration((float64(min(totalFrames, total))-l.frames)/speed*float64(Frame)))
	}
	l.send(p)
	return p.Done
}

func (l *loop) send(p Progress) {
	if p.From = l.Runner; l.ctx.Err() != nil {
		return
	}
	select {
	case l.reports <- p:
	case <-l.ctx.Done():
	}
}
