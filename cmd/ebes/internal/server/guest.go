package server

import (
	"context"
	"errors"
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"

	"ebes/theme"
	"ebes/tui"
)

// A guest's claim of a larger terminal is cut to this, which bounds the cost of a frame.
const widest, tallest = 400, 150

// host is the whole of one session.
func (s *Server) host(session ssh.Session) {
	pty, resizes, hasTerminal := session.Pty()
	if hasTerminal { // the session's other requests wait until each resize is taken
		defer func() {
			go func() {
				for range resizes {
				}
			}()
		}()
	}
	switch {
	case session.RawCommand() != "":
		wish.Fatalln(session, "ebes: this server runs no commands; connect without one")
		return
	case !hasTerminal:
		wish.Fatalln(session, "ebes: the interface needs a terminal; connect with ssh -t")
		return
	}
	select {
	case s.places <- struct{}{}:
		defer func() { <-s.places }()
	default:
		wish.Fatalln(session, fmt.Sprintf("ebes: the server is full (%d guests); try again later", s.config.Connections))
		return
	}
	c := session.Context().Value(connectionKey{}).(*connection)
	c.lobby.Stop()
	defer c.lobby.Reset(lobbyTime)
	s.config.Log(session.RemoteAddr().String() + " joined")
	defer s.config.Log(session.RemoteAddr().String() + " left")

	if reason := s.interact(session, c, pty.Window, resizes); reason != nil {
		wish.Fatalln(session, "ebes: "+reason.Error())
	}
}

var errClosing = errors.New("the server is shutting down")

// interact runs the interface. It returns a reason if the server ended it.
func (s *Server) interact(session ssh.Session, c *connection, size ssh.Window, resizes <-chan ssh.Window) error {
	ctx, end := context.WithCancelCause(session.Context())
	defer end(nil)
	dismiss := func(reason error) {
		c.lobby.Reset(5 * time.Second) // a guest who has stopped reading cannot hold the place
		end(reason)
	}
	errIdle := fmt.Errorf("disconnected after %s without a key press", s.config.Idle)
	idle := time.AfterFunc(s.config.Idle, func() { dismiss(errIdle) })
	defer idle.Stop()
	defer context.AfterFunc(s.closing, func() { dismiss(errClosing) })()

	environment := theme.Environment(session.Environ())
	mode, _ := theme.ParseMode(environment.Getenv("EBES_THEME")) // auto, unless it is a mode
	model := tui.New(ctx, tui.Options{
		Theme: environment.Theme(true, mode, environment.NeedsASCII()),
		Guest: &tui.Guest{MaxEvents: s.config.Events, MaxPoints: s.config.Points, Share: s.share},
	})
	program := tea.NewProgram(model, append(tui.ProgramOptions(),
		tea.WithInput(session), tea.WithOutput(session), tea.WithEnvironment(environment), tea.WithoutSignalHandler(),
		tea.WithFilter(func(_ tea.Model, msg tea.Msg) tea.Msg {
			if _, isKey := msg.(tea.KeyMsg); isKey {
				idle.Reset(s.config.Idle)
			}
			return msg
		}),
	)...)
	go func() {
		defer program.Quit()
		if size.Width == 0 && size.Height == 0 { // a client that does not know its size
			<-resizes
			program.Send(tea.WindowSizeMsg{Width: 80, Height: 24})
		}
		for {
			select {
			case window, open := <-resizes:
				if !open {
					return
				}
				program.Send(tea.WindowSizeMsg{Width: min(window.Width, widest), Height: min(window.Height, tallest)})
			case <-ctx.Done():
				return
			}
		}
	}()
	_, err := program.Run()
	if reason := context.Cause(ctx); reason == errIdle || reason == errClosing {
		return reason
	}
	if errors.Is(err, tea.ErrProgramPanic) {
		return errors.New("the interface failed; please connect again")
	}
	return nil
}
