package server

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"time"

	"github.com/charmbracelet/ssh"

	"ebes/theme"
	"ebes/tui"
)

// longestCommand is in bytes, and holds a list of several hundred values.
const longestCommand = 4096

// Command is what a guest typed after the host's name. No shell sees it.
type Command struct {
	Words          []string
	Environment    theme.Environment
	Stdin          io.Reader // nil if it is a terminal
	Stdout, Stderr io.Writer
	Terminal       bool // the output goes to one, which would mangle a figure
	*tui.Guest
	// Get returns the work with a code, and Own all that of this guest's key.
	Get func(code string) (item Item, found bool)
	Own func() []Item
}

// execute runs a guest's command, and returns its exit status.
func (s *Server) execute(
	ctx context.Context, session ssh.Session, kept keeper, c *connection, interrupt func(),
) (status int) {
	defer func() {
		if p := recover(); p != nil {
			s.log(session.Context(), "the command failed: "+safe(fmt.Sprint(p)))
			fmt.Fprintln(session.Stderr(), "ebes: the command failed")
			status = 1
		}
	}()
	if len(session.RawCommand()) > longestCommand {
		fmt.Fprintf(session.Stderr(), "ebes: the command is too long; allowed: up to %d bytes\n", longestCommand)
		return 2
	}
	_, _, terminal := session.Pty()
	if terminal { // Ctrl-C then arrives as a byte
		go func() {
			keys := bufio.NewReader(session)
			for key, err := keys.ReadByte(); err == nil; key, err = keys.ReadByte() {
				if key == 3 {
					interrupt()
				}
			}
		}()
	}
	command := Command{
		Words: session.Command(), Environment: session.Environ(), Terminal: terminal, Guest: s.guest(session, kept),
		Stdout: readInTime{session, c, s.config.Idle}, Stderr: readInTime{session.Stderr(), c, s.config.Idle},
		Get: kept.get, Own: kept.own,
	}
	if !terminal {
		command.Stdin = sendInTime{session, c, s.config.Idle}
	}
	return s.config.Command(ctx, command)
}

// sendInTime drops a guest who stops in the middle of a file.
type sendInTime struct {
	from       io.Reader
	connection *connection
	limit      time.Duration
}

func (r sendInTime) Read(p []byte) (int, error) {
	defer time.AfterFunc(r.limit, func() { r.connection.Close() }).Stop()
	return r.from.Read(p)
}

// readInTime drops a guest who stops reading, who could otherwise hold a place for good.
type readInTime struct {
	to         io.Writer
	connection *connection
	limit      time.Duration
}

func (w readInTime) Write(p []byte) (int, error) {
	defer time.AfterFunc(w.limit, func() { w.connection.Close() }).Stop()
	return w.to.Write(p)
}
