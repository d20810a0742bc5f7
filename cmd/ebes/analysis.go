package main

import (
	"errors"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"ebes/sim"
)

// What the commands that read laboratory files share.

func addSheet(cmd *cobra.Command, sheet *string) {
	cmd.Flags().StringVar(sheet, "sheet", "", "the `NAME` or number of a workbook's sheet (default: the first with a table)")
}

func addTimeUnit(cmd *cobra.Command, unit *string) {
	cmd.Flags().StringVar(unit, "time-unit", "", "`UNIT` of a table's tags: s, ms, us, ns or ps (default: as it says, or s)")
	complete(cmd, "time-unit", "s", "ms", "us", "ns", "ps")
}

// analyse writes the result of some work on files. Its warnings go to standard error too, unless
// they are in a report on standard output.
func (o *output) analyse(inputs []string, work func() (sim.Result, error)) error {
	if slices.Contains(inputs, "-") && isTerminal(os.Stdin) {
		return errors.New("- is standard input, but nothing is piped into it")
	}
	if err := o.prepare(inputs...); err != nil {
		return err
	}
	r, err := work()
	if err != nil {
		return err
	}
	if o.path != "" || o.format != "text" {
		for _, warning := range r.Warnings() {
			o.app.say("ebes: " + warning)
		}
	}
	return o.write(r)
}
