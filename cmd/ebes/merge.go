package main

import (
	"math"

	"github.com/spf13/cobra"

	"ebes/sim"
)

func (a *app) mergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge RESULT.json...",
		Short: "Pool results that differ only in their seeds",
		Long: `Add up the counts of results with the same parameters and different seeds, and
compute errors and summary anew. Each part repeats the learning phase, so pooling
lowers the noise but not the gap from learning.`,
		Example: "  ebes merge part-*.json --output all.json",
		Args:    arguments(1, math.MaxInt),
	}
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		if err := out.prepare(); err != nil {
			return err
		}
		var pool sim.Pool
		for _, path := range paths {
			part, err := sim.LoadResult(path)
			if err == nil {
				err = pool.Add(path, part)
			}
			if err != nil {
				return err
			}
			if !part.Complete {
				a.say("ebes: " + path + " is incomplete, so the merged result is marked incomplete too")
			}
			if err := cmd.Context().Err(); err != nil {
				return err
			}
		}
		r, err := pool.Result()
		if err != nil {
			return err
		}
		return out.write(r)
	}
	return cmd
}
