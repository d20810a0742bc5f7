package main

import (
	"context"
	"fmt"
	"maps"
	"math"

	"github.com/spf13/cobra"

	"ebes/sim"
)

func (a *app) showCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "show RESULT.json",
		Short:   "Print a saved result, convert it, or run it again",
		Example: "  ebes show mzi.json\n  ebes show mzi.json --output mzi.pdf\n  ebes show mzi.json --rerun",
		Args:    arguments(1, 1),
	}
	out := a.addOutput(cmd)
	rerun := cmd.Flags().Bool("rerun", false, "run it again from its parameters and seeds, and show that")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := out.prepareOver(args, !*rerun); err != nil {
			return err
		}
		r, err := a.loadResult(cmd.Context(), args[0])
		if err == nil && *rerun {
			r, err = a.repeat(cmd.Context(), r)
			if err != nil {
				err = fmt.Errorf("%s: %w", args[0], err)
			}
		}
		if err != nil {
			return err
		}
		if err := out.write(cmd.Context(), r); err != nil || !*rerun {
			return err
		}
		return cmd.Context().Err()
	}
	return cmd
}

// prepareOver is prepare for results that may be written over, if the output holds all that they do.
func (o *output) prepareOver(results []string, contains bool) error {
	if err := o.chooseFormat(); err == nil && contains && o.format == "json" && o.path != "" {
		return o.prepare()
	}
	return o.prepare(results...)
}

func (a *app) loadResult(ctx context.Context, path string) (sim.Result, error) {
	var r sim.Result
	if err := a.abandonable(ctx, "reading", func(context.Context) (err error) {
		r, err = sim.LoadResult(path)
		return err
	}); err != nil {
		return sim.Result{}, err
	}
	return r, nil
}

func (a *app) warnOfRerun(saved *sim.Result) {
	if saved != nil && saved.RerunCaveat() != "" {
		a.say("ebes: " + saved.RerunCaveat())
	}
}

// repeat runs a result again; a merged one, part by part, and a study whole.
func (a *app) repeat(ctx context.Context, saved sim.Result) (r sim.Result, err error) {
	e, err := sim.ExperimentOf(saved)
	if err != nil {
		return r, err
	}
	a.warnOfRerun(&saved)
	e = e.Within(ctx, nil)
	if design, isStudy := sim.DesignOf(saved); isStudy {
		var study *sim.Study
		if err := a.abandonable(ctx, "checking every value", func(context.Context) (err error) {
			study, err = e.Study(design)
			return err
		}); err != nil {
			return r, err
		}
		err = a.finish(ctx, study, func(ctx context.Context) error { return study.Advance(ctx, 0) })
		return study.Result(), failed(err)
	}
	seeds, values := saved.Seeds, maps.Clone(saved.Params)
	if len(seeds) == 0 {
		seeds = []int64{saved.Seed}
	}
	var pool sim.Pool
	for _, seed := range seeds {
		values["seed"] = sim.Value{Number: float64(seed)}
		run, err := e.Start(values)
		if err != nil {
			return r, err
		}
		if err := a.finish(ctx, run, func(ctx context.Context) error {
			return run.Advance(ctx, math.MaxInt64, 0)
		}); err != nil || len(saved.Seeds) == 0 {
			return run.Result(), failed(err)
		}
		if err := pool.Add("its seeds", run.Result()); err != nil {
			return r, err
		} else if ctx.Err() != nil {
			r, err = pool.Result()
			r.Complete = false
			return r, err
		}
	}
	return pool.Result()
}
