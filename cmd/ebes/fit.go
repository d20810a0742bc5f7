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
	a.addDataFlags(cmd, sim.FitFlags(&options))
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return out.analyse(cmd.Context(), args[1:], func(ctx context.Context) (sim.Result, error) {
			return sim.Fit(ctx, args[0], args[1], options)
		})
	}
	return cmd
}
