// Package tui is the terminal interface of ebes, and the text reports that share its plots.
package tui

import (
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
)

// Options set up one user's interface.
type Options struct {
	Theme *theme.Theme
	// Open, if set, is shown first, instead of the menu.
	Open *Subject
	// Demo starts with the captioned tour.
	Demo bool
	// Guest, if set, keeps the user away from this machine's files and within limits.
	Guest *Guest
}

// Subject is an experiment to run, a result to look at, or both.
type Subject struct {
	Experiment *sim.Experiment
	Values     sim.Values  // changes to the experiment's defaults
	Result     *sim.Result // shown instead of running at once
	Path       string      // of the result's file
}

// Guest limits a remote user.
type Guest struct {
	MaxEvents int64 // in one run, over all points
	MaxPoints int
	// Share must call work when it is this guest's turn on a processor, unless the context
	// ends first.
	Share func(ctx context.Context, work func())
}

// New returns the interface as a Bubble Tea model. Its runs stop when the context ends.
func New(ctx context.Context, options Options) tea.Model { return newRoot(ctx, options) }

// ProgramOptions are the Bubble Tea options that the interface is made for.
func ProgramOptions() []tea.ProgramOption {
	// Bubble Tea wakes at the frame rate even when idle; 30 is as low as keys feel instant.
	return []tea.ProgramOption{tea.WithAltScreen(), tea.WithFPS(30)}
}

// Load opens a file by its form: a saved result if its name ends in .json, else a bench.
func Load(path string) (Subject, error) {
	if extension(path) != "json" {
		e, err := sim.LoadBench(path)
		if err != nil && slices.Contains([]string{"csv", "tsv", "dat"}, extension(path)) {
			err = fmt.Errorf("%w (read as a bench file; laboratory data go to ebes bell or ebes fit)", err)
		}
		return Subject{Experiment: &e}, err
	}
	r, err := sim.LoadResult(path)
	subject := Subject{Result: &r, Path: path}
	// A result that cannot be run again, such as an analysis of data, can still be looked at.
	if e, runErr := sim.ExperimentOf(r); err == nil && runErr == nil {
		if subject.Values, runErr = e.Resolve(r.Params); runErr == nil {
			subject.Experiment = &e
		}
	}
	return subject, err
}
