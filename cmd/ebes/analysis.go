package main

import (
	"context"
	"errors"
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"ebes/sim"
)

// What the commands that read laboratory files share.

func addSheet(cmd *cobra.Command, sheet *string) {
	cmd.Flags().StringVar(sheet, "sheet", "",
		"the `NAME` or number of a workbook's sheet (default: the first with a table)")
}

func (a *app) addTimeUnit(cmd *cobra.Command, unit *string) {
	cmd.Flags().StringVar(unit, "time-unit", "",
		"`UNIT` of a table's tags: s, ms, us, ns, ps, or a step such as 81ps (default: as it says, or s)")
	a.complete(cmd, "time-unit", "s", "ms", "us", "ns", "ps")
}

// analyse writes the result of some work on files.
func (o *output) analyse(ctx context.Context, inputs []string, work func(context.Context) (sim.Result, error)) error {
	if slices.Contains(inputs, "-") && isTerminal(os.Stdin) {
		return errors.New("- is standard input, but nothing is piped into it")
	}
	if err := o.prepare(inputs...); err != nil {
		return err
	}
	// Time tags hold no pointers, so collecting often costs little, and keeps the heap near their size.
	debug.SetGCPercent(25)
	var r sim.Result
	if err := o.app.abandonable(ctx, "analysing", func(ctx context.Context) (err error) {
		r, err = work(ctx)
		return err
	}); err != nil {
		return err
	}
	o.warn(r)
	return o.write(ctx, r)
}

// warn puts a result's warnings on standard error, unless they are in a report on standard output.
func (o *output) warn(r sim.Result) {
	if o.path != "" || o.format != "text" {
		for _, warning := range r.Warnings() {
			o.app.say("ebes: " + warning)
		}
	}
}
