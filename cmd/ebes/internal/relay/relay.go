// Package relay runs the interface on a goroutine of its own. Bubble Tea's loop then only passes messages
// on and paints, so it can end the program and restore the terminal whatever the interface does.
package relay

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// frameTime is the renderer's. Drawing more often for a held key would show nothing more.
	frameTime = time.Second / 30
	// patience is how long the model may take to answer Ctrl-C, or to finish its last update.
	patience = 500 * time.Millisecond
)

const frozenNotice = " ! ebes does not answer. Ctrl-C again ends it."

// ErrFrozen ends a program whose model has left two Ctrl-C unanswered.
var ErrFrozen = errors.New("the interface had stopped answering")

// Panic ends a program whose model has panicked.
type Panic struct{ Cause, Stack string }

func (p *Panic) Error() string { return "the interface failed: " + p.Cause }

// Program is a Bubble Tea program whose model is relayed.
type Program struct {
	*tea.Program
	// Share, if set, must do the model's work when it is its turn.
	Share func(work func())

	queue      queue
	unanswered atomic.Int32 // Ctrl-C keys
	front      front
	worker     worker
}

// What the two sides send each other.
type (
	drawn struct {
		view    string
		command tea.Cmd
	}
	overdue struct{}
	redraw  struct{}
)

// New returns the program of a model.
func New(model tea.Model, options ...tea.ProgramOption) *Program {
	p := &Program{Share: func(work func()) { work() }}
	p.queue.arrived = make(chan struct{}, 1)
	p.front = front{Program: p}
	p.worker = worker{Program: p, model: model}
	p.Program = tea.NewProgram(&p.front, options...)
	return p
}

// Run returns once the terminal is restored. A model that is frozen is left behind.
func (p *Program) Run() error {
	ctx, stop := context.WithCancel(context.Background())
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		p.worker.work(ctx)
	}()
	_, err := p.Program.Run()
	stop()
	select {
	case <-finished:
	case <-time.After(patience):
	}
	if p.front.failure != nil {
		return p.front.failure
	}
	return err
}

// front is the model that Bubble Tea sees.
type front struct {
	*Program
	view    string
	failure error
}

func (f *front) Init() tea.Cmd { return nil }

func (f *front) View() string { return f.view }

func (f *front) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case drawn:
		f.view = msg.view
		return f, msg.command
	case *Panic:
		f.failure = msg
		return f, tea.Quit
	case overdue:
		return f, f.check()
	}
	if isCtrlC(msg) {
		f.unanswered.Add(1)
		time.AfterFunc(patience, func() { f.Send(overdue{}) })
	}
	f.queue.push(msg)
	return f, nil
}

func isCtrlC(msg tea.Msg) bool {
	key, isKey := msg.(tea.KeyMsg)
	return isKey && key.Type == tea.KeyCtrlC
}

// check tells of one Ctrl-C that the model has not answered, and ends the program at a second.
func (f *front) check() tea.Cmd {
	switch f.unanswered.Load() {
	case 0:
		return nil
	case 1:
		f.view = f.view[:strings.LastIndexByte(f.view, '\n')+1] + frozenNotice
		return nil
	}
	f.failure = ErrFrozen
	return tea.Quit
}

// worker is the side that has the real model.
type worker struct {
	*Program
	model   tea.Model
	view    string
	lastKey time.Time // that was drawn at once
	due     bool      // a redraw is on its way
}

func (w *worker) work(ctx context.Context) {
	defer func() {
		if cause := recover(); cause != nil {
			w.Send(&Panic{fmt.Sprint(cause), string(debug.Stack())})
		}
	}()
	var command tea.Cmd
	w.Share(func() { command = w.model.Init() })
	w.Send(drawn{command: command})
	for {
		msg := w.queue.next(ctx)
		if msg == nil {
			return
		}
		command = nil
		w.Share(func() { command = w.update(msg) })
		if isCtrlC(msg) {
			w.unanswered.Add(-1)
		}
		w.Send(drawn{w.view, command})
	}
}

// update draws at once, but for keys that come faster than frames.
func (w *worker) update(msg tea.Msg) (command tea.Cmd) {
	_, isKey := msg.(tea.KeyMsg)
	_, isRedraw := msg.(redraw)
	if isRedraw {
		w.due = false
	} else {
		w.model, command = w.model.Update(msg)
	}
	wait := frameTime - time.Since(w.lastKey)
	switch {
	case w.due:
	case isKey && wait > 0:
		w.due = true
		time.AfterFunc(wait, func() { w.queue.push(redraw{}) })
	case isKey || isRedraw:
		w.lastKey = time.Now()
		w.view = w.model.View()
	default:
		w.view = w.model.View()
	}
	return command
}
