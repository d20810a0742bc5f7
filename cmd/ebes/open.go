package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"ebes/cmd/ebes/internal/paste"
	"ebes/cmd/ebes/internal/relay"
	"ebes/cmd/ebes/internal/state"
	"ebes/tui"
)

func (a *app) openCommand() *cobra.Command {
	return a.withSubjects(&cobra.Command{
		Use:     "open NAME|FILE [--PARAM VALUE]...",
		Short:   "Open the interface on an experiment, a bench file or a saved result",
		Example: "  ebes open mzi --gamma 0.9\n  ebes open my.toml\n  ebes open result.json",
	}, func(cmd *cobra.Command) func(tui.Subject, bool) error {
		return func(subject tui.Subject, changed bool) error {
			if changed {
				subject.Result = nil // it no longer goes with the values
			}
			return a.interact(cmd.Context(), tui.Options{Open: &subject})
		}
	})
}

func (a *app) demoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "demo",
		Short: "Play a short tour",
		Args:  arguments(0, 0),
		RunE:  func(cmd *cobra.Command, _ []string) error { return a.interact(cmd.Context(), tui.Options{Demo: true}) },
	}
}

func (a *app) hasTerminal() bool {
	return isTerminal(os.Stdin) && isTerminal(os.Stdout) && a.environment.Getenv("TERM") != "dumb"
}

// interact runs the interface on this terminal, with the user's progress and unsaved work.
func (a *app) interact(ctx context.Context, start tui.Options) error {
	if !a.hasTerminal() {
		return errors.New("the interface needs a terminal; without one, use ebes run NAME (ebes list shows the names)")
	}
	copies := state.OpenCopies()
	defer copies.Close()
	start.Recovered, start.Backup = copies.Works(), copies.Replace
	notebook := state.OpenNotebook()
	start.Notebook, start.Warning = notebook.Load()
	start.KeepNote = notebook.Keep
	err := a.display(ctx, start)
	isNew := func(work tui.Work) bool { return !slices.Contains(start.Recovered, work) }
	if err != errStalled && slices.ContainsFunc(copies.Works(), isNew) {
		a.say("ebes: a copy of your unsaved work is kept; the menu offers it at the next start")
	}
	return err
}

// display runs the interface on this terminal.
func (a *app) display(ctx context.Context, start tui.Options) error {
	ctx, stopRuns := context.WithCancel(ctx)
	defer stopRuns()
	start.Theme = a.theme(os.Stdout)
	model := tui.New(ctx, start)
	options := append(tui.ProgramOptions(), tea.WithContext(ctx), tea.WithoutSignalHandler())
	if runtime.GOOS != "windows" { // its console hands over keys, not bytes
		options = append(options, tea.WithInput(keyboard{os.Stdin, paste.Limit(os.Stdin)}))
	}
	if width, height, _ := term.GetSize(os.Stdout.Fd()); width == 0 && height == 0 {
		options = append(options, tea.WithFilter(assumeSize))
	}
	err := runRestoring(ctx, relay.New(model, options...))
	tui.FinishSaving(model)
	if crash, is := errors.AsType[*relay.Panic](err); is {
		fmt.Fprintln(a.stderr, crash.Stack)
	}
	if errors.Is(err, relay.ErrFrozen) {
		a.say("ebes: " + err.Error())
	}
	if err == errStalled {
		return err
	}
	if errors.Is(err, relay.ErrFrozen) || errors.Is(err, tea.ErrInterrupted) || errors.Is(err, context.Canceled) {
		return errInterrupted
	}
	return failed(err)
}

var errStalled = fmt.Errorf("the terminal takes no output: %w", context.Canceled)

// runRestoring runs a program. Once the context has ended, it does not wait long for a terminal that
// takes no more output.
func runRestoring(ctx context.Context, program *relay.Program) error {
	modes, modesErr := term.GetState(os.Stdin.Fd())
	ended := make(chan error, 1)
	go func() { ended <- program.Run() }()
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-ended:
		return err
	case <-time.After(2 * time.Second):
	}
	if modesErr == nil {
		term.Restore(os.Stdin.Fd(), modes)
	}
	return errStalled
}

// keyboard is a terminal that is read through a limiter.
type keyboard struct {
	*os.File
	limiter io.Reader
}

func (k keyboard) Read(p []byte) (int, error) { return k.limiter.Read(p) }

// assumeSize is for a terminal that does not know its size, such as a serial line.
func assumeSize(_ tea.Model, msg tea.Msg) tea.Msg {
	if size, ok := msg.(tea.WindowSizeMsg); ok && size == (tea.WindowSizeMsg{}) {
		return tea.WindowSizeMsg{Width: 80, Height: 24}
	}
	return msg
}
