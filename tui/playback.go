package tui

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/bubbles/progress"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/runner"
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

// playback is the state of a lab's run.
type playback struct {
	run     *runner.Runner // nil unless running or paused
	state   runState
	speed   float64
	unpaced bool
	total   int64
	left    time.Duration
	crowded bool
	// A held key changes the values faster than runs finish. Stopping each for the next would
	// never paint, so an unpaced run gets its first report, and the newest values go next.
	awaited, outdated bool
}

func (l *lab) controls() runner.Controls {
	controls := runner.Controls{Paused: l.state == paused, Speed: l.speed}
	if l.unpaced {
		controls.Speed = 0
	}
	return controls
}

// start begins a run of the current values; at speed 0, unpaced.
func (l *lab) start(speed float64) tea.Cmd { return l.startIn(running, speed == 0) }

func (l *lab) startIn(state runState, unpaced bool) tea.Cmd {
	l.stop(failed)
	l.apparatus.forget()
	if err := l.check(l.values); err != nil {
		l.notice = notice{err.Error(), true}
		return nil
	}
	l.state, l.unpaced, l.awaited = state, unpaced, unpaced
	job := runner.Job{Experiment: *l.experiment, Values: l.values, Controls: l.controls()}
	if l.Guest != nil {
		job.Workers, job.Share = 1, l.Guest.Share
	}
	l.run = runner.Start(l.Ctx, job)
	return await(l.run)
}

// redraw shows the finished curve for the current values as soon as it can.
func (l *lab) redraw() tea.Cmd {
	if l.awaited {
		l.outdated = true
		return nil
	}
	return l.start(0)
}

func (l *lab) stop(state runState) {
	if l.run != nil {
		l.run.Stop()
	}
	l.run, l.state, l.awaited, l.outdated = nil, state, false, false
	l.apparatus.asked = 0 // a run may end before it sees a request
}

// await waits for one report. It is issued again after each.
func await(run *runner.Runner) tea.Cmd {
	return func() tea.Msg {
		if report, ok := run.Next(); ok {
			return report
		}
		return nil
	}
}

func (l *lab) receive(report runner.Progress) tea.Cmd {
	if report.From != l.run {
		return nil
	}
	if report.Err != nil {
		l.stop(failed)
		l.notice = notice{report.Err.Error(), true}
		return nil
	}
	l.result, l.total, l.left, l.awaited = &report.Result, report.Total, report.Left, false
	l.apparatus.at, l.crowded = report.Apparatus, report.Crowded
	l.receiveStep(report.Step)
	switch {
	case l.outdated:
		return l.start(0)
	case report.Done:
		l.stop(finished)
		return nil
	}
	return await(l.run)
}

func (l *lab) pressInPlayback(key string) tea.Cmd {
	switch key {
	case "r":
		return l.start(l.speed)
	case "+", "=":
		l.speed = min(l.speed*2, 8)
	case "-", "_":
		l.speed = max(l.speed/2, 1./16)
	case " ":
		if l.run == nil {
			return l.start(l.speed)
		}
		if l.apparatus.playing {
			l.apparatus.playing = false
		} else if l.state == paused {
			l.resume()
		} else {
			l.state = paused
		}
	case "e", "end":
		if l.run != nil {
			l.resume()
			l.unpaced = true
		}
	case "x":
		if l.run != nil {
			l.stop(cancelled)
			l.apparatus.playing = false
		}
	default:
		return nil
	}
	if l.run != nil {
		l.run.Set(l.controls())
	}
	return nil
}

func (l *lab) resume() {
	l.state = running
	l.apparatus.forget()
}

// viewProgress returns the line with the progress bar.
func (l *lab) viewProgress(width int) string {
	t := l.Theme
	if l.result == nil {
		return ""
	}
	share := float64(l.result.Sent) / float64(max(1, l.total))
	facts := []string{fmt.Sprintf("%d%%", int(100*share)), events(l.result.Sent), fmt.Sprintf("seed %d", l.result.Seed)}
	switch l.state {
	case opened:
		return " " + t.Paint(theme.Muted, canvas.Clip(t, l.describeOpened(), width-2))
	case running:
		facts = append(facts, timeLeft(l.left)+" left")
		if l.crowded {
			facts[2] = "server busy"
		}
	case paused:
		facts = append(facts, "paused")
	case finished:
		facts = append(facts, "done")
	default:
		facts = append(facts, "stopped")
	}
	if l.speed != 1 {
		facts = append(facts, fmt.Sprintf("pace ×%g", l.speed))
	}
	bar := progress.New(progress.WithWidth(min(max(width-56, 8), 40)), progress.WithoutPercentage(),
		progress.WithSolidFill(""), progress.WithColorProfile(termenv.Ascii)).ViewAs(share)
	done := strings.TrimRight(bar, "░") // painted here in two runs, where Bubbles paints every cell
	return " " + t.Paint(theme.Series(0), done) + t.Paint(theme.Muted, bar[len(done):]) + " " + t.Text(strings.Join(facts, " · "))
}

func (l *lab) describeOpened() string {
	r := l.result
	if l.experiment == nil {
		return "Analysed data. The About view says how the file was read."
	}
	facts := []string{"saved result", events(r.Sent), fmt.Sprintf("seed %d", r.Seed), "r runs it again"}
	if len(r.Seeds) > 1 {
		facts[2], facts[3] = fmt.Sprintf("%d seeds", len(r.Seeds)), "r runs the first again"
	}
	if !r.Complete {
		facts = slices.Insert(facts, 1, "incomplete")
	}
	return strings.Join(facts, " · ")
}

func events(n int64) string {
	if n == 1 {
		return "1 event"
	}
	return canvas.Count(n) + " events"
}

func timeLeft(d time.Duration) string {
	switch {
	case d < 100*time.Second:
		return fmt.Sprintf("%.0f s", max(1, d.Seconds()))
	case d < 100*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	case d < 48*time.Hour:
		return fmt.Sprintf("%.1f h", d.Hours())
	}
	return fmt.Sprintf("%.0f days", d.Hours()/24)
}
