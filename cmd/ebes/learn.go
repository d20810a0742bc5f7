package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"ebes/cmd/ebes/internal/state"
	"ebes/sim"
	"ebes/tui"
)

func (a *app) learnCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "learn [FILE]",
		Short: "Follow the book in eight lessons, or open a lecturer's lesson",
		Long: `Go on with the course from where you stopped, or with the lesson in a FILE.

--check runs every step of that lesson, or of the course. It exits with 1 if a
claim is false, a task is won at its start or its solution does not win, and
with 2 if the file has a mistake.`,
		Example: "  ebes learn\n  ebes learn week3.toml\n  ebes learn --check week3.toml\n  ebes learn --report --output me.csv",
		Args:    arguments(0, 1),
	}
	check := cmd.Flags().Bool("check", false, "run every step, and say what is untrue")
	report := cmd.Flags().Bool("report", false, "print your progress, first answers and solved puzzles")
	out := a.addListing(cmd)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		ctx := cmd.Context()
		switch {
		case *report && (*check || len(paths) > 0):
			return errors.New("--report is on all that you have done; give it no FILE, and no --check")
		case *report:
			return a.reportProgress(ctx, out)
		case out.format != "" || out.path != "":
			return errors.New("--format and --output are for --report")
		}
		lessons, err := a.lessons(ctx, paths)
		switch {
		case err != nil:
			return err
		case *check:
			return a.checkLessons(ctx, lessons)
		}
		return a.interact(ctx, tui.Options{Learn: lessons})
	}
	return cmd
}

func (a *app) lessons(ctx context.Context, paths []string) ([]sim.Lesson, error) {
	if len(paths) == 0 {
		return sim.Course(), nil
	}
	var lesson sim.Lesson
	if err := a.abandonable(ctx, "reading", func(context.Context) (err error) {
		lesson, err = sim.LoadLesson(paths[0])
		return err
	}); err != nil {
		return nil, err
	}
	return []sim.Lesson{lesson}, nil
}

func (a *app) checkLessons(ctx context.Context, lessons []sim.Lesson) error {
	faults, out := 0, wordWriter{a, a.stdout}
	for _, lesson := range lessons {
		var untrue []string
		if err := a.abandonable(ctx, "checking", func(ctx context.Context) (err error) {
			untrue, err = lesson.Check(ctx, 0)
			return err
		}); err != nil {
			return fmt.Errorf("%s: %w", lesson.Title, err)
		}
		for _, words := range untrue {
			fmt.Fprintf(out, "%s: %s\n", lesson.Title, words)
		}
		if untrue == nil {
			fmt.Fprintf(out, "%s: all steps hold\n", lesson.Title)
		}
		for k, step := range lesson.Steps {
			if step.Task && !step.HasSolution() {
				fmt.Fprintf(out, "%s: task %d has no solution, so whether it can be won is not checked\n", lesson.Title, k+1)
			}
		}
		faults += len(untrue)
	}
	if faults > 0 {
		return failed(errors.New("not everything that the lesson says is true"))
	}
	return nil
}

func (a *app) reportProgress(ctx context.Context, out *output) error {
	if err := out.prepareListing(); err != nil {
		return err
	}
	notes, err := state.OpenNotebook().Read()
	if errors.Is(err, state.ErrDamaged) {
		err = fmt.Errorf("%w; ebes learn sets it aside, and starts a new one", err)
	}
	if err != nil {
		return failed(err)
	}
	return out.writeListing(ctx, func(w io.Writer, terminal *os.File) error {
		return tui.ReportNotebook(w, a.theme(terminal), notes, out.format, widthOf(terminal))
	})
}

// addListing is addOutput for a report that has no figure.
func (a *app) addListing(cmd *cobra.Command) *output {
	o := &output{app: a}
	cmd.Flags().StringVar(&o.format, "format", "", "`FORMAT` of the report: text (default), csv or json")
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write the report to a `FILE`: .txt, .csv or .json")
	a.complete(cmd, "format", textFormats...)
	return o
}

func (o *output) prepareListing(inputs ...string) error {
	if err := o.chooseFormat(); slices.Contains(figureFormats, o.format) || err != nil && o.format == "" {
		return errors.New("this report is no figure or workbook; allowed: text, csv or json, in a .txt, .csv or .json file")
	}
	return o.prepare(inputs...)
}

func (o *output) writeListing(ctx context.Context, write func(w io.Writer, terminal *os.File) error) error {
	if o.path == "" {
		return failed(sim.SaveFile(ctx, standardOutput, func(w io.Writer) error { return write(w, os.Stdout) }))
	}
	return failed(sim.SaveFile(ctx, o.path, func(w io.Writer) error { return write(w, nil) }))
}
