package server

import (
	"context"
	"errors"
	"fmt"
	"net"
	"time"

	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"
	gossh "golang.org/x/crypto/ssh"

	"ebes/tui"
)

// dismissal is a reason for which the server ends a session. The guest is told it.
type dismissal string

func (d dismissal) Error() string { return string(d) }

var (
	errDropped     = errors.New("the connection was closed")
	errInterrupted = errors.New("interrupted")
)

// host is the whole of one session.
func (s *Server) host(session ssh.Session) {
	ending := s.entertain(session)
	s.log(session.Context(), "left: "+ending.Error())
	if errors.As(ending, new(dismissal)) {
		wish.Fatalln(session, "ebes: "+ending.Error())
	}
}

// entertain returns why the session has ended.
func (s *Server) entertain(session ssh.Session) error {
	pty, resizes, hasTerminal := session.Pty()
	ignoreResizes := func() { // the session's other requests wait until each is taken
		if hasTerminal {
			go func() {
				for range resizes {
				}
			}()
		}
	}
	defer ignoreResizes()
	if session.RawCommand() == "" && !hasTerminal {
		return dismissal("the interface needs a terminal; connect with ssh -t, or give a command such as list")
	}
	if s.store.short() {
		return dismissal(errNoMemory.Error())
	}
	select {
	case s.places <- struct{}{}:
		defer func() { <-s.places }()
	default:
		return dismissal(fmt.Sprintf("the server is full (%d guests); try again later", s.config.Connections))
	}
	c := session.Context().Value(connectionKey{}).(*connection)
	c.lobby.Stop()
	defer c.lobby.Reset(lobbyTime)
	ctx, end := context.WithCancelCause(session.Context())
	defer end(nil)
	dismiss := func(reason dismissal) {
		c.lobby.Reset(5 * time.Second) // a guest who has stopped reading cannot hold the place
		end(reason)
	}
	defer context.AfterFunc(s.closing, func() { dismiss("the server is shutting down") })()

	kept, ending := s.keeperOf(session)
	if ending != nil {
		return ending
	}
	if command := session.RawCommand(); command != "" {
		s.log(session.Context(), "runs "+safe(command))
		ignoreResizes()
		status := s.execute(ctx, session, kept, c, func() { end(errInterrupted) })
		ending = fmt.Errorf("exit status %d", status)
		if !errors.As(context.Cause(ctx), new(dismissal)) {
			defer session.Exit(status)
		}
	} else {
		s.log(session.Context(), "joined")
		ending = s.interact(ctx, session, kept, pty.Window, resizes, dismiss)
	}
	if cause := context.Cause(ctx); cause == context.Canceled {
		return errDropped
	} else if cause != nil {
		return cause
	}
	return ending
}

// guest returns the limits of a session's simulations.
func (s *Server) guest(session ssh.Session, kept keeper) *tui.Guest {
	simulations := &account{processors: &s.processors}
	return &tui.Guest{
		MaxEvents: s.config.Events, MaxPoints: s.config.Points, SSH: sshCommand(session, ""),
		Turns: func() (func(context.Context, func()), func()) {
			t := &task{account: simulations}
			return t.share, t.yield
		},
		Reserve: s.store.reserve,
		Keep:    func(work tui.Work) (string, error) { return kept.put(work, false) },
	}
}

// sshCommand returns how a guest reaches the server. The user is empty, or ends in @.
func sshCommand(session ssh.Session, user string) string {
	host, port, _ := net.SplitHostPort(session.LocalAddr().String())
	return "ssh -p " + port + " " + user + host
}

func ownerOf(session ssh.Session) owner {
	if key := session.PublicKey(); key != nil {
		return owner{gossh.FingerprintSHA256(key), true}
	}
	address, _, _ := net.SplitHostPort(session.RemoteAddr().String())
	return owner{name: address}
}
