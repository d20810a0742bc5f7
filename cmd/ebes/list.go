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
		Short: "List the experiments and example benches",
		Args:  arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			var out strings.Builder
			group := func(heading string, experiments []sim.Experiment) {
				out.WriteString(heading + "\n")
				for _, e := range experiments {
					fmt.Fprintf(&out, "  %-16s%s\n", e.Name(), e.Blurb())
				}
			}
			group("Experiments (ebes run NAME, ebes open NAME):", sim.Experiments())
			group("\nExample benches (the same, and ebes example NAME prints the file):", sim.Examples())
			_, err := io.WriteString(cmd.OutOrStdout(), out.String())
			return failed(err)
		},
	}
}

func exampleNames() (names []string) {
	for _, e := range sim.Examples() {
		names = append(names, e.Name())
	}
	return names
}

func (a *app) exampleCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "example NAME",
		Short:   "Print an example bench file",
		Example: "  ebes example bomb > my.toml",
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return exampleNames(), cobra.ShellCompDirectiveNoFileComp
		},
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			names := exampleNames()
			if len(args) == 0 {
				return fmt.Errorf("name an example; allowed: %s", strings.Join(names, ", "))
			}
			i := slices.Index(names, args[0])
			if i < 0 {
				return fmt.Errorf("unknown example %q%s; allowed: %s", args[0], sim.Suggest(args[0], names), strings.Join(names, ", "))
			}
			_, err := io.WriteString(cmd.OutOrStdout(), sim.Examples()[i].Bench())
			return failed(err)
		},
	}
}
