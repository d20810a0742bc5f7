package server

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// frameTime is the renderer's. Drawing more often for a held key would show nothing more.
const frameTime = time.Second / 30

// sharedScreen makes a guest's interface take turns on the processors, for its keys and its drawing.
type sharedScreen struct {
	model   tea.Model
	ctx     context.Context
	account *account
	view    string
	lastKey time.Time // that was drawn at once
	due     bool      // a redraw is on its way
	hungUp  bool
}

type (
	redraw struct{}
	hungUp struct{} // the guest's side has closed the session
)

func (s *sharedScreen) Init() (command tea.Cmd) {
	s.account.share(s.ctx, func() { command = s.model.Init() })
	return command
}

func (s *sharedScreen) Update(msg tea.Msg) (_ tea.Model, command tea.Cmd) {
	s.hungUp = s.hungUp || msg == (hungUp{})
	s.account.share(s.ctx, func() {
		_, isKey := msg.(tea.KeyMsg)
		if msg == (redraw{}) {
			s.due = false
		} else {
			s.model, command = s.model.Update(msg)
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
