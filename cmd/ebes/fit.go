package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ebes/sim"
)

func (a *app) fitCommand() *cobra.Command {
	var names []string
	var help string
	for _, model := range sim.FitModels() {
		names = append(names, model.Name)
		help += fmt.Sprintf("%-8s %s\n", model.Name, model.Help)
	}
	cmd := &cobra.Command{
		Use:   "fit " + strings.Join(names, "|") + " FILE",
		Short: "Fit measured fringes and match the event model to them",
		Long: help + `
For fringes and slits, then find the γ at which the event model matches, run it,
and compare data, model and ideal quantum theory. A scan that the fit does not
describe is refused.
FILE is text or an Excel workbook, or - for standard input.`,
		Example: "  ebes fit neutron scan.dat --x 2 --counts 4,5\n  ebes fit mzi scan.xlsx --x piezo_step " +
			"--counts Nc --output fit.pdf\n  ebes fit young slits.csv --to 7.9\n  ebes fit malus plate.csv --period 90",
		Args: arguments(2, 2),
		ValidArgsFunction: func(_ *cobra.Command, args []string,
			_ string) ([]cobra.Completion, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return names, cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
	}
	var options sim.FitOptions
	cmd.Flags().StringVar(&options.X, "x", "", "the `COLUMN` of the setting, by name or by number from 1")
	cmd.Flags().StringSliceVar(&options.Counts, "counts", nil, "the `COLUMNS` of the counts: O or O,H; D2 or D2,D3")
	cmd.Flags().StringVar(&options.Time, "time", "", "the `COLUMN` of counting times, or none")
	cmd.Flags().StringVar(&options.Errors, "errors", "", "the `COLUMN` of errors (two for two beams), or none")
	cmd.Flags().StringVar(&options.From, "from", "", "leave out the rows below this `X`")
	cmd.Flags().StringVar(&options.To, "to", "", "leave out the rows above this `X`")
	cmd.Flags().StringVar(&options.Slits, "slits", "", "for young: `N` slits, 1 or 2 (default: found)")
	cmd.Flags().StringVar(&options.Period, "period", "", "fix the period at this `X` (default: 180 for malus, else fitted)")
	a.complete(cmd, "slits", "1", "2")
	addSheet(cmd, &options.Sheet)
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return out.analyse(cmd.Context(), args[1:], func(ctx context.Context) (sim.Result, error) {
			return sim.Fit(ctx, args[0], args[1], options)
		})
	}
	return cmd
}
