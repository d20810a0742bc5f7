package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ebes/sim"
	"ebes/tui"
)

func (a *app) studyCommand() *cobra.Command {
	return a.withSubjects(&cobra.Command{
		Use:   "study NAME|FILE|- --vary P=FROM:TO:N[:log]|P=V1,V2,... [--PARAM VALUE]...",
		Short: "Plot an experiment's figures and gaps against a parameter",
		Long: `Run an experiment or a bench at each value of a parameter, with several seeds,
and plot every summary figure and each series' gap to theory. Errors come from
the scatter between seeds. A second --vary gives a family of curves.
Ctrl-C writes the runs that are finished, marked incomplete.`,
		Example: "  ebes study young --vary gamma=0:0.9:10\n  ebes study mzi --vary events=100:1e5:7:log --vary " +
			"gamma=0.9,0.99 -o learning.pdf\n  ebes study chsh --vary exponent=1,2,4 --seeds 100 --part " +
			"3/8 -o part-3.json",
	}, func(cmd *cobra.Command) func(tui.Subject, bool) error {
		flags := cmd.Flags()
		vary := flags.StringArray("vary", nil, "a parameter and its `VALUES`; once or twice")
		seeds := flags.String("seeds", "", "do `K` runs at each value, with seeds from --seed up (default 8)")
		part := flags.String("part", "", "do only share `I/N` of the runs, for ebes merge")
		out, workers := a.addOutput(cmd), a.addWorkers(cmd)
		return func(subject tui.Subject, _ bool) error {
			design, err := readDesign(subject, *vary, *seeds, *part)
			for _, v := range design.Vary {
				if flag := flags.Lookup(v.Name); flag != nil && flag.Changed {
					err = fmt.Errorf("%s is both set and varied; drop --%[1]s", v.Name)
				}
			}
			n, workersErr := workers()
			if err := cmp.Or(err, workersErr); err != nil {
				return err
			}
			return a.study(cmd.Context(), subject, design, n, out)
		}
	})
}

func readDesign(subject tui.Subject, vary []string, seeds, part string) (design sim.Design, err error) {
	if subject.Experiment == nil {
		return design, cannotRun(subject)
	}
	design.Values = subject.Values
	for _, typed := range vary {
		v, err := subject.Experiment.Vary(typed)
		if err != nil {
			return design, err
		}
		design.Vary = append(design.Vary, v)
	}
	whole := func(name, typed string, most float64) (int, error) {
		value, err := sim.Param{Name: name, Min: 1, Max: most, Whole: true}.Parse(typed)
		return int(value.Number), err
	}
	if seeds != "" {
		design.Seeds, err = whole("seeds", seeds, 1e4)
		if err != nil {
			return design, err
		}
	}
	if part != "" {
		index, of, _ := strings.Cut(part, "/")
		var errOf error
		design.Part, err = whole("part", index, 1e9)
		design.Parts, errOf = whole("part", of, 1e9)
		if err != nil || errOf != nil {
			return design, fmt.Errorf("part: %q is no share; allowed: I/N, with I from 1 to N, such as 3/8", part)
		}
	}
	return design, nil
}

func (a *app) study(ctx context.Context, subject tui.Subject, design sim.Design, workers int, out *output) error {
	if err := out.prepare(subject.Sources()...); err != nil {
		return err
	}
	e := subject.Experiment.Within(ctx, a.yield)
	release, err := a.reserve(ctx, e, design)
	if err != nil {
		return err
	}
	defer release()
	var study *sim.Study
	if err := a.abandonable(ctx, "checking every value", func(context.Context) (err error) {
		study, err = e.Study(design)
		if err != nil {
			return err
		}
		_, events := study.Progress()
		return cmp.Or(a.admit(study.MostPoints(), events), out.check(study.Result()))
	}); err != nil {
		return out.spared(err, "finished run")
	}
	a.warnOfUnfinished(*subject.Experiment)
	studyErr := a.finish(ctx, study, func(ctx context.Context) error { return study.Advance(ctx, workers) })
	var r sim.Result
	if err := a.inTurn(ctx, func() error { r = study.Result(); return nil }); err != nil {
		return err
	}
	if _, ofTheRule := errors.AsType[*sim.RuleError](studyErr); ofTheRule && len(r.Study.Runs) == 0 {
		return studyErr
	}
	if len(r.Study.Runs) == 0 && out.path != "" {
		return out.spared(cmp.Or(failed(studyErr), ctx.Err()), "finished run")
	}
	err = both(failed(studyErr), out.write(ctx, r))
	if sent, total := study.Progress(); err != nil || sent == total {
		return err
	}
	a.say(fmt.Sprintf("ebes: interrupted; the result is marked incomplete. Finished runs: %d", len(r.Study.Runs)))
	return errInterrupted
}
