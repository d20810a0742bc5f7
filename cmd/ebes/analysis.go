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

// addDataFlags adds those that the command does not have yet.
func (a *app) addDataFlags(cmd *cobra.Command, list []sim.DataFlag) {
	flags := cmd.Flags()
	for _, f := range list {
		switch {
		case flags.Lookup(f.Name) != nil:
			continue
		case f.List != nil:
			flags.StringSliceVar(f.List, f.Name, nil, f.Help)
		default:
			flags.StringVar(f.Text, f.Name, "", f.Help)
		}
		if f.Words != nil {
			a.complete(cmd, f.Name, f.Words...)
		}
	}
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
