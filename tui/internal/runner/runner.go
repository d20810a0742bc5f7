// Package runner drives a simulation in its own goroutine and reports its progress.
package runner

import (
	"context"
	"time"

	"ebes/sim"
)

// SmallRun is the most bytes that a run may keep on a server, for as long as its screen is open.
const SmallRun = 4 << 20

// Job is a run to carry out.
type Job struct {
	Experiment sim.Experiment
	Values     sim.Values
	Study      *sim.Study // if set, it is done instead of a run
	Workers    int        // 0 for all cores
	// Share, if set, must call work when it is this run's turn, unless the context ends first.
	Share func(ctx context.Context, work func())
	Yield func() // if set, it lets others have their turns during long work
	// Reserve, if set, waits for memory. A run that is not small then ends with its last report.
	Reserve func(ctx context.Context, bytes int64) (release func(bytes int64), err error)
	Design  sim.Design // of the Study
	// Train, if set, counts nothing. It only readies the devices for extra particles, with so
	// many events or as many as trainTime allows.
	Train int64
	Controls
}

// Controls are what can be changed while a run goes on.
type Controls struct {
	Paused bool
	Speed  float64 // of the paced playback; 0 for no pacing
	Watch  Watch
}

// Watch names a device whose particles are to be traced, one in each report.
type Watch struct {
	On          bool
	Point, Part int // in a row of detectors, the point picks one
	Lane        int // the point, counted on through the cases
}

// Progress is one report. The last of the run has Done or Err set. Those that follow have Extra
// set, and hold only a Step, or a Journey and a Meeting.
type Progress struct {
	Result    sim.Result
	Total     int64
	Sent      int64 // in a study, whose result counts only its finished runs
	Left      time.Duration
	Solved    float64 // the share that is done of theory that takes long
	Apparatus func(point int) sim.Apparatus
	Step      *Step     // if this report answers a call of Step
	Journey   []sim.Hop // of a particle that was watched
	Meeting   *sim.Hop  // of that particle with the device that is watched, if they met
	Clicks    []Click   // the latest, oldest first, in an apparatus with a screen
	History   []Sample
	Extra     bool
	Trained   int64 // events that the devices of extra particles have seen
	Crowded   bool  // it had to wait for a shared processor
	Done      bool
	Gone      bool // its devices are not kept for extra particles
	Err       error
}

// Step is one traced event, with its number unless it is an extra one. It has no hops if its point had no events left.
type Step struct {
	Event int64
	Hops  []sim.Hop
}

// Runner is the handle of a running job.
type Runner struct {
	worker[Progress]
	controls Controls
	steps    []int // points at which an event is to be traced
}

// Start begins a job. Its devices are kept, for extra particles, until it is stopped or its
// context ends.
func Start(ctx context.Context, job Job) *Runner {
	r := &Runner{controls: job.Controls}
	l := loop{Runner: r, job: job}
	r.start(ctx, job.Share, l.carryOut, func(err error) Progress { return Progress{Err: err} })
	return r
}

// Set changes the controls.
func (r *Runner) Set(controls Controls) { r.order(func() { r.controls = controls }) }

// Step asks for the next event at a point to be traced, or an extra one if the run is done.
func (r *Runner) Step(point int) { r.order(func() { r.steps = append(r.steps, point) }) }

// orders returns the controls and the next point to step, or −1.
func (r *Runner) orders() (Controls, int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	point := -1
	if len(r.steps) > 0 {
		point, r.steps = r.steps[0], r.steps[1:]
	}
	return r.controls, point
}
