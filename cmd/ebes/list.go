package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ebes/sim"
)

func (a *app) listCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the experiments, examples, games and puzzles",
		Args:  arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			var out strings.Builder
			longest := 0
			for _, name := range namesOf(everything()) {
				longest = max(longest, len(name))
			}
			group := func(heading string, experiments []sim.Experiment) {
				out.WriteString(heading + "\n")
				for _, e := range experiments {
					fmt.Fprintf(&out, "  %-*s %-2.*s%s\n", longest, e.Name(), min(1, len(e.Source())), "*", e.Blurb())
				}
			}
			group("Experiments (ebes run NAME, ebes open NAME):", sim.Experiments())
			group("\nExamples to copy and change:", sim.Examples())
			group("\nGames, and known rules for them:", games())
			group("\nTables to build on (ebes open NAME):", tables())
			out.WriteString("\n* is a bench file, which ebes example NAME prints.\n")
			_, err := io.WriteString(cmd.OutOrStdout(), out.String())
			return failed(err)
		},
	}
}

func games() (list []sim.Experiment) {
	for _, game := range sim.Games() {
		list = append(append(list, game), game.KnownRules()...)
	}
	return list
}

func tables() []sim.Experiment { return append([]sim.Experiment{sim.EmptyTable()}, sim.Puzzles()...) }

func everything() []sim.Experiment {
	return slices.Concat(sim.Experiments(), sim.Examples(), games(), tables())
}

// benches returns every experiment that is a bench file.
func benches() []sim.Experiment {
	return slices.DeleteFunc(everything(), func(e sim.Experiment) bool { return e.Source() == "" })
}

func namesOf(experiments []sim.Experiment) (names []string) {
	for _, e := range experiments {
		names = append(names, e.Name())
	}
	return names
}

func (a *app) exampleCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "example NAME",
		Short:   "Print an experiment's bench file, to start your own from",
		Example: "  ebes example mzi > my.toml",
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return namesOf(benches()), cobra.ShellCompDirectiveNoFileComp
		},
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			names := namesOf(benches())
			if len(args) == 0 {
				return fmt.Errorf("name an example; allowed: %s", strings.Join(names, ", "))
			}
			i := slices.Index(names, args[0])
			if _, err := sim.Find(args[0]); i < 0 && err == nil {
				return fmt.Errorf("%s is written in Go, and has no bench file; allowed: %s",
					args[0], strings.Join(names, ", "))
			} else if i < 0 {
				return fmt.Errorf("unknown example %q%s; allowed: %s", args[0],
					sim.Suggest(args[0], names), strings.Join(names, ", "))
			}
			out := cmd.OutOrStdout()
			if a.guest != nil && !a.guest.Terminal { // ssh seldom tells the locale, and this is on its way to a file
				out = a.stdout
			}
			_, err := io.WriteString(out, benches()[i].Source())
			return failed(err)
		},
	}
}
