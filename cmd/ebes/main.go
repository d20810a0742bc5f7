// Command ebes is a quantum-optics laboratory in the terminal.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/mattn/go-runewidth"
	"github.com/spf13/cobra"

	"ebes/cmd/ebes/internal/earlyterm"
	"ebes/sim"
	"ebes/tui"
)

// The exit codes.
const (
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// failure marks an error that is not the fault of the user's input. All others are.
type failure struct{ error }

func failed(err error) error {
	if err == nil {
		return nil
	}
	return failure{err}
}

var errInterrupted = errors.New("interrupted")

func main() { os.Exit(execute()) }

func execute() int {
	earlyterm.Restore()
	// Bubbles measures with this and Lip Gloss does not; they must agree in every locale.
	runewidth.DefaultCondition.EastAsianWidth = false

	// On Windows a double click then opens the menu, where Cobra would turn it away.
	cobra.MousetrapHelpText = ""

	ctx, _ := untilSignal() // signals stay caught until the process ends
	a := &app{args: os.Args[1:], environment: os.Environ(), stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	return a.conclude(a.rootCommand().ExecuteContext(ctx))
}

// conclude reports how a command has ended, and returns its exit status.
func (a *app) conclude(err error) int {
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errInterrupted) || errors.Is(err, context.Canceled):
		return exitInterrupted
	}
	a.say("ebes: " + err.Error())
	if errors.As(err, &failure{}) {
		return exitFailure
	}
	return exitUsage
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "ebes",
		Short: "Quantum optics, one event at a time",
		Long: `A quantum-optics laboratory in the terminal, after Hans De Raedt's book
"Simulating Quantum Physics Experiments One Event at a Time".

With no command, ebes opens its menu. ebes learn starts the course.`,
		Version:           sim.Version,
		SilenceErrors:     true,
		SilenceUsage:      true,
		Args:              unknownCommand,
		PersistentPreRunE: func(*cobra.Command, []string) error { return a.check() },
		RunE:              func(cmd *cobra.Command, _ []string) error { return a.interact(cmd.Context(), tui.Options{}) },
	}
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages |", ".FlagUsagesWrapped 100 |"))
	root.SetArgs(a.args)
	a.addFlags(root)
	root.SetOut(wordWriter{a, a.stdout})
	root.SetErr(wordWriter{a, a.stderr})
	root.SetFlagErrorFunc(explainFlag)
	root.AddCommand(a.listCommand(), a.exampleCommand(), a.runCommand(), a.studyCommand())
	if a.guest != nil {
		root.CompletionOptions.DisableDefaultCmd, root.RunE, root.Args = true, nil, nil
		root.AddCommand(a.getCommand())
		return root
	}
	root.AddCommand(a.learnCommand(), a.openCommand(), a.demoCommand(), a.showCommand(), a.mergeCommand(), a.fitCommand(),
		a.bellCommand(), a.correlateCommand(), a.serveCommand(), a.classCommand())
	return root
}

func unknownCommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if _, err := sim.Find(args[0]); err == nil || looksLikeFile(args[0]) {
		return fmt.Errorf("unknown command %q; try ebes open %s, or ebes run %[2]s", args[0], args[0])
	}
	var names []string
	for _, sub := range cmd.Commands() {
		if !sub.Hidden {
			names = append(names, sub.Name())
		}
	}
	return fmt.Errorf("unknown command %q%s; allowed: %s", args[0],
		sim.Suggest(args[0], names), strings.Join(names, ", "))
}

// arguments requires from least to most arguments, and shows the usage otherwise.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("too few arguments; usage: %s", cmd.UseLine())
		case len(args) > most:
			return fmt.Errorf("unexpected argument %q; usage: %s", args[most], cmd.UseLine())
		}
		return nil
	}
}
