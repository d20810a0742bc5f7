package lab

import (
	"math"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

type runState int

const (
	idle runState = iota
	running
	paused
	finished
	cancelled
	interrupted // by leaving the screen
	failed
	opened // from a file
)

// manner is how a run begins.
type manner int

const (
	paced manner = iota
	atOnce
	stepped
)

var (
	pauseKey  = ui.Bind("space", "space", "pause, resume").Hinted("pause")
	rerunKey  = ui.Bind("r", "r", "rerun").Hinted("rerun")
	speedKey  = ui.BindPair("- _", "+ =", "+ -", "faster, slower")
	endKey    = ui.Bind("e end", "e", "jump to the end")
	cancelKey = ui.Bind("x", "x", "cancel")

	playbackKeys = ui.Group{Title: "Run", Keys: []ui.Key{pauseKey, rerunKey, speedKey, endKey, cancelKey}}
)

// What playback tells its lab.
type (
	rerun     struct{}
	resumed   struct{}
	cancelRun struct{}
)

// playback is the state of a lab's run.
type playback struct {
	*ui.Session
	run       *runner.Runner
	state     runState
	watch     runner.Watch
	first     bool // no report has come from this run yet
	listening bool // a command is waiting for its next report
	speed     float64
	unpaced   bool
	total     int64
	cases     int // 0 if the experiment has none
	left      time.Duration
	solved    float64
	crowded   bool
	// A held key changes the values faster than runs finish. Stopping each for the next would
	// never paint, so an unpaced run gets its first report, and the newest values go next.
	awaited, outdated bool
}

func (p *playback) live() bool { return p.state == running || p.state == paused }

func (p *playback) controls() runner.Controls {
	controls := runner.Controls{Paused: p.state == paused, Speed: p.speed, Watch: p.watch}
	if p.unpaced {
		controls.Speed = 0
	}
	return controls
}

func (p *playback) start(e sim.Experiment, values sim.Values, manner manner) tea.Cmd {
	p.state, p.unpaced, p.awaited = running, manner == atOnce, manner == atOnce
	if manner == stepped {
		p.state = paused
	}
	p.launch(p.Job(e, values))
	return p.listen()
}

// train brings back the devices of a result whose run is gone.
func (p *playback) train(e sim.Experiment, values sim.Values, events int64) {
	job := p.Job(e, values)
	job.Train = events
	p.launch(job)
}

func (p *playback) launch(job runner.Job) {
	job.Controls = p.controls()
	p.run, p.first, p.listening = runner.Start(p.Ctx, job), true, false
}

// listen returns the command that waits for the next report, unless one is waiting already.
func (p *playback) listen() tea.Cmd {
	if p.run == nil || p.listening {
		return nil
	}
	p.listening = true
	return p.run.Await()
}

func (p *playback) setWatch(watch runner.Watch) tea.Cmd {
	if watch == p.watch {
		return nil
	}
	p.watch = watch
	if p.run != nil {
		p.run.Set(p.controls())
	}
	return p.listen()
}

// postpone reports whether a new run must wait for this one's first report.
func (p *playback) postpone() bool {
	p.outdated = p.awaited
	return p.awaited
}

func (p *playback) stop(state runState) {
	if p.run != nil {
		p.run.Stop()
	}
	p.run, p.state, p.awaited, p.outdated = nil, state, false, false
}

// drop lets go of the devices of a run that has ended.
func (p *playback) drop() { p.stop(p.state) }

func (p *playback) receive(report runner.Progress) (outdated bool) {
	p.first, p.listening = false, false
	if report.Gone {
		p.run = nil
	}
	if report.Extra {
		return false
	}
	p.solved = report.Solved
	p.total, p.left, p.crowded, p.awaited = report.Total, report.Left, report.Crowded, false
	if report.Done {
		p.state = finished
	}
	return p.outdated
}

func (p *playback) step(point int) tea.Cmd {
	if p.live() {
		p.state = paused
		p.run.Set(p.controls())
	}
	p.run.Step(point)
	return p.listen()
}

func (p *playback) update(key tea.KeyMsg) (msg tea.Msg) {
	switch {
	case rerunKey.Matches(key), pauseKey.Matches(key) && !p.live():
		return rerun{}
	case speedKey.Matches(key):
		p.speed = min(max(math.Ldexp(p.speed, speedKey.Direction(key)), 1./16), 8)
	case !p.live():
	case pauseKey.Matches(key) && p.state == running:
		p.state = paused
	case pauseKey.Matches(key), endKey.Matches(key):
		p.state, p.unpaced, msg = running, p.unpaced || endKey.Matches(key), resumed{}
	case cancelKey.Matches(key):
		return cancelRun{}
	default:
		return nil
	}
	if p.live() {
		p.run.Set(p.controls())
	}
	return msg
}

// pauseKey returns the key that stops or starts things now.
func (p *playback) pauseKey() ui.Key {
	switch p.state {
	case paused:
		return pauseKey.Hinted("resume")
	case running:
		return pauseKey
	}
	return rerunKey
}
