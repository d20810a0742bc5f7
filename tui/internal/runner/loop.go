package runner

import (
	"context"
	"slices"
	"time"

	"ebes/sim"
)

// trainTime is the longest that a user waits for the devices of an old result.
const trainTime = time.Second

// loop is the state that only the run's goroutine touches.
type loop struct {
	*Runner
	job       Job
	run       *sim.Run
	apparatus func(point int) sim.Apparatus
	points    int
	lanes     int64 // sets of devices that share the events
	pace      pace
	plate     *plate // nil unless the apparatus has a screen
	history   history
	ended     bool
	large     bool          // it must not keep its devices when it is done
	busy      time.Duration // spent sending events, or waiting for a turn to
}

func (l *loop) carryOut() (err error) {
	design := l.job.Design
	if l.job.Study == nil {
		design.Values = l.job.Values
	}
	devices, solving := l.job.Experiment.Footprint(design)
	release := func(int64) {}
	if l.job.Reserve != nil {
		release, err = l.job.Reserve(l.ctx, devices+solving)
		if err != nil {
			return err
		}
		l.large = devices > SmallRun
	}
	defer release(devices + solving)
	if l.job.Study != nil {
		l.job.Study.Within(l.ctx, l.job.Yield)
		return l.study(l.job.Study)
	}
	l.share(func() { err = l.prepare() })
	if l.run == nil {
		return err
	}
	l.solve()
	if l.ctx.Err() == nil {
		release(solving)
	}
	var watched Watch
	if l.job.Train > 0 {
		l.history.due = unlimited
		err = l.sendUntil(l.job.Train, time.Now().Add(trainTime), l.advance)
	} else {
		watched, err = l.count()
	}
	if err == nil && (!l.large || l.job.Train > 0) {
		l.serveExtras(watched)
	}
	return err
}

func (l *loop) prepare() (err error) {
	l.run, err = l.job.Experiment.Within(l.ctx, l.job.Yield).Start(l.job.Values)
	if err != nil {
		return err
	}
	l.apparatus = l.run.Drawings()
	blank := l.run.Result()
	_, total := l.run.Progress()
	l.points = len(blank.X.Values)
	l.lanes = total / int64(blank.Params["events"].Number)
	l.history = newHistory(blank, total)
	if l.run.Apparatus(0).Shape == sim.ShapeScreen {
		l.plate, l.pace.byClicks = &plate{}, true
	}
	return nil
}

// solve works out any theory that takes long, with a report for each frame that this lasts.
func (l *loop) solve() {
	for began := time.Now(); l.run.Solved() < 1 && l.ctx.Err() == nil; {
		if time.Since(began) >= Frame && l.job.Train == 0 {
			l.report(0, Progress{})
			began = time.Now()
		}
		// no lane moves, so none can fail
		l.inTurn(began.Add(Frame), func(ctx context.Context) { l.run.Advance(ctx, 0, 1) })
	}
}

// count runs to the end, and returns the device that its last report showed.
func (l *loop) count() (watched Watch, err error) {
	for reported := false; l.ctx.Err() == nil; reported = true {
		controls, point := l.orders()
		var p Progress
		switch {
		case point >= 0:
			step := l.step(point)
			p.Step = &step
		case controls.Paused && reported:
			l.rest()
			continue
		case !controls.Paused:
			l.keepTime()
			if err := l.frame(controls, &p); err != nil {
				return watched, err
			}
		}
		if err := l.run.Err(); err != nil {
			return watched, err
		}
		if done := l.report(controls.Speed, p); done {
			return controls.Watch, nil
		}
		if p.Step == nil && controls.Speed > 0 {
			l.awaitFrame()
		}
	}
	return watched, nil
}

// serveExtras sends particles through the trained devices whenever they are asked for.
func (l *loop) serveExtras(watched Watch) {
	sent, _ := l.run.Progress()
	for l.ended = true; l.ctx.Err() == nil; {
		p := Progress{Extra: true, Trained: sent}
		controls, point := l.orders()
		switch {
		case point >= 0:
			step := l.step(point)
			p.Step = &step
		case controls.Watch != watched:
			watched = controls.Watch
			if watched.On {
				l.share(func() { l.watch(watched, l.patience(), unlimited, &p) })
			}
		default:
			l.rest()
			continue
		}
		l.send(p)
	}
}

func (l *loop) report(speed float64, p Progress) (done bool) {
	sent, total := l.run.Progress()
	p.Total, p.Apparatus, p.History, p.Done = total, l.apparatus, slices.Clip(l.history.samples), sent == total
	p.Solved, p.Gone = l.run.Solved(), p.Done && l.large
	if l.plate != nil {
		p.Clicks = l.plate.latest()
	}
	l.share(func() { p.Result = l.run.Result() })
	p.Crowded, l.queued = l.queued > Frame/3, 0
	if l.busy > Frame && !(l.pace.byClicks && speed > 0 && l.pace.frames <= stripeFrames) {
		// else the rate is mostly overhead
		p.Left = time.Duration(min(float64(l.busy)*float64(total-sent)/float64(max(1, sent)), 1e18))
	}
	if speed > 0 {
		p.Left = max(p.Left, time.Duration((l.pace.length(total)-l.pace.frames)/speed*float64(Frame)))
	}
	l.send(p)
	return p.Done
}
