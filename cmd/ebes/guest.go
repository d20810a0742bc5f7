package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ebes/cmd/ebes/internal/server"
)

// guestCommands are all that a server runs for a guest.
var guestCommands = []string{"run", "study", "list", "example", "help", "--help", "-h", "--version"}

// turn is how long a guest's command holds a processor at a time.
const turn = 4 * time.Millisecond

// hostCommand carries out a guest's command, and returns its exit status.
func hostCommand(ctx context.Context, c server.Command) int {
	a := &app{environment: c.Environment, stdout: c.Stdout, stderr: c.Stderr, guest: &c}
	if len(c.Words) > 0 && c.Words[0] == "ebes" {
		c.Words = c.Words[1:]
	}
	if len(c.Words) == 0 || !slices.Contains(guestCommands, c.Words[0]) {
		return a.conclude(errors.New("this server has the commands run, study, list and example, as in: " +
			"run mzi --format csv"))
	}
	a.args = c.Words
	var root *cobra.Command
	if err := a.inTurn(ctx, func() error { root = a.rootCommand(); return nil }); err != nil {
		return a.conclude(err)
	}
	return a.conclude(root.ExecuteContext(ctx))
}

// inTurn does some work at once, or for a guest when it is their turn on a processor.
func (a *app) inTurn(ctx context.Context, work func() error) error {
	if a.guest == nil {
		return work()
	}
	err := context.Canceled
	a.guest.Share(ctx, func() { err = work() })
	return err
}

// admit refuses a guest's work beyond the server's limits.
func (a *app) admit(points int, events int64) error {
	if a.guest == nil {
		return nil
	}
	return a.guest.Admit(points, events)
}

// notForGuests hides flags that name files or cores, and returns the check that none is given.
func (a *app) notForGuests(cmd *cobra.Command) func() error {
	var hidden []string
	for _, name := range []string{"output", "clicks", "tags", "workers"} {
		if flag := cmd.Flags().Lookup(name); flag != nil && a.guest != nil {
			flag.Hidden, hidden = true, append(hidden, name)
		}
	}
	return func() error {
		if i := slices.IndexFunc(hidden, cmd.Flags().Changed); i >= 0 {
			return fmt.Errorf("%s: this server writes no files and picks its own cores; allowed: --format %s, "+
				"and > FILE on your own machine",
				hidden[i], strings.Join(slices.Concat(textFormats, figureFormats), "|"))
		}
		return nil
	}
}
