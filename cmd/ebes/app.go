package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ebes/cmd/ebes/internal/server"
	"ebes/sim"
	"ebes/theme"
)

// app is what all commands share: how this terminal is to be written to.
type app struct {
	args           []string // after the program's name
	environment    theme.Environment
	stdin          io.Reader // nil if a guest's is a terminal
	stdout, stderr io.Writer
	guest          *server.Command // nil for the machine's own user
	// A guest's work is done within share, and calls yield if it lasts.
	share     func(context.Context, func())
	yield     func()
	themeName string
	plot      string
	ascii     bool
}

func (a *app) addFlags(root *cobra.Command) {
	a.themeName = a.environment.Getenv("EBES_THEME")
	if a.themeName == "" {
		a.themeName = string(theme.Auto)
	}
	flags := root.PersistentFlags()
	flags.StringVar(&a.themeName, "theme", a.themeName, "colours: auto, dark, light or mono")
	flags.BoolVar(&a.ascii, "ascii", a.environment.NeedsASCII(), "draw with ASCII only; the default follows the locale")
	flags.StringVar(&a.plot, "plot", a.environment.Getenv("EBES_PLOT"),
		"`STYLE` of plots: braille, or lines for a font that draws braille badly")
	a.complete(root, "theme", "auto", "dark", "light", "mono")
	a.complete(root, "plot", "braille", "lines")
}

func (a *app) check() error {
	if !slices.Contains([]string{"", "braille", "lines"}, a.plot) {
		return fmt.Errorf("plot: %q is not a choice; allowed, for --plot and EBES_PLOT: braille or lines", a.plot)
	}
	_, err := theme.ParseMode(a.themeName)
	return err
}

// theme returns the theme for writing to a file, or to one that is not open yet if it is nil.
func (a *app) theme(file *os.File) *theme.Theme {
	mode, _ := theme.ParseMode(a.themeName)
	return append(slices.Clip(a.environment), "EBES_PLOT="+a.plot).Theme(isTerminal(file), mode, a.ascii)
}

func isTerminal(file *os.File) bool { return file != nil && term.IsTerminal(file.Fd()) }

// say writes a line to standard error.
func (a *app) say(message string) { fmt.Fprintln(wordWriter{a, a.stderr}, message) }

// wordWriter writes help and messages in characters that the terminal can show.
type wordWriter struct {
	app *app
	to  io.Writer
}

func (w wordWriter) Write(p []byte) (int, error) {
	t := w.app.theme(nil)
	cells := strings.Split(string(p), "\t") // completion scripts and their answers need their tabs
	for i, cell := range cells {
		cells[i] = t.Text(cell)
	}
	_, err := io.WriteString(w.to, strings.Join(cells, "\t"))
	return len(p), err
}

func (a *app) complete(cmd *cobra.Command, flag string, words ...string) {
	if a.guest != nil { // Cobra keeps each in a global table, which would grow with every command
		return
	}
	// This fails only for a flag that does not exist, which the completion tests would show.
	cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// explainFlag adds the nearest flag to the error for an unknown one.
func explainFlag(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
	return fmt.Errorf("%w%s; --help lists the flags", err, sim.Suggest("--"+unknown.GetSpecifiedName(), names))
}
