package main

import (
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
  a, b, x, y              one trial a row: settings, then outcomes
  a, b, pp, pm, mp, mm    counts for each pair of settings
  a, b, rate              16 polarizer pairs, or a quED protocol

Two files are the stations' time tags: columns time, setting and outcome, or
the binary NAME_V.dat and NAME_C.dat of Weihs et al.`,
		Example: "  ebes bell trials.csv\n  ebes bell alice.csv bob.csv --window 1ns",
		Args:    arguments(1, 2),
	}
	var options sim.TagOptions
	cmd.Flags().StringVar(&options.Window, "window", "", "pair tags at most this `TIME` apart (default 2ns)")
	cmd.Flags().StringVar(&options.Offset, "offset", "", "Bob's clock minus Alice's, a `TIME` (default: found)")
	cmd.Flags().StringVar(&options.TimeUnit, "time-unit", "", "`UNIT` of the tags: s (default), ms, us, ns or ps")
	complete(cmd, "time-unit", "s", "ms", "us", "ns", "ps")
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		if len(paths) == 1 && options != (sim.TagOptions{}) {
			return errors.New("--window, --offset and --time-unit are for time tags; give both files: ebes bell ALICE BOB")
		}
		err := out.prepare(paths...)
		if err != nil {
			return err
		}
		var r sim.Result
		if len(paths) == 1 {
			r, err = sim.BellTable(cmd.Context(), paths[0])
		} else {
			r, err = sim.BellTags(cmd.Context(), paths[0], paths[1], options)
		}
		if err != nil {
			return err
		}
		return out.write(r)
	}
	return cmd
}
