package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/ssh"

	"ebes/cmd/ebes/internal/paste"
	"ebes/cmd/ebes/internal/relay"
	"ebes/theme"
	"ebes/tui"
)

// A guest's claim of a larger terminal is cut to this, which bounds the cost of a frame.
const widest, tallest = 400, 150

const errFrozen = dismissal("the interface stopped answering; please connect again")

// interact runs the interface, and returns why it has ended.
func (s *Server) interact(
	ctx context.Context, session ssh.Session, kept keeper,
	size ssh.Window, resizes <-chan ssh.Window, dismiss func(dismissal),
) error {
	idle := time.AfterFunc(s.config.Idle, func() {
		dismiss(dismissal(fmt.Sprintf("disconnected after %s without a key press", s.config.Idle)))
	})
	defer idle.Stop()

	environment := theme.Environment(session.Environ())
	mode, _ := theme.ParseMode(environment.Getenv("EBES_THEME")) // auto, unless it is a mode
	look := environment.Theme(true, mode, environment.NeedsASCII())
	guest, backup, set := s.guest(session, kept), resume(kept), s.setWork()
	options := tui.Options{
		Theme: look, Guest: guest, Recovered: backup.works(), Backup: backup.replace,
		Lessons: set.Lessons, Benches: set.Benches,
	}
	record, recorded := kept.(onDisk)
	if recorded {
		record.keepProgress(&options, session)
	}
	screen := &task{account: &account{processors: &s.processors, screen: true}}
	screen.frozen = func() {
		s.log(session.Context(), "froze the interface; that may keep a core busy until the server stops")
		runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 1) // Go cannot stop a goroutine, so it gets a thread to itself
		dismiss(errFrozen)
	}
	guest.Yield = screen.yield
	var model tea.Model
	screen.share(ctx, func() { model = s.newModel(ctx, options) })
	if model == nil {
		return errDropped
	}
	program := relay.New(model, append(tui.ProgramOptions(),
		tea.WithInput(paste.Limit(session)), tea.WithOutput(session),
		tea.WithEnvironment(environment), tea.WithoutSignalHandler(),
		tea.WithFilter(func(_ tea.Model, msg tea.Msg) tea.Msg {
			if _, isKey := msg.(tea.KeyMsg); isKey {
				idle.Reset(s.config.Idle)
			}
			return msg
		}),
	)...)
	program.Share = func(work func()) { screen.share(ctx, work) }
	hungUp := make(chan struct{})
	go func() {
		defer program.Quit()
		if followSize(ctx, program, size, resizes) {
			close(hungUp)
		}
	}()
	err := program.Run()
	tui.FinishSaving(model)
	if record.guest != nil {
		record.guest.Retry()
	}
	s.seeOff(session, guest, backup.items())
	if way := record.wayBack(session); way != "" {
		io.WriteString(session.Stderr(), "ebes: to go on where you stopped: "+way+"\r\n")
	}
	if crash, is := errors.AsType[*relay.Panic](err); is {
		s.log(session.Context(), "made the interface fail: "+safe(crash.Cause))
	}
	select {
	case <-hungUp:
		return errDropped
	default:
		return endingOf(err)
	}
}

// followSize passes on the sizes of a terminal, until the context ends or the guest's side closes the session.
func followSize(ctx context.Context, program *relay.Program, size ssh.Window, resizes <-chan ssh.Window) (closed bool) {
	if size.Width == 0 && size.Height == 0 { // a client that does not know its size
		<-resizes
		program.Send(tea.WindowSizeMsg{Width: 80, Height: 24})
	}
	for {
		select {
		case window, open := <-resizes:
			if !open {
				return true
			}
			program.Send(tea.WindowSizeMsg{Width: min(window.Width, widest), Height: min(window.Height, tallest)})
		case <-ctx.Done():
			return false
		}
	}
}

// endingOf names the way in which a program has ended.
func endingOf(err error) error {
	_, panicked := errors.AsType[*relay.Panic](err)
	switch {
	case panicked || errors.Is(err, tea.ErrProgramPanic):
		return dismissal("the interface failed; please connect again")
	case errors.Is(err, relay.ErrFrozen):
		return errFrozen
	case errors.Is(err, tea.ErrInterrupted):
		return errInterrupted
	case err != nil:
		return errDropped
	}
	return errors.New("quit")
}

// seeOff tells a guest how to fetch their unsaved work. A server that will not have it once it stops
// prints the work.
func (s *Server) seeOff(session ssh.Session, guest *tui.Guest, unsaved []Item) {
	var words strings.Builder
	for _, item := range unsaved {
		if s.closing.Err() == nil || s.records != nil {
			fmt.Fprintf(&words, "ebes: your unsaved work: %s get %s > my.toml\r\n", guest.SSH, item.Code)
			continue
		}
		s.log(session.Context(), "was shown their unsaved work "+safe(item.Title))
		words.WriteString("ebes: the server keeps nothing once it stops. " +
			"To keep your unsaved work, copy it to a file such as my.toml:\r\n\r\n")
		for line := range strings.Lines(item.Text) {
			words.WriteString(strings.Map(harmless, line) + "\r\n")
		}
		words.WriteString("\r\n")
	}
	io.WriteString(session.Stderr(), words.String())
}

// harmless drops what a terminal would act on. Other letters stay, whatever the locale, since they are work.
func harmless(char rune) rune {
	if unicode.IsControl(char) && char != '\t' {
		return -1
	}
	return char
}
