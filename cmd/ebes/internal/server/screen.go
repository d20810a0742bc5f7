package server

import (
	"context"
	"time"

	"ebes/tui"

	tea "github.com/charmbracelet/bubbletea"
)

// frameTime is the renderer's. Drawing more often for a held key would show nothing more.
const frameTime = time.Second / 30

// backupDelay is how soon after a key its work is in the locker. A guest may be back before the server
// has noticed that their line is dead.
const backupDelay = time.Second

// sharedScreen makes a guest's interface take turns on the processors, for its keys and its drawing.
type sharedScreen struct {
	model     tea.Model
	ctx       context.Context
	task      *task
	backup    *backup
	backingUp bool // a backup is on its way
	view      string
	lastKey   time.Time // that was drawn at once
	due       bool      // a redraw is on its way
	hungUp    bool
}

type (
	redraw struct{}
	backUp struct{}
	hungUp struct{} // the guest's side has closed the session
)

func (s *sharedScreen) Init() (command tea.Cmd) {
	s.task.share(s.ctx, func() { command = s.model.Init() })
	return command
}

func (s *sharedScreen) Update(msg tea.Msg) (_ tea.Model, command tea.Cmd) {
	s.hungUp = s.hungUp || msg == (hungUp{})
	s.task.share(s.ctx, func() {
		_, isKey := msg.(tea.KeyMsg)
		switch msg.(type) {
		case redraw:
			s.due = false
		case backUp:
			s.backingUp = false
			s.backup.replace(tui.UnsavedWork(s.model))
			return
		default:
			s.model, command = s.model.Update(msg)
		}
		if isKey && !s.backingUp {
			s.backingUp = true
			command = tea.Batch(command, tea.Tick(backupDelay, func(time.Time) tea.Msg { return backUp{} }))
		}
		wait := frameTime - time.Since(s.lastKey)
		switch {
		case s.due:
		case isKey && wait > 0:
			s.due, command = true, tea.Batch(command, tea.Tick(wait, func(time.Time) tea.Msg { return redraw{} }))
		case isKey || msg == (redraw{}):
			s.lastKey = time.Now()
			fallthrough
		default:
			s.view = s.model.View()
		}
	})
	return s, command
}

func (s *sharedScreen) View() string { return s.view }
