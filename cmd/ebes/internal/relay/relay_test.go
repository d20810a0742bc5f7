//go:build linux

package relay

import (
	"context"
	"errors"
	"os"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"ebes/cmd/ebes/internal/termtest"
)

// faulty freezes at f, until the test ends, and panics at p.
type faulty struct {
	t      *testing.T
	frozen chan struct{}
}

func (faulty) Init() tea.Cmd { return nil }

func (faulty) View() string { return "ready\nfooter" }

func (f faulty) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch key, _ := msg.(tea.KeyMsg); key.String() {
	case "f":
		close(f.frozen)
		<-f.t.Context().Done()
	case "p":
		panic("a fault")
	}
	return f, nil
}

func modes(terminal *os.File) unix.Termios {
	modes, _ := unix.IoctlGetTermios(int(terminal.Fd()), unix.TCGETS)
	return *modes
}

func TestAFaultyModelLeavesTheTerminalAsItWas(t *testing.T) {
	for _, ending := range []string{"Ctrl-C", "signal", "panic"} {
		master, slave, err := pty.Open()
		if err != nil {
			t.Fatal(err)
		}
		defer master.Close()
		defer slave.Close()
		screen, before, model := termtest.Watch(t, master), modes(slave), faulty{t, make(chan struct{})}
		ctx, signal := context.WithCancel(t.Context())
		defer signal()
		program := New(model, tea.WithInput(slave), tea.WithOutput(slave), tea.WithAltScreen(),
			tea.WithContext(ctx), tea.WithoutSignalHandler())
		ended := make(chan error)
		go func() { ended <- program.Run() }()
		screen.Await("ready")
		var explained bool
		switch ending {
		case "Ctrl-C":
			master.WriteString("f\x03")
			screen.Await(frozenNotice)
			master.WriteString("\x03")
			explained = errors.Is(<-ended, ErrFrozen)
		case "signal":
			master.WriteString("f")
			<-model.frozen
			signal()
			explained = errors.Is(<-ended, context.Canceled)
		case "panic":
			master.WriteString("p")
			_, explained = errors.AsType[*Panic](<-ended)
		}
		screen.Await("\x1b[?1049l")
		if !explained || modes(slave) != before {
			t.Errorf("%s: the right error: %v; modes %+v", ending, explained, modes(slave))
		}
	}
}
