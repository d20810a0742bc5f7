package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"ebes/sim"
	"ebes/tui"
)

func (a *app) addWorkers(cmd *cobra.Command) func() (int, error) {
	typed := cmd.Flags().String("workers", "", "use `N` cores, or all for 0; the counts are the same")
	return func() (int, error) {
		if a.guest != nil {
			return 1, nil
		}
		n, err := sim.Param{Name: "workers", Min: 0, Max: 4096, Whole: true}.Parse(cmp.Or(*typed, "0"))
		return int(n.Number), err
	}
}

func (a *app) runCommand() *cobra.Command {
	return a.withSubjects(&cobra.Command{
		Use:   "run NAME|FILE|- [--PARAM VALUE]...",
		Short: "Run an experiment or a bench file and print the result",
		Long: `Run an experiment, a bench file (.toml), or a saved result (.json) again.
- reads a bench file from standard input.
ebes run NAME --help lists that experiment's parameters.
Ctrl-C writes what was counted so far, marked incomplete.`,
		Example: "  ebes run young\n  ebes run mzi --gamma 0.9 --events 1e6 --output mzi.pdf\n" +
			"  ebes run my.toml --format json",
	}, func(cmd *cobra.Command) func(tui.Subject, bool) error {
		out, streams, workers := a.addOutput(cmd), addStreams(cmd), a.addWorkers(cmd)
		field := a.addField(cmd)
		return func(subject tui.Subject, _ bool) error {
			n, err := workers()
			if err != nil {
				return err
			}
			return a.run(cmd.Context(), subject, n, out, streams, field)
		}
	})
}

// warnOfUnfinished says if a file was saved while its rule had a mistake, which the editor marks with this comment.
func (a *app) warnOfUnfinished(e sim.Experiment) {
	if strings.Contains(e.Source(), "\n# Typed, but with a mistake") {
		a.say("ebes: this file was saved while its rule had a mistake, so an earlier rule runs; " +
			"ebes open shows what was typed")
	}
}

// both joins two errors, either of which may be nil, so that neither hides the other.
func both(first, second error) error {
	if first != nil && second != nil {
		return fmt.Errorf("%w; also %w", first, second)
	}
	return cmp.Or(first, second)
}

// cannotRun says why a saved result has no experiment.
func cannotRun(subject tui.Subject) error {
	if subject.Result.Study != nil {
		return fmt.Errorf("%s: this is a study; repeat it with ebes show --rerun", subject.Path)
	}
	e, err := sim.ExperimentOf(*subject.Result)
	if err == nil {
		_, err = e.Resolve(subject.Result.Params)
	}
	return fmt.Errorf("%s: %w", subject.Path, err)
}

func (a *app) run(
	ctx context.Context, subject tui.Subject, workers int, out *output, streams *streams, field *fieldFigure,
) error {
	if subject.Experiment == nil {
		return cannotRun(subject)
	}
	if streams.tags != "" && !subject.Experiment.HasTags() {
		return fmt.Errorf("tags: %w; --clicks works for any experiment", sim.ErrNoTags)
	}
	if err := out.prepare(subject.Sources()...); err != nil {
		return err
	}
	if err := keepApart(streams.paths(), append(subject.Sources(), cmp.Or(out.path, standardOutput))); err != nil {
		return err
	}
	if err := field.prepare(subject, out, streams); err != nil {
		return err
	}
	e := subject.Experiment.Within(ctx, a.yield)
	release, err := a.reserve(ctx, e, sim.Design{Values: subject.Values})
	if err != nil {
		return err
	}
	defer release()
	if field.replacesResult() {
		return field.write(ctx, e, subject.Values)
	}
	var run *sim.Run
	if err := a.abandonable(ctx, "planning", func(context.Context) error {
		events, err := e.Size(subject.Values)
		if err := cmp.Or(err, a.admit(0, events)); err != nil {
			return err
		}
		started, err := e.Start(subject.Values)
		if err != nil {
			return err
		}
		run = started
		return out.check(run.Result())
	}); err != nil {
		return out.spared(err, "event")
	}
	defer streams.discard()
	record, err := streams.open(ctx, run)
	if err != nil {
		return err
	}
	a.warnOfRerun(subject.Result)
	a.warnOfUnfinished(e)
	runErr := a.finish(ctx, run, func(ctx context.Context) error {
		if record != nil {
			return run.Record(ctx, math.MaxInt64, record)
		}
		return run.Advance(ctx, math.MaxInt64, workers)
	})
	if _, ofTheRule := errors.AsType[*sim.RuleError](runErr); ofTheRule {
		return runErr // bad input, whose counts mean nothing
	}
	if sent, _ := run.Progress(); sent == 0 && (out.path != "" || streams.paths() != nil) {
		return out.spared(cmp.Or(failed(runErr), ctx.Err()), "event")
	}
	runErr = streams.close(runErr)
	var r sim.Result
	if err := a.inTurn(ctx, func() error { r = run.Result(); return nil }); err != nil {
		return err
	}
	if err := both(failed(runErr), out.write(ctx, r)); err != nil {
		return err
	}
	if window, has := r.Params["window"]; has && streams.tags != "" {
		a.say("ebes: both stations have one clock, so ebes bell gives this S with --offset 0s --window " +
			strconv.FormatFloat(window.Number, 'f', -1, 64) + "ns")
	}
	if r.Complete {
		return field.write(ctx, e, subject.Values)
	}
	a.say(fmt.Sprintf("ebes: interrupted after %d events; the result is marked incomplete", r.Sent))
	if field.wanted() {
		a.say("ebes: " + field.path + " is not written")
	}
	return errInterrupted
}
