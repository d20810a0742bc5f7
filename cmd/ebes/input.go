package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"ebes/cmd/ebes/internal/server"
	"ebes/sim"
	"ebes/tui"
)

// loadInput reads a bench or a game from standard input.
func (a *app) loadInput(ctx context.Context) (subject tui.Subject, err error) {
	if a.stdin == nil || a.guest == nil && isTerminal(os.Stdin) {
		return subject, errors.New("- reads a file from standard input, which is a terminal; add < my.toml, " +
			"and give ssh no -t")
	}
	limit := int64(1 << 20)
	var data []byte
	read := func(context.Context) (err error) {
		data, err = io.ReadAll(io.LimitReader(a.stdin, limit+1))
		return err
	}
	if a.guest != nil { // the turn must not last while the network is slow
		limit = server.LargestWork
		err = read(ctx)
	} else {
		err = a.abandonable(ctx, "reading", read)
	}
	switch {
	case err != nil:
		return subject, err
	case int64(len(data)) > limit:
		return subject, fmt.Errorf("standard input: larger than %d kB, the limit for a bench file here", limit>>10)
	case len(data) == 0:
		return subject, errors.New("standard input is empty; add < my.toml")
	}
	var e sim.Experiment
	if err := a.abandonable(ctx, "reading", func(context.Context) (err error) {
		e, err = sim.ReadBench(data, "standard input")
		return err
	}); err != nil {
		return subject, fmt.Errorf("standard input: %w", err)
	}
	return tui.Subject{Experiment: &e, Data: []string{"-"}}, nil
}
