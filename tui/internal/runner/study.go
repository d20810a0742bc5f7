package runner

import (
	"context"
	"time"

	"ebes/sim"
)

// study works through the job's study, with a report for each frame.
func (l *loop) study(s *sim.Study) (err error) {
	for began, done := time.Now(), false; !done && err == nil && l.ctx.Err() == nil; {
		for due := time.Now().Add(Frame); !done && err == nil && l.ctx.Err() == nil && time.Now().Before(due); {
			l.inTurn(due, func(ctx context.Context) { err = s.Advance(ctx, l.job.Workers) })
			sent, total := s.Progress()
			done = sent == total
		}
		p := Progress{Done: done}
		l.share(func() { p.Result = s.Result() })
		p.Sent, p.Total = s.Progress()
		p.Left = time.Duration(min(float64(time.Since(began))*float64(p.Total-p.Sent)/float64(max(1, p.Sent)), 1e18))
		l.send(p)
	}
	return err
}
