package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ebes/sim"
	"ebes/tui"
)

var workersParam = sim.Param{Name: "workers", Min: 0, Max: 4096, Whole: true}

func (a *app) runCommand() *cobra.Command {
	return a.withSubjects(&cobra.Command{
		Use:   "run NAME|FILE [--PARAM VALUE]...",
		Short: "Run an experiment or a bench file and print the result",
		Long: `Run an experiment, a bench file (.toml), or a saved result (.json) again.
ebes run NAME --help lists that experiment's parameters.
Ctrl-C writes what was counted so far, marked incomplete.`,
		Example: "  ebes run young\n  ebes run mzi --gamma 0.9 --events 1e6 --output mzi.pdf\n  ebes run my.toml --format json",
	}, func(cmd *cobra.Command) func(tui.Subject, bool) error {
		out, streams := a.addOutput(cmd), addStreams(cmd)
		workers := cmd.Flags().String("workers", "", "use `N` cores, or all for 0; the counts are the same")
		return func(subject tui.Subject, _ bool) error {
			n, err := workersParam.Parse(cmp.Or(*workers, "0"))
			if err != nil {
				return err
			}
			return a.run(cmd.Context(), subject, int(n.Number), out, streams)
		}
	})
}

// start begins a run of a subject, or says why a saved result cannot be run again.
func start(subject tui.Subject) (*sim.Run, error) {
	if subject.Experiment != nil {
		return subject.Experiment.Start(subject.Values)
	}
	e, err := sim.ExperimentOf(*subject.Result)
	if err == nil {
		_, err = e.Resolve(subject.Result.Params)
	}
	return nil, fmt.Errorf("%s: %w", subject.Path, err)
}

func (a *app) run(ctx context.Context, subject tui.Subject, workers int, out *output, streams *streams) error {
	run, err := start(subject)
	if err != nil {
		return err
	}
	_, err = run.Result().Select(out.series)
	if err := cmp.Or(err, out.prepare(append(streams.paths(), subject.Experiment.Path())...)); err != nil {
		return err
	}
	defer streams.discard()
	record, err := streams.open(run, subject.Experiment.Path(), subject.Path)
	if err != nil {
		return err
	}
	a.warnOfRerun(subject.Result)
	runErr := a.finish(ctx, run, workers, record)
	if runErr == nil {
		runErr = streams.commit()
	}
	r := run.Result()
	if err := cmp.Or(out.write(r), failed(runErr)); err != nil || r.Complete {
		return err
	}
	a.say(fmt.Sprintf("ebes: interrupted after %d events; the result is marked incomplete", r.Sent))
	return errInterrupted
}

// finish advances a run to its end, or until the context ends. On a terminal, a run that
// lasts shows its progress.
func (a *app) finish(ctx context.Context, run *sim.Run, workers int, record func(sim.Click) error) (err error) {
	began, shown := time.Now(), 0
	for sent, total := run.Progress(); sent < total && err == nil && ctx.Err() == nil; {
		slice, cancel := context.WithTimeout(ctx, 500*time.Millisecond)
		if record != nil {
			err = run.Record(slice, math.MaxInt64, record)
		} else {
			err = run.Advance(slice, math.MaxInt64, workers)
		}
		cancel()
		if sent, _ = run.Progress(); sent < total && isTerminal(os.Stderr) {
			share := float64(max(1, sent)) / float64(total)
			left := time.Duration(min(float64(time.Since(began))*(1-share)/share, 1e18)).Round(time.Second)
			line := fmt.Sprintf("%5.1f%%  %.3g of %.3g events  %s left", 100*share, float64(sent), float64(total), left)
			if solved := run.Solved(); solved < 1 {
				line = fmt.Sprintf("%5.1f%%  solving Maxwell's equations", 100*solved)
			}
			shown = max(shown, len(line))
			fmt.Fprintf(os.Stderr, "\r%-*s", shown, line)
		}
	}
	if shown > 0 {
		fmt.Fprint(os.Stderr, "\r"+strings.Repeat(" ", shown)+"\r")
	}
	return err
}
