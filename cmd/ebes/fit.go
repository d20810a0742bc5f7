package main

import (
	"github.com/spf13/cobra"

	"ebes/sim"
)

func (a *app) fitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit neutron|mzi FILE",
		Short: "Fit measured fringes and match the event model to them",
		Long: `Fit mean, visibility, period and phase to a scan of one or two beams. Then find
the γ (and, from two beams, the transmission) at which the event model matches,
run it, and compare data, model and ideal quantum theory.`,
		Example: "  ebes fit neutron scan.dat --x 2 --counts 4,5\n  ebes fit mzi scan.csv --x piezo_step --counts Nc --output fit.pdf",
		Args:    arguments(2, 2),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return []string{"neutron", "mzi"}, cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
	}
	var options sim.FitOptions
	cmd.Flags().StringVar(&options.X, "x", "", "the `COLUMN` of the setting, by name or by number from 1")
	cmd.Flags().StringSliceVar(&options.Counts, "counts", nil, "the `COLUMNS` of the counts: O or O,H; D2 or D2,D3")
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := out.prepare(args[1]); err != nil {
			return err
		}
		r, err := sim.Fit(cmd.Context(), args[0], args[1], options)
		if err != nil {
			return err
		}
		return out.write(r)
	}
	return cmd
}
