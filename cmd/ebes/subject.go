package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ebes/sim"
	"ebes/tui"
)

// action carries out run, study or open. It adds its own flags to the command that it is given, and
// returns what to do with the subject once those are parsed.
type action func(cmd *cobra.Command) func(subject tui.Subject, changed bool) error

// withSubjects makes a command take an experiment's name or a file, followed by one flag for
// each parameter. Built-in experiments are subcommands, for the sake of help and completion.
// A file's flags are known only once it is read, so its subcommand is made then.
func (a *app) withSubjects(parent *cobra.Command, act action) *cobra.Command {
	for _, e := range a.listed(parent.Name()) {
		parent.AddCommand(a.subjectCommand(e.Name(), tui.Subject{Experiment: &e}, act))
	}
	act(parent) // only so that its help lists the flags
	a.notForGuests(parent)
	parent.DisableFlagParsing = true
	parent.Args = cobra.ArbitraryArgs
	parent.ValidArgsFunction = func(_ *cobra.Command, args []string,
		_ string) ([]cobra.Completion, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveDefault
		}
		return namesOf(sim.Examples()), cobra.ShellCompDirectiveDefault
	}
	parent.RunE = func(_ *cobra.Command, args []string) error {
		at := firstArgument(args)
		if at < 0 && (slices.Contains(args, "--help") || slices.Contains(args, "-h")) {
			return parent.Help()
		}
		if at < 0 {
			return fmt.Errorf("name an experiment or a file; ebes list shows the names; usage: %s", parent.UseLine())
		}
		if args[at] == "-" && parent.Name() == "open" {
			return errors.New("open needs standard input for its keys; give a file's name")
		}
		subject, err := a.load(parent.Context(), args[at])
		if err != nil {
			return err
		}
		cmd := a.subjectCommand(args[at], subject, act)
		parent.AddCommand(cmd)
		cmd.SetContext(parent.Context())
		cmd.InitDefaultHelpFlag()
		if err := cmd.ParseFlags(slices.Delete(args, at, at+1)); err != nil {
			return explainFlag(cmd, err)
		}
		if help, _ := cmd.Flags().GetBool("help"); help {
			return cmd.Help()
		}
		if err := cmp.Or(a.check(), cmd.ValidateArgs(cmd.Flags().Args())); err != nil {
			return err
		}
		return cmd.RunE(cmd, nil)
	}
	return parent
}

// listed returns the experiments that a command needs as subcommands: all for help and completion,
// and otherwise none, since its RunE makes the one that is named.
func (a *app) listed(command string) []sim.Experiment {
	asks := func(word string) bool {
		return slices.Contains([]string{
			"help", "--help", "-h", cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd,
		}, word)
	}
	if slices.Contains(a.args, command) && slices.ContainsFunc(a.args, asks) {
		return sim.Experiments()
	}
	return nil
}

// firstArgument returns the index of the first word that is no flag or flag's value, or −1.
func firstArgument(args []string) int {
	for i := 0; i < len(args); i++ {
		word := args[i]
		switch {
		case word == "-" || !strings.HasPrefix(word, "-"):
			return i
		case !strings.Contains(word, "=") && !slices.Contains([]string{"--ascii", "--help", "-h", "--"}, word):
			i++
		}
	}
	return -1
}

func looksLikeFile(name string) bool {
	_, err := os.Stat(name)
	return err == nil || strings.ContainsAny(name, `./\`)
}

func (a *app) load(ctx context.Context, name string) (tui.Subject, error) {
	if name == "-" {
		return a.loadInput(ctx)
	}
	e, err := sim.Find(name)
	if err != nil && a.guest != nil {
		return tui.Subject{}, errors.New(strings.TrimSuffix(err.Error(), ", or a file") +
			"; this server reads no files, so send yours with: run - < my.toml")
	} else if err == nil || !looksLikeFile(name) {
		return tui.Subject{Experiment: &e}, err
	}
	var subject tui.Subject
	if err := a.abandonable(ctx, "reading", func(context.Context) (err error) {
		subject, err = tui.Load(name)
		return err
	}); err != nil {
		return tui.Subject{}, err
	}
	return subject, nil
}

func (a *app) subjectCommand(name string, subject tui.Subject, act action) *cobra.Command {
	cmd := &cobra.Command{Use: name, Args: arguments(0, 0), ValidArgsFunction: cobra.NoFileCompletions}
	cmd.Flags().SortFlags = false
	e := subject.Experiment
	if e != nil {
		cmd.Short, cmd.Long = e.Blurb(), e.Title()+"\n\n"+ansi.Wordwrap(e.About().Happens, 78, "")
		a.addParamFlags(cmd, *e, subject.Values)
	}
	do, checkFlags := act(cmd), a.notForGuests(cmd)
	if tags := cmd.Flags().Lookup("tags"); tags != nil && (e == nil || !e.HasTags()) {
		tags.Hidden = true
	}
	hideField(cmd, e)
	cmd.RunE = func(*cobra.Command, []string) error {
		if err := checkFlags(); err != nil {
			return err
		}
		if e == nil {
			return do(subject, false)
		}
		values, err := readParamFlags(cmd.Flags(), *e, subject.Values)
		if err != nil {
			return err
		}
		// A study checks at each of its values, where a conflict among the others may not arise.
		// A table that cannot be run yet can still be opened.
		if err := a.abandonable(cmd.Context(), "checking", func(context.Context) (err error) {
			_, isTable := e.Table()
			if cmd.Flags().Lookup("vary") == nil && !(isTable && cmd.Parent().Name() == "open") {
				values, err = e.Within(cmd.Context(), a.yield).Resolve(values)
			}
			return err
		}); err != nil {
			return err
		}
		changed := subject.Values != nil && !maps.Equal(values, subject.Values)
		subject.Values = values
		return do(subject, changed)
	}
	return cmd
}

func (a *app) addParamFlags(cmd *cobra.Command, e sim.Experiment, saved sim.Values) {
	for _, p := range e.Params() {
		start, ok := saved[p.Name]
		if !ok {
			start = p.Default
		}
		cmd.Flags().String(p.Name, "", fmt.Sprintf("%s\n`VALUE`: %s; default %s", p.Help, p.Range(), start))
		a.complete(cmd, p.Name, p.Words...)
	}
	help, names := "a set of values, by `NAME`; other flags override it", []string{}
	for _, preset := range e.Presets() {
		help, names = help+"\n"+preset.Name+": "+preset.Help, append(names, preset.Name)
	}
	cmd.Flags().String("preset", "", help)
	cmd.Flags().Lookup("preset").Hidden = len(names) == 0
	a.complete(cmd, "preset", names...)
}

// readParamFlags lays the flags over the preset, or else over saved values, or the defaults.
func readParamFlags(flags *pflag.FlagSet, e sim.Experiment, saved sim.Values) (values sim.Values, err error) {
	values = sim.Values{}
	maps.Copy(values, saved)
	if preset := flags.Lookup("preset"); preset.Changed {
		values, err = e.Preset(preset.Value.String())
		if err != nil {
			return nil, err
		}
	}
	for _, p := range e.Params() {
		if flag := flags.Lookup(p.Name); flag.Changed {
			values[p.Name], err = p.Parse(flag.Value.String())
			if err != nil {
				return nil, err
			}
		}
	}
	return values, nil
}
