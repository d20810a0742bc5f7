package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ebes/cmd/ebes/internal/server"
	"ebes/sim"
)

// guestCommands are all that a server runs for a guest.
var guestCommands = []string{"run", "study", "get", "list", "example", "help", "--help", "-h", "--version"}

// hostCommand carries out a guest's command, and returns its exit status.
func hostCommand(ctx context.Context, c server.Command) int {
	a := &app{environment: c.Environment, stdout: c.Stdout, stderr: c.Stderr, guest: &c, stdin: c.Stdin}
	a.share, a.yield = c.Turns()
	if len(c.Words) > 0 && c.Words[0] == "ebes" {
		c.Words = c.Words[1:]
	}
	if len(c.Words) == 0 || !slices.Contains(guestCommands, c.Words[0]) {
		return a.conclude(errors.New("this server has the commands run, study, get, list and example, as in: " +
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
	a.share(ctx, func() { err = work() })
	return err
}

// admit refuses a guest's work beyond the server's limits.
func (a *app) admit(points int, events int64) error {
	if a.guest == nil {
		return nil
	}
	return a.guest.Admit(points, events)
}

// reserve waits for the memory of a guest's run or study. The caller must release it.
func (a *app) reserve(ctx context.Context, e sim.Experiment, design sim.Design) (release func(), err error) {
	if a.guest == nil {
		return func() {}, nil
	}
	for _, v := range design.Vary {
		for _, value := range v.Values {
			if v.Name == "points" {
				err = cmp.Or(err, a.admit(int(value.Number), 0))
			}
		}
	}
	if err := cmp.Or(err, a.admit(int(design.Values["points"].Number), 0)); err != nil {
		return nil, err
	}
	devices, solving := e.Footprint(design)
	free, err := a.guest.Room(ctx, devices+solving)
	if err != nil {
		return nil, err
	}
	return func() { free(devices + solving) }, nil
}

// getCommand is a guest's only.
func (a *app) getCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "get [CODE]",
		Short: "Print the work that w gave this code, or with no code list that of your key",
		Args:  arguments(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.listWork()
			}
			item, found := a.guest.Get(args[0])
			if !found {
				return fmt.Errorf("no work has the code %q; a server may forget it after a day, or when it stops", args[0])
			}
			_, err := io.WriteString(a.stdout, item.Text)
			return failed(err)
		},
	}
}

func (a *app) listWork() error {
	items := a.guest.Own()
	if items == nil {
		return errors.New("this server has no work of your key, or has seen no key; give the code that w showed")
	}
	for _, item := range items {
		state := "saved"
		if item.Unsaved {
			state = "unsaved"
		}
		age := time.Since(item.Time).Round(time.Minute).Minutes()
		fmt.Fprintf(wordWriter{a, a.stdout}, "%s  %-7s  %4.0f min ago  %s\n", item.Code, state, age, item.Title)
	}
	return nil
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
