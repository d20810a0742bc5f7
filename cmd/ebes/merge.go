package main

import (
	"context"
	"math"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"ebes/sim"
)

func (a *app) mergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge RESULT.json...",
		Short: "Pool results that differ only in their seeds, or the parts of a study",
		Long: `Add up the counts of results with the same parameters and different seeds, and
compute errors and summary anew. Each part repeats the learning phase, so pooling
lowers the noise but not the gap from learning.
The parts of a study, in any order, give exactly the whole.`,
		Example: "  ebes merge part-*.json --output all.json",
		Args:    arguments(1, math.MaxInt),
	}
	out := a.addOutput(cmd)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		paths = expand(paths)
		if err := out.prepareOver(paths, true); err != nil {
			return err
		}
		var r sim.Result
		if err := a.abandonable(cmd.Context(), "merging", func(context.Context) (err error) {
			r, err = a.merge(paths)
			return err
		}); err != nil {
			return err
		}
		out.warn(r)
		return out.write(cmd.Context(), r)
	}
	return cmd
}

// expand does what the shell of Windows leaves undone, for each name with * or ? that is no file's own.
func expand(names []string) (paths []string) {
	for _, name := range names {
		matches, _ := filepath.Glob(name)
		if _, err := os.Lstat(name); err == nil || matches == nil {
			matches = []string{name}
		}
		paths = append(paths, matches...)
	}
	return paths
}

func (a *app) merge(paths []string) (sim.Result, error) {
	var pool sim.Pool
	for _, path := range paths {
		part, err := sim.LoadResult(path)
		if err == nil {
			err = pool.Add(path, part)
		}
		if err != nil {
			return sim.Result{}, err
		}
		if !part.Complete && part.Study == nil {
			a.say("ebes: " + path + " is incomplete, so the merged result is marked incomplete too")
		}
	}
	return pool.Result()
}
