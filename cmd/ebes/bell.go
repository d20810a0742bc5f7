package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"ebes/sim"
)

func (a *app) bellCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bell FILE | ALICE BOB",
		Short: "Analyse a measured Bell test",
		Long: `Give the four correlations, the single-station means, S and the pair count.

One file is a table, told apart by its columns:
  a, b, x, y              one trial a row: settings, then outcomes; or with a count
  a, b, pp, pm, mp, mm    counts for each pair of settings; or 00, 01, 10, 11
  a, b, count             16 pairs of polarizer or half-wave-plate angles
  4 rows of 4 counts      with their angles, or with --matrix

Two files are the stations' time tags: columns time, setting and outcome, or
the binary NAME_V.dat and NAME_C.dat of Weihs et al.
A table is text or an Excel workbook, or - for standard input.`,
		Example: "  ebes bell trials.csv --columns a=x,b=y,x=a,y=b\n  ebes bell chsh.xlsx --sheet 'Run 2'\n" +
			"  ebes bell alice.csv bob.csv --window 1ns",
		Args: arguments(1, 2),
	}
	var table sim.TableOptions
	var tags sim.TagOptions
	a.addDataFlags(cmd, sim.TableFlags(&table))
	a.addDataFlags(cmd, sim.TagFlags(&tags))
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		switch {
		case len(paths) == 1 && tags != (sim.TagOptions{}):
			return errors.New("--window, --offset, --drift and --time-unit are for time tags; give both files: " +
				"ebes bell ALICE BOB")
		case len(paths) == 2 && table.Matrix != "":
			return errors.New("--matrix is for one table, not for two files of time tags")
		}
		return out.analyse(cmd.Context(), sim.BellFiles(paths...), func(ctx context.Context) (sim.Result, error) {
			if len(paths) == 1 {
				return sim.BellTableWith(ctx, paths[0], table)
			}
			tags.Columns, tags.Sheet = table.Columns, table.Sheet
			return sim.BellTags(ctx, paths[0], paths[1], tags)
		})
	}
	return cmd
}
