package main

import (
	"context"

	"github.com/spf13/cobra"

	"ebes/sim"
)

func (a *app) correlateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "correlate FILE [--channels A,B]",
		Short: "Find g² from two detectors' time tags, or from gated counts",
		Long: `Give the histogram of B's times minus A's, and g²: the measurement of Grangier,
and of Hanbury Brown and Twiss.

FILE is a PicoQuant PTU file (T2 or T3), a qutools quTAG binary file, or a table
with a time and a channel in each row; or - for standard input. It is streamed,
so it may be larger than the memory.

FILE may also be Grangier's test as a table of counts, with columns such as G, GT,
GR and GTR. Then g² is GTR·G/(GT·GR).`,
		Example: "  ebes correlate run.ptu --channels 1,2\n  ebes correlate tags.txt --channels 2,3 --time-unit " +
			"ps --range 200ns --bin 2ns\n  ebes correlate counts.csv",
		Args: arguments(1, 1),
	}
	var options sim.CorrelateOptions
	a.addDataFlags(cmd, sim.CorrelateFlags(&options))
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		return out.analyse(cmd.Context(), paths, func(ctx context.Context) (sim.Result, error) {
			return sim.Correlate(ctx, paths[0], options)
		})
	}
	return cmd
}
