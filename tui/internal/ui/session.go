// Package ui is what screens and panes share: one user's session, keys, and small widgets.
package ui

import (
	"context"
	"fmt"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/runner"
)

// Session is what all screens of one user share.
type Session struct {
	Ctx   context.Context
	Theme *theme.Theme
	Guest *Guest // nil for the machine's own user
	// Saving counts the files that are being written.
	Saving sync.WaitGroup
	Navigator
	Width, Height int // of the terminal
	Notice        Notice
	Dialog        Dialog // nil unless one is open
	Notebook      sim.Notebook
	KeepNote      func(sim.Note) error // nil if progress lasts only as long as the session

	commands        []tea.Cmd
	warnedOfNotes   bool
	unconfirmed     int // notes
	confirmingSince time.Time
}

// Guest limits a remote user. Any of its functions may be nil, but for one of Share and Turns.
type Guest struct {
	MaxEvents int64 // in one run, over all points
	MaxPoints int
	// Share must call work when it is this guest's turn on a processor, unless the context
	// ends first.
	Share func(ctx context.Context, work func())
	// Turns takes its place. It returns the share of one task, and what that task calls within long
	// work, to let others have their turns. Yield is the same for the work of a key.
	Turns func() (share func(ctx context.Context, work func()), yield func())
	Yield func()
	// Reserve waits for memory, or refuses it. What it returns gives some of that back.
	Reserve func(ctx context.Context, bytes int64) (release func(bytes int64), err error)
	// Keep stores some work, and returns the code that fetches it.
	Keep func(Work) (code string, err error)
	// SSH is how the guest reaches this server, such as "ssh -p 23234 HOST".
	SSH string
}

// Work is the Text of a bench file, with its Title.
type Work struct{ Title, Text string }

// Room is Reserve, but lets a small run go ahead at once.
func (g *Guest) Room(ctx context.Context, bytes int64) (release func(bytes int64), err error) {
	if g.Reserve == nil || bytes <= runner.SmallRun {
		return func(int64) {}, nil
	}
	return g.Reserve(ctx, bytes)
}

// Admit refuses a run, or a whole study, that is beyond the limits. A nil Guest has none.
func (g *Guest) Admit(points int, events int64) error {
	switch {
	case g == nil:
	case points > g.MaxPoints:
		return fmt.Errorf("points: this server allows %d points at most", g.MaxPoints)
	case events > g.MaxEvents:
		return fmt.Errorf("events: this server allows %s events in a run or study, over all points; that would be %s",
			sim.Value{Number: float64(g.MaxEvents)}, sim.Value{Number: float64(events)})
	}
	return nil
}

// Job returns an unpaced run, which keeps to a guest's share of the processors and the memory.
func (s *Session) Job(e sim.Experiment, values sim.Values) runner.Job {
	job := runner.Job{Experiment: e, Values: values}
	job.Share, job.Yield = s.Turns()
	if s.Guest != nil {
		job.Workers, job.Reserve = 1, s.Guest.Room
	}
	return job
}

// Turns returns a guest's way to take turns on the processors for one task, or nil.
func (s *Session) Turns() (share func(ctx context.Context, work func()), yield func()) {
	switch {
	case s.Guest == nil:
		return nil, nil
	case s.Guest.Turns == nil:
		return s.Guest.Share, nil
	}
	return s.Guest.Turns()
}

// OnScreen returns an experiment for checks that are made while a key waits.
func (s *Session) OnScreen(e sim.Experiment) sim.Experiment {
	if s.Guest == nil {
		return e.Within(s.Ctx, nil)
	}
	return e.Within(s.Ctx, s.Guest.Yield)
}

// Notify shows some words until the next key.
func (s *Session) Notify(words string) { s.Notice = Notice{Text: words} }

// Refuse shows why something was not done, unless the error is nil.
func (s *Session) Refuse(err error) {
	if err != nil {
		s.Notice = Notice{Text: err.Error(), Problem: true}
	}
}

// CloseDialog closes the one that is open.
func (s *Session) CloseDialog() { s.Dialog = nil }

// Callback is the message of work that has ended. The root calls it, whichever screen is on show.
type Callback func()

// Await does some waiting on another goroutine. If that brings something, it is handed over between two keys.
func Await[Outcome any](s *Session, wait func() (Outcome, bool), take func(Outcome)) {
	s.Command(func() tea.Msg {
		outcome, came := wait()
		if !came {
			return nil
		}
		return Callback(func() { take(outcome) })
	})
}

// After calls a function between two keys, once some time has passed.
func (s *Session) After(delay time.Duration, do func()) {
	s.Command(tea.Tick(delay, func(time.Time) tea.Msg { return Callback(do) }))
}

// Command leaves one for Bubble Tea.
func (s *Session) Command(command tea.Cmd) { s.commands = append(s.commands, command) }

// TakeCommands returns those that have been left.
func (s *Session) TakeCommands() tea.Cmd {
	commands := s.commands
	s.commands = nil
	return tea.Batch(commands...)
}
