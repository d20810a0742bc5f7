// Package ui is what screens and panes share: one user's session, keys, and small widgets.
package ui

import (
	"context"
	"fmt"
	"sync"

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
	told   tea.Msg
}

// Guest limits a remote user.
type Guest struct {
	MaxEvents int64 // in one run, over all points
	MaxPoints int
	// Share must call work when it is this guest's turn on a processor, unless the context
	// ends first.
	Share func(ctx context.Context, work func())
	// SSH is how the guest reaches this server, such as "ssh -p 23234 HOST".
	SSH string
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

// Job returns an unpaced run, which keeps to a guest's share of the processors.
func (s *Session) Job(e sim.Experiment, values sim.Values) runner.Job {
	job := runner.Job{Experiment: e, Values: values, Share: s.Share()}
	if s.Guest != nil {
		job.Workers = 1
	}
	return job
}

// Share returns a guest's way to take turns on the processors, or nil.
func (s *Session) Share() func(ctx context.Context, work func()) {
	if s.Guest == nil {
		return nil
	}
	return s.Guest.Share
}

// Tell leaves a message for the root, which acts on it before the next key. A command would let
// keys that were typed ahead overtake it.
func (s *Session) Tell(msg tea.Msg) { s.told = msg }

// Told takes the message that a screen left, or nil.
func (s *Session) Told() (msg tea.Msg) {
	msg, s.told = s.told, nil
	return msg
}
