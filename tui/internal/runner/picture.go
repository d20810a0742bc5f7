package runner

import (
	"context"

	"ebes/sim"
)

// Picture is the field of a job's experiment, or why there is none.
type Picture struct {
	Field sim.Field
	Err   error
}

// StartPicture begins to work one out, within the job's share of the processors and the memory. What it
// returns waits for the picture. None comes if the context ends first.
func StartPicture(ctx context.Context, job Job) (await func() (Picture, bool)) {
	w := &worker[Picture]{}
	work := func() error {
		if job.Reserve != nil {
			_, solving := job.Experiment.Footprint(sim.Design{Values: job.Values})
			release, err := job.Reserve(w.ctx, solving)
			if err != nil {
				return err
			}
			defer release(solving)
		}
		var picture Picture
		w.share(func() { picture.Field, picture.Err = job.Experiment.Within(w.ctx, job.Yield).Field(job.Values) })
		w.send(picture)
		return nil
	}
	w.start(ctx, job.Share, work, func(err error) Picture { return Picture{Err: err} })
	return w.Await
}
