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
	flags := cmd.Flags()
	flags.StringVar(&options.Channels, "channels", "",
		"the two channels, `A,B`; without it, those in the file are listed")
	flags.StringVar(&options.Range, "range", "", "the longest delay either way, a `TIME` (default 50ns)")
	flags.StringVar(&options.Bin, "bin", "", "the width of a bin, a `TIME` (default 1ns, or what suits the range)")
	flags.StringVar(&options.Offset, "offset", "", "a `TIME` to take off B's tags, such as a cable's delay")
	flags.StringVar(&options.Columns, "columns", "",
		"`time=NAME,channel=NAME` for a table of tags, or G=NAME,GT=NAME,GR=NAME,GTR=NAME for one of counts")
	a.addTimeUnit(cmd, &options.TimeUnit)
	addSheet(cmd, &options.Sheet)
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		return out.analyse(cmd.Context(), paths, func(ctx context.Context) (sim.Result, error) {
			return sim.Correlate(ctx, paths[0], options)
		})
	}
	return cmd
}
