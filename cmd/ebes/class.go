package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ebes/cmd/ebes/internal/classroom"
	"ebes/tui"
)

func (a *app) classCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "class DIR",
		Short: "Show what a class predicted, and how far each student has come",
		Long: `Report on the folder that ebes serve has as --data, also while the server runs.
If a guest's record cannot be read, the others are still reported, and the
exit status is 1.`,
		Example: "  ebes class class\n  ebes class class --watch\n  ebes class class --output marks.csv",
		Args:    arguments(1, 1),
	}
	watch := cmd.Flags().Bool("watch", false, "keep it up to date for a projector, with no names and no answers given away")
	out := a.addListing(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		ctx, folder := cmd.Context(), args[0]
		if *watch && (out.format != "" || out.path != "") {
			return errors.New("--watch is for the screen; give it no --format or --output")
		}
		if err := out.prepareListing(classroom.Files(folder)...); err != nil {
			return err
		}
		class, gap := classroom.Read(folder)
		if _, partial := errors.AsType[classroom.Incomplete](gap); gap != nil && !partial {
			return gap
		}
		if *watch {
			return a.watchClass(ctx, folder)
		}
		err := out.writeListing(ctx, func(w io.Writer, terminal *os.File) error {
			return tui.ReportClass(w, a.theme(terminal), class, out.format, widthOf(terminal))
		})
		if err == nil && gap != nil {
			return failed(fmt.Errorf("the report is incomplete: %w", gap))
		}
		return err
	}
	return cmd
}

func (a *app) watchClass(ctx context.Context, folder string) error {
	if a.hasTerminal() {
		return a.display(ctx, tui.Options{Watch: func() (tui.Class, error) { return classroom.Read(folder) }})
	}
	shown := ""
	for everySecond := time.Tick(time.Second); ; {
		class, gap := classroom.Read(folder)
		var report strings.Builder
		tui.ReportTallies(&report, a.theme(os.Stdout), class, widthOf(os.Stdout))
		if gap != nil {
			report.WriteString("Some answers cannot be read. Without --watch, ebes class says why.\n")
		}
		if report.String() != shown {
			shown = report.String()
			if _, err := fmt.Fprintln(a.stdout, shown); err != nil {
				return failed(err)
			}
		}
		select {
		case <-everySecond:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
